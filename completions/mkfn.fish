# Completions for mkfn. `mkfn completions fish` writes this file.

function __mkfn_complete
    set -l words (commandline -opc)
    set -l current (commandline -ct)
    set -l command ''
    set -l option ''
    set -l makefile
    set -l flags --help
    set -l described 'dir:The directory of each name, with its slash' \
        'notdir:Each name without its directory' \
        'suffix:The suffix of each name, from its last dot' \
        'basename:Each name without its suffix' \
        'addsuffix:Each name with SUFFIX behind it' \
        'addprefix:Each name with PREFIX before it' \
        'join:Two lists joined word by word' \
        'abspath:Each name as an absolute one, without . or ..' \
        'absolute-filename:makepp'\''s name for abspath' \
        'dir-noslash:The directory of each name, without its slash' \
        'subpath:The components S to E of each name' \
        'match:The names that GLOBS select' \
        'subst:TEXT with every FROM replaced by TO' \
        'patsubst:Each word that matches PATTERN, rewritten as REPLACEMENT' \
        'strip:The words, with single spaces between them' \
        'findstring:FIND if TEXT holds it, else nothing' \
        'filter:The words that match one of PATTERNS' \
        'filter-out:The words that match none of PATTERNS' \
        'sort:The words in order, each once' \
        'word:The word at position N' \
        'wordlist:The words from position S to position E' \
        'words:The number of words' \
        'firstword:The first word' \
        'lastword:The last word' \
        'xargs:Lines of COMMAND, each with as many words as fit' \
        'upper:Each word in upper case' \
        'lower:Each word in lower case' \
        'quote:Each word quoted for sh, where it needs that' \
        'one-word:TEXT as a single word, whatever spaces it holds' \
        'uniq:Each word once, in the order of its first place' \
        'reverse:The words from last to first' \
        'version-sort:The words in the order of their version numbers, each once' \
        'shard:Share I of N: every Nth word, from the Ith on' \
        'batch:The words in groups of at most SIZE' \
        'wildcard:The existing files that match PATTERNS' \
        'realpath:The absolute name of each file, with symlinks resolved' \
        'absolute-filename-nolink:makepp'\''s name for realpath' \
        'filesubst:Like patsubst, with the directory matched under any of its names' \
        'filter-out-dirs:The names that are not directories' \
        'first-available:The first name that exists' \
        'findfile:The absolute name of each file, in the first directory that has it' \
        'find-program:The first name that is a program on PATH' \
        'find-upwards:The nearest file of each name, here or in a directory above' \
        'find-first-upwards:The nearest file with any of the names, here or in a directory above' \
        'relative-filename:Each name relative to the current directory, tidied' \
        'relative-to:Each name relative to a directory' \
        'mktemp:The name of a new, empty file' \
        'ls-files:The files below here that GLOBS select, without those that git ignores' \
        'existing:The names that exist' \
        'root-of:For each name, the nearest directory on its way that holds one of MARKERS' \
        'resolve:The absolute form of each name, with symlinks resolved, whether or not it exists' \
        'if:THEN if CONDITION is not empty, else ELSE' \
        'iftrue:Like if, but 0 is false too' \
        'and:The last CONDITION if none is empty, else nothing' \
        'or:The first CONDITION that is not empty' \
        'intcmp:LT, EQ or GT, as the integer LEFT compares with RIGHT' \
        'foreach:TEXT expanded for each word, with the word in the variable VAR' \
        'let:TEXT expanded with the words in the variables VARS' \
        'call:The variable NAME, expanded with the ARGs as $1, $2 and so on' \
        'eval:Nothing; reads TEXT, once expanded, as part of a makefile' \
        'value:The value of the variable NAME, not expanded' \
        'origin:Where the variable NAME was set' \
        'flavor:How the variable NAME is expanded' \
        'shell:The output of COMMAND, on one line' \
        'file:Reads a file (<NAME), or writes TEXT to one (>NAME, >>NAME)' \
        'info:Prints TEXT' \
        'warning:Nothing; prints TEXT on standard error' \
        'error:Fails with TEXT as the message' \
        'print:TEXT, which is also printed on standard error' \
        'only-targets:The names that are targets of the makefile'\''s rules' \
        'only-nontargets:The names that are not targets of the makefile'\''s rules' \
        'only-phony-targets:The names that are phony targets' \
        'only-generated:The files that makepp built and that have not changed since' \
        'only-stale:The generated files that no rule makes any more' \
        'phony:The names, marked as phony targets' \
        'temporary:The names, marked as targets that their rule may remove' \
        'prebuild:The TARGETS, once $(MAKE) has built them' \
        'make:Another name for prebuild' \
        'infer-objects:The OBJECTS, and those of CANDIDATES that they need' \
        'infer-linker:The compiler that should link the OBJECTS' \
        'perl:The result of the Perl CODE' \
        'makeperl:Like perl, but CODE is expanded first' \
        'map:Each word as the Perl CODE leaves it in $_' \
        'makemap:Like map, but CODE is expanded first' \
        'expand:The value of an expression in make'\''s language' \
        'var:The values of a makefile'\''s variables, each on a line' \
        'vars:The names of the variables that the makefiles define, sorted' \
        'targets:The makefile'\''s explicit targets, in the order of their first rule' \
        'recipe:The commands that make would run for TARGET itself' \
        'links:Makes a symlink in DIR for each function' \
        'list:The names of the functions, each on a line' \
        'completions:The completion script for bash, zsh or fish' \
        'man:Writes all man pages into DIR, or prints the main one' \
        'help:The help for a function or another command'
    for word in $words[2..]
        if test -n "$option"
            contains -- $option -f --makefile --file -C --directory -I --include-dir
            and set -a makefile $option (string replace -r -- '^~' "$HOME" $word)
            set option ''
        else if contains -- $word --default --dir --directory --file --format --from --goal --in --include-dir --length --makefile --out --path --suffix --target -C -I -f
            set option $word
        else if string match -qr -- '^(-[fCI].|--(makefile|file|directory|include-dir)=|--makepp$)' $word
            set -a makefile $word
        else if test -z "$command"; and string match -qr -- '^[a-z]' $word
            set command (string replace -a _ - $word)
        end
    end
    set -l prefix ''
    if test -z "$option"; and string match -q -- '--*=*' $current
        set option (string split -m 1 = -- $current)[1]
        set prefix $option=
        set current (string split -m 1 = -- $current)[2]
    end
    test -n "$command"; or set -a flags --version --lines -0 --null --in --out --format --whole --exit-status --quiet --gnu --makepp --no-exec -f --makefile --file -C --directory --target --goal -I --include-dir -e --environment-overrides -r --no-builtin-rules -R --no-builtin-variables --remake --static
    contains -- $command dir notdir suffix basename addsuffix addprefix join abspath absolute-filename dir-noslash subst patsubst strip findstring filter filter-out sort word wordlist words firstword lastword xargs wildcard realpath absolute-filename-nolink filesubst filter-out-dirs first-available findfile find-program find-upwards find-first-upwards relative-filename relative-to mktemp if iftrue and or intcmp file info warning error print phony temporary; and set -a flags --lines -0 --null --in --out --exit-status --gnu --makepp --no-exec
    contains -- $command join filter filter-out; and set -a flags --from
    contains -- $command subpath match upper lower quote one-word uniq reverse version-sort shard batch ls-files existing root-of resolve list; and set -a flags --lines -0 --null --in --out --format --whole --exit-status --quiet --gnu --makepp --no-exec
    contains -- $command xargs; and set -a flags --suffix --length
    contains -- $command uniq; and set -a flags --last
    contains -- $command findfile; and set -a flags --path
    contains -- $command relative-filename; and set -a flags --slash
    contains -- $command relative-to; and set -a flags --dir --slash
    contains -- $command ls-files; and set -a flags --no-ignore
    contains -- $command foreach let call eval value origin flavor shell only-targets only-nontargets only-phony-targets only-generated only-stale prebuild make infer-objects infer-linker perl makeperl map makemap; and set -a flags -f --makefile -C --directory --target --lines -0 --null --in --out --exit-status --gnu --makepp --no-exec
    contains -- $command expand var vars targets recipe; and set -a flags -f --makefile --file -C --directory --target --goal -I --include-dir -e --environment-overrides -r --no-builtin-rules -R --no-builtin-variables --remake --static --lines -0 --null --in --out --format --whole --exit-status --quiet --gnu --makepp --no-exec
    contains -- $command var; and set -a flags --default
    contains -- $command vars targets; and set -a flags --describe
    contains -- $command links; and set -a flags --remove
    set -l ask $words[1] --static --quiet $makefile
    set -l offers
    switch $option
        case --in --format
            set offers words lines null shell json git sep=
        case --out
            set offers words lines null shell json sep=
        case --target --goal
            set offers ($ask targets 2>/dev/null </dev/null)
        case --file --from --makefile -f
            set offers (__fish_complete_path $current)
        case --dir --directory --include-dir --path -C -I
            set offers (__fish_complete_directories $current)
        case ''
            string match -q -- '-*' $current; and set command -
            switch $command
                case -
                    set offers $flags
                case '' help
                    set offers (string replace : \t $described)
                case completions
                    set offers bash zsh fish
                case call value origin flavor var
                    set offers ($ask vars 2>/dev/null </dev/null)
                case prebuild make recipe
                    set offers ($ask targets 2>/dev/null </dev/null)
                case '*'
                    set offers (__fish_complete_path $current)
            end
    end
    string join -- \n $prefix$offers
end

complete -c mkfn -f -a '(__mkfn_complete)'
