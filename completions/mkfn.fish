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
        'addsuffix:Each name with SUFFIX after it' \
        'addprefix:Each name with PREFIX before it' \
        'join:Two lists joined word by word' \
        'abspath:Each name as an absolute one, without . or ..' \
        'absolute-filename:makepp'\''s name for abspath' \
        'dir-noslash:The directory of each name, without its slash' \
        'subpath:The components S to E of each name' \
        'match:The names that GLOBS select' \
        'subst:TEXT with every FROM replaced by TO' \
        'patsubst:Each word that matches PATTERN, rewritten as REPLACEMENT' \
        'replace:Each word with every match of a regular expression replaced' \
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
        'duplicates:Each word that occurs more than once' \
        'reverse:The words from last to first' \
        'version-sort:The words in the order of their version numbers, each once' \
        'semver-sort:The words in the order of their releases, each once' \
        'shard:Share I of N: every Nth word, or a share of equal weight' \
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
        'not-ignored:The names that the rules in FILE do not ignore' \
        'existing:The names that exist' \
        'missing:The names that do not exist' \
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
        'pipe:Several steps in one call, with no name ever split' \
        'run:Runs PROGRAM with the ARGs and then the words' \
        'each:Runs PROGRAM once for each word, with the word in the variable VAR' \
        'derive:Runs PROGRAM once for each name, to make a target from it' \
        'rename:Moves each file to its target, and never overwrites one' \
        'expand:The value of an expression in make'\''s language' \
        'var:The values of a makefile'\''s variables, each on a line' \
        'vars:The names of the variables that the makefiles define, sorted' \
        'targets:The makefile'\''s explicit targets, in the order of their first rule' \
        'recipe:The commands that make would run for TARGET itself' \
        'prerequisites:All that the TARGETs need, directly or not' \
        'affected:The targets that make would remake if FILES changed' \
        'links:Makes a symlink in DIR for each function' \
        'list:The names of the functions, each on a line' \
        'completions:The completion script for bash, zsh or fish' \
        'man:Writes all man pages into DIR, or prints the main one' \
        'help:The help for a function, a command or a topic'
    set -l steps dir notdir suffix basename addsuffix addprefix join abspath absolute-filename dir-noslash subpath match subst patsubst replace strip findstring filter filter-out sort word wordlist words firstword lastword xargs upper lower quote uniq duplicates reverse version-sort semver-sort shard batch wildcard realpath absolute-filename-nolink filesubst filter-out-dirs first-available findfile find-program find-upwards find-first-upwards relative-filename relative-to ls-files not-ignored existing missing root-of resolve foreach let info warning error print only-targets only-nontargets only-phony-targets only-generated only-stale phony temporary prebuild make infer-objects infer-linker map makemap run each derive rename expand var vars targets prerequisites affected
    set -l is_pipe ''
    set -l program $words[1]
    if string match -qr -- '(^|/)mk-[^/]*$' $program
        set command (string replace -r -- '^(.*/)?mk-' '' $program)
        set program mkfn
    end
    for word in $words[2..]
        if test -n "$option"
            contains -- $option -f --makefile --file -C --directory -I --include-dir
            and set -a makefile $option (string replace -r -- '^~' "$HOME" $word)
            set option ''
        else if contains -- $word --default --dir --directory --file --format --from --goal --in --include-dir --jobs --length --makefile --max-names --out --path --suffix --target --type --weights -C -I -f -j -n -t
            set option $word
        else if string match -qr -- '^(-[fCI].|--(makefile|file|directory|include-dir)=|--makepp$)' $word
            set -a makefile $word
        else if test "$is_pipe$word" = yes+; and not contains -- $command run each
            set command pipe
        else if contains -- "$command" '' pipe; and string match -qr -- '^[a-z]' $word
            set command (string replace -a _ - $word)
        end
        test "$command" = pipe; and set is_pipe yes
    end
    set -l prefix ''
    if test -z "$option"; and string match -q -- '--*=*' $current
        set option (string split -m 1 = -- $current)[1]
        set prefix $option=
        set current (string split -m 1 = -- $current)[2]
    end
    test -n "$command" -a -z "$is_pipe"; or set -a flags --version --lines -0 --null --in --out --json --format --whole --exit-status --quiet --strict --gnu --makepp --no-exec --literal --ignore-case -f --makefile --file -C --directory --target --goal -I --include-dir -e --environment-overrides -r --no-builtin-rules -R --no-builtin-variables --remake --static
    contains -- $command dir notdir suffix basename addsuffix addprefix join abspath absolute-filename dir-noslash subst patsubst strip findstring filter filter-out sort word wordlist words firstword lastword xargs wildcard realpath absolute-filename-nolink filesubst filter-out-dirs first-available findfile find-program find-upwards find-first-upwards relative-filename relative-to mktemp if iftrue and or intcmp file info warning error print phony temporary; and set -a flags --lines -0 --null --in --out --exit-status --gnu --makepp --no-exec
    contains -- $command join filter filter-out; and set -a flags --from
    contains -- $command subpath match upper lower quote one-word uniq reverse version-sort shard batch ls-files existing root-of resolve; and set -a flags --lines -0 --null --in --out --format --whole --exit-status --quiet --gnu --makepp --no-exec
    contains -- $command replace; and set -a flags --ignore-case --lines -0 --null --in --out --json --format --whole --exit-status --quiet --strict --gnu --makepp --no-exec
    contains -- $command xargs; and set -a flags --suffix --length
    contains -- $command uniq; and set -a flags --last
    contains -- $command duplicates; and set -a flags --ignore-case --lines -0 --null --in --out --json --format --whole --exit-status --quiet --gnu --makepp --no-exec
    contains -- $command semver-sort not-ignored; and set -a flags --lines -0 --null --in --out --json --format --whole --exit-status --quiet --gnu --makepp --no-exec
    contains -- $command shard; and set -a flags --weights
    contains -- $command findfile; and set -a flags --path
    contains -- $command relative-filename; and set -a flags --slash
    contains -- $command relative-to; and set -a flags --dir --slash
    contains -- $command ls-files; and set -a flags --no-ignore
    contains -- $command missing run list; and set -a flags --lines -0 --null --in --out --json --format --whole --exit-status --quiet --strict --gnu --makepp --no-exec
    contains -- $command foreach let call eval value origin flavor shell only-targets only-nontargets only-phony-targets only-generated only-stale prebuild make infer-objects infer-linker perl makeperl map makemap; and set -a flags -f --makefile -C --directory --target --lines -0 --null --in --out --exit-status --gnu --makepp --no-exec
    contains -- $command pipe each derive rename expand var vars targets recipe prerequisites affected; and set -a flags -f --makefile --file -C --directory --target --goal -I --include-dir -e --environment-overrides -r --no-builtin-rules -R --no-builtin-variables --remake --static --lines -0 --null --in --out --json --format --whole --exit-status --quiet --strict --gnu --makepp --no-exec
    contains -- $command run; and set -a flags -j --jobs -n --max-names --halt -v --verbose --dry-run
    contains -- $command each; and set -a flags --sh -j --jobs --halt -v --verbose --dry-run
    contains -- $command derive; and set -a flags --sh --update -j --jobs --halt -v --verbose --dry-run
    contains -- $command rename; and set -a flags -v --verbose --dry-run
    contains -- $command var; and set -a flags --default
    contains -- $command vars targets; and set -a flags --describe
    contains -- $command links; and set -a flags --remove
    set -l ask $program --static --quiet $makefile
    set -l offers
    switch $option
        case --in --format
            set offers words lines null shell flags json git git-status sep=
        case --out
            set offers words lines null shell flags json sep=
        case --target --goal
            set offers ($ask targets 2>/dev/null </dev/null)
        case --file --from --makefile --weights -f
            set offers (__fish_complete_path $current)
        case --dir --directory --include-dir --path -C -I
            set offers (__fish_complete_directories $current)
        case ''
            string match -q -- '-*' $current; and set command -
            switch $command
                case -
                    set offers $flags
                case ''
                    set offers (string replace : \t $described)
                case help
                    set offers (string replace : \t $described) formats patterns
                case pipe
                    set offers (string match -er -- '^(?:'(string join '|' $steps)'):' $described | string replace : \t)
                case completions
                    set offers bash zsh fish
                case call value origin flavor var
                    set offers ($ask vars 2>/dev/null </dev/null)
                case prebuild make derive rename recipe prerequisites
                    set offers ($ask targets 2>/dev/null </dev/null)
                case '*'
                    set offers (__fish_complete_path $current)
            end
    end
    string join -- \n $prefix$offers
