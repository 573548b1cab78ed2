//! The commands that are no functions.

use super::options::Spec;
use crate::functions::{Example, Flag, StepKind, Valued};

/// What a command's operands may be, which decides where its options count.
#[derive(Clone, Copy, PartialEq)]
pub enum Operands {
    /// Anything, so options count only before the first.
    Data,
    /// Assignments, and then one that may be anything.
    EndInExpression,
    /// Any number, none with a leading dash.
    Names,
    /// As many as its usage shows. Such a command is about mkfn itself, and reads no list.
    Plain,
}

#[derive(Clone, Copy, PartialEq)]
pub enum ToolKind {
    Pipe,
    Action(Action),
    Expand,
    Var,
    Vars,
    Targets,
    Recipe,
    Prerequisites,
    Affected,
    Links,
    List,
    Completions,
    Man,
    Help,
}

/// The last steps that act on the names.
#[derive(Clone, Copy, PartialEq)]
pub enum Action {
    Run,
    Each,
    Derive,
    Rename,
}

impl ToolKind {
    /// `None` if it is no step of `pipe`.
    pub fn step_kind(self) -> Option<StepKind> {
        match self {
            ToolKind::Var | ToolKind::Vars | ToolKind::Targets | ToolKind::Prerequisites => Some(StepKind::First),
            ToolKind::Expand | ToolKind::Affected => Some(StepKind::Anywhere),
            ToolKind::Action(_) => Some(StepKind::Last),
            _ => None,
        }
    }
}

pub struct Tool {
    pub kind: ToolKind,
    pub name: &'static str,
    pub operands: &'static str,
    pub takes: Operands,
    pub options: &'static [Spec],
    pub summary: &'static str,
    pub details: &'static str,
    pub examples: &'static [Example],
}

pub const JOBS: Valued = Valued {
    long: "jobs",
    value: "N",
    help: "Run up to N calls at once, or with 0 one for each core; the output keeps the list's order",
};
pub const MAX_NAMES: Valued = Valued { long: "max-names", value: "N", help: "Put at most N names in a call" };
pub const SH: Flag = Flag { long: "sh", help: "Run one SCRIPT in a shell, in place of PROGRAM and the ARGs" };
pub const HALT: Flag = Flag { long: "halt", help: "Start no call after one has failed" };
pub const UPDATE: Flag = Flag { long: "update", help: "Skip a name whose target is a regular file and no older" };
pub const VERBOSE: Flag = Flag { long: "verbose", help: "Show each command on standard error as it starts" };
pub const DRY_RUN: Flag = Flag { long: "dry-run", help: "Print the commands, quoted for sh, and run nothing" };
pub const DEFAULT: Valued = Valued { long: "default", value: "TEXT", help: "Give TEXT for a name that is not defined" };
pub const DESCRIBE: Flag = Flag { long: "describe", help: "Add the file, the line and the unexpanded value" };
pub const REMOVE: Flag = Flag { long: "remove", help: "Remove the links to mkfn instead" };

const WITH_JOBS: Spec = Spec::of_valued(&JOBS).or(b'j');
const WITH_SH: Spec = Spec::of_flag(&SH);
const WITH_HALT: Spec = Spec::of_flag(&HALT);
const WITH_VERBOSE: Spec = Spec::of_flag(&VERBOSE).or(b'v');
const WITH_DRY_RUN: Spec = Spec::of_flag(&DRY_RUN);

