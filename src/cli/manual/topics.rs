//! The pages of the manual that are about no single command.

use crate::functions::Example;

pub const PITCH: &str = "One small, fast command for the lists of file names in shell and CI scripts";

/// In a text, it stands for the table of formats.
pub const FORMAT_TABLE: &str = "@FORMATS@";

pub struct Topic {
    pub name: &'static str,
    pub summary: &'static str,
    /// Paragraphs. One that starts with two spaces is a table, whose lines stay as they are.
    pub text: &'static str,
    pub examples: &'static [Example],
}

pub static OVERVIEW: Topic = Topic {
    name: "",
    summary: PITCH,
    text: "It has the functions of GNU make and makepp, with make's exact answers, and those that scripts keep asking \
        make for. It also answers questions about a makefile.\n\n\
        For flags and short lists, name a function and give it the words. This is the direct form. As in make, \
        whitespace separates words. The list comes last. If you give none, it is read from standard input.\n\n\
        For real file names, use `pipe`. It reads a name a line, passes the list through steps, and never splits a \
        name.\n\n\
        In the direct form, put options before the function's name. After the name most of them are data, so \
        `addprefix -I src` needs no escaping. The function's own options do count there, and so do `--lines`, `-0`, \
        `--in`, `--out` and a few others, but only until the first operand or `--`.\n\n\
        A link named `NAME`, `mk-NAME` or `mkfn-NAME` runs the function NAME, and `mkfn links` makes them. In names, hyphens and underscores are the \
        same.\n\n\
        The exit status is 0 for success and 2 for an error. An empty result is a success, unless `--exit-status` makes \
        it 1. `run`, `each` and `derive` pass on the status of a program that failed. A warning changes nothing, unless \
        `--strict` makes it an error.",
    examples: &[
        Example("mkfn dir src/foo.c hacks", "src/ ./"),
        Example("mkfn filter-out -Werror -O2 -Werror -g", "-O2 -g"),
        Example(r"printf 'my app/a.c\nlib/b.h\n' | mkfn pipe filter %.c + patsubst %.c obj/%.o", "obj/my app/a.o"),
    ],
};

pub static TOPICS: [Topic; 2] = [
    Topic {
        name: "formats",
        summary: "How lists are read and written",
        text: "`--in FORMAT` says how the list is read, and `--out FORMAT` how the result is written. \
            `--format FORMAT` sets both. The direct form reads and writes `words`. `pipe` reads `git` and writes `lines`.

@FORMATS@

Only `null` and `shell` can carry every name. `words` writes a name with spaces as it is, so the next command \
            splits it. In the other formats, a name that the output cannot carry is an error.\n\n\
            Except with `null`, CRLF line ends, a byte-order mark and UTF-16 with a mark need no converting.",
        examples: &[
            Example(r#"echo '["src/a b.c"]' | mkfn --in=json --out=lines notdir"#, "a b.c"),
            Example("mkfn --format=sep=: uniq /bin:/usr/bin:/bin", "/bin:/usr/bin"),
            Example("mkfn --format=flags uniq -framework A -lm -framework B -lm", "-framework A -lm -framework B"),
            Example(r"printf ' M a.c\nR  old.c -> new.c\n' | mkfn pipe --in=git-status --json", r#"["a.c","old.c","new.c"]"#),
        ],
    },
    Topic {
        name: "patterns",
        summary: "make's % patterns, and globs",
        text: "`filter`, `filter-out` and `patsubst` take make's patterns. One `%` matches any text, slashes too, and \
            the pattern must match the whole word. `match` and `ls-files` take globs, as `.gitignore` does. Put globs in \
            quotes, so that the shell leaves them alone.

  to select                with filter    with match or ls-files
  C files at any depth     %.c            '*.c'
  C files and headers      %.c %.h        '*.{c,h}'
  all below src            src/%          /src
  C files right in src     (cannot)       'src/*.c'
  any directory test       (cannot)       test/
  all but vendor           (filter-out)   '!vendor'
  one name as it stands    --literal      --literal

In a glob, `*`, `?` and `[a-z]` never match a slash, and `**/` is any number of directories. A glob with a slash \
            before its end starts at the top, and any other matches at every depth. A glob that matches a directory \
            selects all below it. The last glob that matches decides.\n\n\
            So the two columns are close, but not equal. `'*.c'` also selects `x.c/README`, which `%.c` does not. And \
            `src` without a slash before it also selects `lib/src/a`.\n\n\
            In the direct form all patterns are one operand, with spaces between them. In `pipe` each is an operand of \
            its own. `-i` ignores case.\n\n\
            A pattern stays a pattern with `-0` or `--lines`. To select a name such as `app/[slug]` or `100%.txt`, or \
            one that comes from a variable, add `--literal`.\n\n\
            `wildcard` has make's globs. They have no braces and no `!`, and only a dot matches a leading dot.",
        examples: &[
            Example("mkfn filter 'src/% %.h' src/a/b.c c.h d.c", "src/a/b.c c.h"),
            Example("mkfn filter %.c a.c x.c/README", "a.c"),
            Example("mkfn pipe ls-files '*.{c,h}' '!main.c'", "src/util.c\nsrc/util.h"),
            Example("mkfn --literal match 'app/[id]' 'app/[id]/a.ts' app/i/a.ts", "app/[id]/a.ts"),
        ],
    },
];

/// What `-h` shows.
pub const SHORT_HELP: &str = "\
It has the functions of GNU make and makepp, with make's exact answers.

For flags and short lists, where whitespace separates words:
  mkfn FUNCTION [FIXED...] [WORDS...]
  $ mkfn dir src/foo.c hacks
  src/ ./

For real file names, which come one a line and are never split:
  mkfn pipe STEP [+ STEP]...
  $ mkfn pipe wildcard 'src/*.c' + patsubst src/%.c obj/%.o --json
  [\"obj/main.o\",\"obj/util.o\"]

What most scripts need:
  dir, dir-noslash     The directory of each name, with or without a slash
  notdir               Each name without its directory
  basename             Each name without its suffix
  addprefix PREFIX     Each name with PREFIX before it; see also addsuffix
  patsubst FROM TO     Each name rewritten, as from %.c to obj/%.o
  replace REGEX TO     Each name rewritten by a regular expression
  filter PATTERNS      The names that match a pattern such as %.c
  sort                 The names in order, each once; uniq keeps their order
  wildcard PATTERNS    The files that match, such as 'src/**/*.c'
  ls-files GLOBS       The same for a repository, without what git ignores

To act on the names, as the last step of a pipe:
  run PROGRAM          Runs PROGRAM with the names; each runs it once for each
  derive FROM TO ...   Runs a program that makes a file from each name
  rename FROM TO       Moves each file, and never overwrites one

Also:
  mkfn links DIR       Makes links, so that a script can say notdir alone
  mkfn var NAME        The value of a variable in the Makefile

Read on:
  mkfn help NAME       One function, with examples
  mkfn help pipe       Steps; the other topics are formats and patterns
  mkfn --help          All functions and options
";
