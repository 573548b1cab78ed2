//! The rules that make has without a makefile. Those for RCS and SCCS are left out: a checked-out source is no product
//! of the build.

pub const DEFAULT_SUFFIXES: &str = ".out .a .ln .o .c .cc .C .cpp .p .f .F .m .r .y .l .ym .yl .s .S .mod .sym .def .h \
    .info .dvi .tex .texinfo .texi .txinfo .w .ch .web .sh .elc .el";

/// The target's suffix (none for a program), the suffixes of the sources, and the recipe, in which `§` is that of the source.
const SUFFIX_RULES: [(&str, &str, &str); 23] = [
    ("", ".o .c .cc .C .cpp .p .f .F .m .r .s .S", "$(LINK§) $^ $(LOADLIBES) $(LDLIBS) -o $@"),
    ("", ".mod", "$(COMPILE.mod) -o $@ -e $@ $^"),
    ("", ".sh", "cat $< >$@ \nchmod a+x $@"),
    (".o", ".c .cc .C .cpp .p .f .F .m .r", "$(COMPILE§) $(OUTPUT_OPTION) $<"),
    (".o", ".s .S .mod", "$(COMPILE§) -o $@ $<"),
    (".c", ".y", "$(YACC.y) $< \nmv -f y.tab.c $@"),
    (".c", ".l", "$(RM) $@ \n$(LEX.l) $< > $@"),
    (".c", ".w", "$(CTANGLE) $< - $@"),
    (".f", ".F .r", "$(PREPROCESS§) $(OUTPUT_OPTION) $<"),
    (".s", ".S", "$(PREPROCESS.S) $< > $@"),
    (".r", ".l", "$(LEX.l) $< > $@ \nmv -f lex.yy.r $@"),
    (".m", ".ym", "$(YACC.m) $< \nmv -f y.tab.c $@"),
    (".m", ".lm", "$(RM) $@ \n$(LEX.m) $< > $@"),
    (".p", ".web", "$(TANGLE) $<"),
    (".ln", ".c", "$(LINT.c) -C$* $<"),
    (".ln", ".y", "$(YACC.y) $< \n$(LINT.c) -C$* y.tab.c \n$(RM) y.tab.c"),
    (".ln", ".l", "$(RM) $*.c\n$(LEX.l) $< > $*.c\n$(LINT.c) -i $*.c -o $@\n$(RM) $*.c"),
    (".sym", ".def", "$(COMPILE.def) -o $@ $<"),
    (".tex", ".w", "$(CWEAVE) $< - $@"),
    (".tex", ".web", "$(WEAVE) $<"),
    (".dvi", ".tex", "$(TEX) $<"),
    (".dvi", ".texinfo .texi .txinfo", "$(TEXI2DVI) $(TEXI2DVI_FLAGS) $<"),
    (".info", ".texinfo .texi .txinfo", "$(MAKEINFO) $(MAKEINFO_FLAGS) $< -o $@"),
];

/// Target, prerequisites and recipe. Emptying `.SUFFIXES` leaves these.
pub const PATTERN_RULES: [(&str, &str, &str); 4] = [
    ("(%)", "%", "$(AR) $(ARFLAGS) $@ $<"),
    ("%.out", "%", "rm -f $@ \ncp $< $@"),
    ("%.c", "%.w %.ch", "$(CTANGLE) $^ $@"),
    ("%.tex", "%.w %.ch", "$(CWEAVE) $^ $@"),
];

pub fn suffix_recipe(source: &[u8], target: &[u8]) -> Option<String> {
    SUFFIX_RULES.iter().filter(|rule| rule.0.as_bytes() == target).find_map(|(_, sources, recipe)| {
        sources.split(' ').find(|known| known.as_bytes() == source).map(|source| recipe.replace('§', source))
    })
}