end

for name in mkfn mk-dir mk-notdir mk-suffix mk-basename mk-addsuffix mk-addprefix mk-join mk-abspath mk-absolute-filename mk-dir-noslash mk-subpath mk-match mk-subst mk-patsubst mk-replace mk-strip mk-findstring mk-filter mk-filter-out mk-sort mk-word mk-wordlist mk-words mk-firstword mk-lastword mk-xargs mk-upper mk-lower mk-quote mk-one-word mk-uniq mk-duplicates mk-reverse mk-version-sort mk-semver-sort mk-shard mk-batch mk-wildcard mk-realpath mk-absolute-filename-nolink mk-filesubst mk-filter-out-dirs mk-first-available mk-findfile mk-find-program mk-find-upwards mk-find-first-upwards mk-relative-filename mk-relative-to mk-mktemp mk-ls-files mk-not-ignored mk-existing mk-missing mk-root-of mk-resolve mk-if mk-iftrue mk-and mk-or mk-intcmp mk-foreach mk-let mk-call mk-eval mk-value mk-origin mk-flavor mk-shell mk-file mk-info mk-warning mk-error mk-print mk-only-targets mk-only-nontargets mk-only-phony-targets mk-only-generated mk-only-stale mk-phony mk-temporary mk-prebuild mk-make mk-infer-objects mk-infer-linker mk-perl mk-makeperl mk-map mk-makemap mk-pipe
    complete -c $name -f -a '(__mkfn_complete)'
end