pub static TOOLS: &[Tool] = &[
    Tool {
        kind: ToolKind::Pipe,
        name: "pipe",
        operands: "[STEP [+ STEP]...]",
        takes: Operands::Names,
        options: &[],
        summary: "Several steps in one call, with no name ever split",
        details: "A step is a function with its options and fixed operands, and `+` separates steps. The first step \
            reads standard input, a name a line, also as git quotes them. Each later one takes the result of the step \
            before. The output is a name a line. `-0`, `--in`, `--out` and `--json` change the two ends.\n\n\
            Every function that takes a list is a step, and so are `affected` and `expand`, which finds its list in \
            `$(stdin)`. `ls-files`, `wildcard`, `var`, `vars`, `targets` and `prerequisites` make a list, so they come \
            first. `run`, `each`, `derive`, `rename`, `batch` and `xargs` come last.\n\n\
            Options may stand anywhere in a step, so an operand with a dash needs `--` before it. `filter`, \
            `filter-out`, `match`, `ls-files`, `wildcard` and `root-of` take several patterns, each an operand. \
            `--literal` and `-i` in a step hold for that step alone.",
        examples: &[
            Example(r"printf 'my lib/a.c\nb.h\nc.c\n' | mkfn pipe filter %.c + dir-noslash + sort", ".\nmy lib"),
            Example("mkfn pipe ls-files '*.c' '!main.c' + notdir --json", r#"["util.c"]"#),
            Example("mkfn pipe ls-files '*.h' + run ls", "src/util.h"),
        ],
    },
    Tool {
        kind: ToolKind::Action(Action::Run),
        name: "run",
        operands: "PROGRAM [ARG...]",
        takes: Operands::Names,
        options: &[WITH_JOBS, Spec::of_valued(&MAX_NAMES).or(b'n'), WITH_HALT, WITH_VERBOSE, WITH_DRY_RUN],
        summary: "Runs PROGRAM with the ARGs and then the words",
        details: "It is the last step of `pipe`, and all that follows PROGRAM is the program's own. It makes as few \
            calls as the system allows; with `--jobs`, at least N. No shell is involved. Nothing starts until the whole \
            list is read, and an empty list runs nothing. Every call is made, each failed one is named, and the exit \
            status is that of the first. Where a name may start with a dash, end the ARGs with `--`.",
        examples: &[
            Example("mkfn pipe ls-files '*.c' + run echo checking", "checking src/main.c src/util.c"),
            Example("echo 'my notes.txt' | mkfn pipe run --dry-run rm --", "rm -- 'my notes.txt'"),
            Example(r"printf '%s\n' a b c | mkfn pipe run -n 2 echo", "a b\nc"),
        ],
    },
    Tool {
        kind: ToolKind::Action(Action::Each),
        name: "each",
        operands: "VAR PROGRAM [ARG...]",
        takes: Operands::Names,
        options: &[WITH_SH, WITH_JOBS, WITH_HALT, WITH_VERBOSE, WITH_DRY_RUN],
        summary: "Runs PROGRAM once for each word, with the word in the variable VAR",
        details: "It is the last step of `pipe`, and works as `run` does. To make a file from each name use `derive`, \
            and to move files `rename`: those check the targets first.\n\n\
            Each ARG is an expression in make's language, and stays one argument whatever spaces it comes to hold. Put \
            it in single quotes. VAR needs no brackets, any other variable does (`$(HOME)`), and `$$` is a plain `$`.\n\n\
            With `--sh`, one SCRIPT stands for PROGRAM and the ARGs. It is all the shell's language, so write \
            `\"$f\"` with double quotes there. bash runs it, or else sh, with `-e`, `-u` and `pipefail`. `continue` \
            ends a call well.",
        examples: &[
            Example(
                "mkfn pipe ls-files '*.c' + each file echo '$(notdir $file)' in '$(dir $file)'",
                "main.c in src/\nutil.c in src/",
            ),
            Example(r#"echo src | mkfn pipe each --sh d 'cd "$d" && ls *.h'"#, "util.h"),
        ],
    },
    Tool {
        kind: ToolKind::Action(Action::Derive),
        name: "derive",
        operands: "PATTERN TARGET PROGRAM [ARG...]",
        takes: Operands::Names,
        options: &[WITH_SH, Spec::of_flag(&UPDATE), WITH_JOBS, WITH_HALT, WITH_VERBOSE, WITH_DRY_RUN],
        summary: "Runs PROGRAM once for each name, to make a target from it",
        details: "It is the last step of `pipe`. Every name must match PATTERN, which has one `%`. TARGET is an \
            expression in which `%` is the text that was matched; inside a call, write `$stem` for that, or `$in` for \
            the name. The ARGs and `--sh` are as for `each`, with the variables `$in`, `$out` (the target) and `$stem`. \
            Put them in single quotes, and options before PROGRAM.\n\n\
            Nothing runs if two names have one target, if a target is a file of the list, or after a warning. Other \
            targets are overwritten, and their directories are made. What a failed call has written is removed.\n\n\
            `--update` compares only the times of name and target, so it sees no header or changed command. \
            `--exit-status` asks whether any call was needed.",
        examples: &[
            Example(
                "mkfn pipe ls-files '*.c' + derive --dry-run src/%.c obj/%.o cc -c -o '$out' '$in'",
                "cc -c -o obj/main.o src/main.c\ncc -c -o obj/util.o src/util.c",
            ),
            Example(
                r#"echo src/util.h | mkfn pipe derive --sh src/% n/%.txt 'wc -l <"$in" >"$out"' && ls n"#,
                "util.h.txt",
            ),
        ],
    },
    Tool {
        kind: ToolKind::Action(Action::Rename),
        name: "rename",
        operands: "PATTERN TARGET",
        takes: Operands::Names,
        options: &[WITH_VERBOSE, WITH_DRY_RUN],
        summary: "Moves each file to its target, and never overwrites one",
        details: "It is the last step of `pipe`. Every name must match PATTERN, which has one `%`. TARGET is an \
            expression in which `%` is the text that was matched; inside a call, write `$stem` for that, or `$in` for \
            the name. Put it in single quotes. Its directory is made, and a name that is its own target is skipped.\n\n\
            Nothing moves if two names have one target, if a target exists or is on another file system, if a name does \
            not exist or lies inside another that moves, or after a warning.",
        examples: &[
            Example(
                "mkfn pipe ls-files '*.c' + rename --dry-run %.c %.cc",
                "mv src/main.c src/main.cc\nmv src/util.c src/util.cc",
            ),
            Example("mkfn pipe ls-files '*.h' + rename % 'include/$(notdir $in)' && ls include", "util.h"),
            Example(
                r"touch 'a b' && mkfn pipe wildcard '* *' + rename --dry-run % '$(replace \s,_,$in)'",
                "mv 'a b' a_b",
            ),
        ],
    },
    Tool {
        kind: ToolKind::Expand,
        name: "expand",
        operands: "[NAME=VALUE...] EXPRESSION",
        takes: Operands::EndInExpression,
        options: &[],
        summary: "The value of an expression in make's language",
        details: "The operands before the last are assignments, as on make's command line. The environment and \
            make's built-in variables are there, and `$(stdin)` is the words of standard input.",
        examples: &[
            Example("mkfn expand '$(patsubst %.c,%.o,$(notdir $(wildcard src/*.c)))'", "main.o util.o"),
            Example("mkfn expand --target build/main.o '$< $(CFLAGS)'", "src/main.c -O2"),
        ],
    },
    Tool {
        kind: ToolKind::Var,
        name: "var",
        operands: "[NAME=VALUE...] NAME...",
        takes: Operands::Names,
        options: &[Spec::of_valued(&DEFAULT)],
        summary: "The values of a makefile's variables, each on a line",
        details: "Without `-f`, the makefile is the one that make would read. `--out=shell` gives assignments for \
            `eval`, and `--out=json` gives one object. A name that is not defined is an error.",
        examples: &[
            Example("mkfn var VERSION", "1.2"),
            Example("mkfn var --out=shell MAJOR=3 VERSION", "VERSION='3.2'"),
        ],
    },
    Tool {
        kind: ToolKind::Vars,
        name: "vars",
        operands: "[NAME=VALUE...] [PATTERN...]",
        takes: Operands::Names,
        options: &[Spec::of_flag(&DESCRIBE)],
        summary: "The names of the variables that the makefiles define, sorted",
        details: "With PATTERNs, only those that match one, as in `filter`. A name counts even if the environment or an \
            assignment here has the last word. Target-specific variables count only with `--target`.",
        examples: &[
            Example("mkfn vars", "CFLAGS\nMAJOR\nVERSION\nobject"),
            Example("mkfn vars --describe V%", "VERSION  Makefile:2  $(MAJOR).2"),
        ],
    },
    Tool {
        kind: ToolKind::Targets,
        name: "targets",
        operands: "[NAME=VALUE...]",
        takes: Operands::Names,
        options: &[Spec::of_flag(&Flag { help: "List only those with a ## comment, each with its text", ..DESCRIBE })],
        summary: "The makefile's explicit targets, in the order of their first rule",
        details: "Special targets and pattern, suffix and built-in rules give none. A description is a `## text` at the \
            end of the rule's line or of its `.PHONY` line, or the `##` lines above them. `## NAME: text` and \
            `#? NAME: text` count anywhere, and so does `NAME: # @HELP text`. A described pattern rule is listed too.",
        examples: &[
            Example("mkfn targets", "all\nprog\nversion.txt\nclean"),
            Example("mkfn targets --describe", "all    Build the program\nclean  Remove what was built"),
        ],
    },
    Tool {
        kind: ToolKind::Recipe,
        name: "recipe",
        operands: "[NAME=VALUE...] TARGET",
        takes: Operands::Names,
        options: &[],
        summary: "The commands that make would run for TARGET itself",
        details: "They are expanded as `make -n` prints them, whether or not TARGET is up to date. None is run.",
        examples: &[Example("mkfn recipe build/main.o", "mkdir -p build\ncc -O2 -c -o build/main.o src/main.c")],
    },
    Tool {
        kind: ToolKind::Prerequisites,
        name: "prerequisites",
        operands: "[NAME=VALUE...] TARGET...",
        takes: Operands::Names,
        options: &[],
        summary: "All that the TARGETs need, directly or not",
        details: "Each name comes once, after what it needs itself, in make's order. Implicit rules, `vpath` and \
            order-only prerequisites count. No recipe is run.",
        examples: &[Example("mkfn prerequisites build/main.o", "src/main.c")],
    },
    Tool {
        kind: ToolKind::Affected,
        name: "affected",
        operands: "[NAME=VALUE...] [FILES...]",
        takes: Operands::Names,
        options: &[],
        summary: "The targets that make would remake if FILES changed",
        details: "Those of `mkfn targets` that need one of FILES, directly or not. Order-only prerequisites do not \
            count. Without FILES, the list is standard input. A file that no rule needs affects nothing, and neither \
            does the makefile itself. No recipe is run.",
        examples: &[Example("echo src/util.c | mkfn affected", "all\nprog")],
    },
    Tool {
        kind: ToolKind::Links,
        name: "links",
        operands: "DIR [NAME...]",
        takes: Operands::Plain,
        options: &[Spec::of_flag(&REMOVE)],
        summary: "Makes a symlink in DIR for each function",
        details: "Every function gets the link `mk-NAME`, and so does `pipe`. A function gets `NAME` too, unless that is \
            one of mkfn's own functions, a standard command, a word of a shell or a program on PATH. On a terminal, those \
            that were left out are listed.\n\n\
            With NAMEs, it makes just the plain links of those names, also `dir` or `sort`. On PATH these hide the standard \
            commands, so give them a directory of their own.\n\n\
            No file is ever replaced, and a second run mends links that lead to another mkfn.",
        examples: &[
            Example("mkfn links bin && bin/mk-dir src/foo.c", "src/"),
            Example("mkfn links bin dir sort && echo y/1 x/2 | bin/dir | bin/sort", "x/ y/"),
        ],
    },
    Tool {
        kind: ToolKind::List,
        name: "list",
        operands: "",
        takes: Operands::Plain,
        options: &[],
        summary: "The names of the functions, each on a line",
        details: "",
        examples: &[Example("mkfn --gnu list | mkfn words", "38")],
    },
    Tool {
        kind: ToolKind::Completions,
        name: "completions",
        operands: "SHELL",
        takes: Operands::Plain,
        options: &[],
        summary: "The completion script for bash, zsh or fish",
        details: "",
        examples: &[Example("mkfn completions bash >mkfn.bash && head -n 1 mkfn.bash", "# shellcheck shell=bash")],
    },
    Tool {
        kind: ToolKind::Man,
        name: "man",
        operands: "[DIR]",
        takes: Operands::Plain,
        options: &[],
        summary: "Writes all man pages into DIR, or prints the main one",
        details: "",
        examples: &[Example("mkfn man man1 && ls man1/mkfn-dir.1", "man1/mkfn-dir.1")],
    },
    Tool {
        kind: ToolKind::Help,
        name: "help",
        operands: "[NAME]",
        takes: Operands::Plain,
        options: &[],
        summary: "The help for a function, a command or a topic",
        details: "",
        examples: &[Example("mkfn help words | head -n 1", "The number of words")],
    },
];
