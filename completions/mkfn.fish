# Print an optspec for argparse to handle cmd's options that are independent of any subcommand.
function __fish_mkfn_global_optspecs
    string join \n lines 0/null in= out= exit-status gnu makepp no-exec f/makefile= C/directory= target= help version
end

function __fish_mkfn_needs_command
    # Figure out if the current invocation already has a command.
    set -l cmd (commandline -opc)
    set -e cmd[1]
    argparse -s (__fish_mkfn_global_optspecs) -- $cmd 2>/dev/null
    or return
    if set -q argv[1]
        # Also print the command, so this can be used to figure out what it is.
        echo $argv[1]
        return 1
    end
    return 0
end

function __fish_mkfn_using_subcommand
    set -l cmd (__fish_mkfn_needs_command)
    test -z "$cmd"
    and return 1
    contains -- $cmd[1] $argv
end

complete -c mkfn -n "__fish_mkfn_needs_command" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_needs_command" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_needs_command" -s f -l makefile -d 'Read FILE as a makefile first; may be repeated' -r -F
complete -c mkfn -n "__fish_mkfn_needs_command" -s C -l directory -d 'Change to DIR before anything else' -r -f -a "(__fish_complete_directories)"
complete -c mkfn -n "__fish_mkfn_needs_command" -l target -d 'Expand as in the recipe of the target NAME' -r -f
complete -c mkfn -n "__fish_mkfn_needs_command" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_needs_command" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_needs_command" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_needs_command" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_needs_command" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_needs_command" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_needs_command" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_needs_command" -l version -d 'Print the version'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "dir" -d 'The directory of each name, with its slash'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "notdir" -d 'Each name without its directory'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "suffix" -d 'The suffix of each name, from its last dot'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "basename" -d 'Each name without its suffix'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "addsuffix" -d 'Each name with SUFFIX behind it'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "addprefix" -d 'Each name with PREFIX before it'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "join" -d 'Two lists joined word by word'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "abspath" -d 'Each name as an absolute one, without . or ..'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "absolute-filename" -d 'makepp\'s name for abspath'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "dir-noslash" -d 'The directory of each name, without its slash'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "subst" -d 'TEXT with every FROM replaced by TO'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "patsubst" -d 'Each word that matches PATTERN, rewritten as REPLACEMENT'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "strip" -d 'The words, with single spaces between them'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "findstring" -d 'FIND if TEXT holds it, else nothing'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "filter" -d 'The words that match one of PATTERNS'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "filter-out" -d 'The words that match none of PATTERNS'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "sort" -d 'The words in order, each once'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "word" -d 'The word at position N'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "wordlist" -d 'The words from position S to position E'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "words" -d 'The number of words'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "firstword" -d 'The first word'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "lastword" -d 'The last word'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "xargs" -d 'Lines of COMMAND, each with as many words as fit'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "wildcard" -d 'The existing files that match PATTERNS'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "realpath" -d 'The absolute name of each file, with symlinks resolved'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "absolute-filename-nolink" -d 'makepp\'s name for realpath'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "filesubst" -d 'Like patsubst, with the directory matched under any of its names'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "filter-out-dirs" -d 'The names that are not directories'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "first-available" -d 'The first name that exists'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "findfile" -d 'The absolute name of each file, in the first directory that has it'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "find-program" -d 'The first name that is a program on PATH'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "find-upwards" -d 'The nearest file of each name, here or in a directory above'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "find-first-upwards" -d 'The nearest file with any of the names, here or in a directory above'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "relative-filename" -d 'Each name relative to the current directory, tidied'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "relative-to" -d 'Each name relative to a directory'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "mktemp" -d 'The name of a new, empty file'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "if" -d 'THEN if CONDITION is not empty, else ELSE'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "iftrue" -d 'Like if, but 0 is false too'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "and" -d 'The last CONDITION if none is empty, else nothing'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "or" -d 'The first CONDITION that is not empty'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "intcmp" -d 'LT, EQ or GT, as the integer LEFT compares with RIGHT'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "foreach" -d 'TEXT expanded for each word, with the word in the variable VAR'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "let" -d 'TEXT expanded with the words in the variables VARS'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "call" -d 'The variable NAME, expanded with the ARGs as $1, $2 and so on'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "eval" -d 'Nothing; reads TEXT, once expanded, as part of a makefile'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "value" -d 'The value of the variable NAME, not expanded'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "origin" -d 'Where the variable NAME was set'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "flavor" -d 'How the variable NAME is expanded'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "shell" -d 'The output of COMMAND, on one line'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "file" -d 'Reads a file (<NAME), or writes TEXT to one (>NAME, >>NAME)'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "info" -d 'Prints TEXT'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "warning" -d 'Nothing; prints TEXT on standard error'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "error" -d 'Fails with TEXT as the message'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "print" -d 'TEXT, which is also printed on standard error'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "only-targets" -d 'The names that are targets of the makefile\'s rules'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "only-nontargets" -d 'The names that are not targets of the makefile\'s rules'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "only-phony-targets" -d 'The names that are phony targets'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "only-generated" -d 'The files that makepp built and that have not changed since'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "only-stale" -d 'The generated files that no rule makes any more'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "phony" -d 'The names, marked as phony targets'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "temporary" -d 'The names, marked as targets that their rule may remove'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "prebuild" -d 'The TARGETS, once $(MAKE) has built them'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "make" -d 'Another name for prebuild'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "infer-objects" -d 'The OBJECTS, and those of CANDIDATES that they need'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "infer-linker" -d 'The compiler that should link the OBJECTS'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "perl" -d 'The result of the Perl CODE'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "makeperl" -d 'Like perl, but CODE is expanded first'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "map" -d 'Each word as the Perl CODE leaves it in $_'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "makemap" -d 'Like map, but CODE is expanded first'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "expand" -d 'The value of an expression in make\'s language'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "var" -d 'The values of a makefile\'s variables, each on a line'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "links" -d 'Makes a symlink in DIR for each function'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "list" -d 'The names of the functions, each on a line'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "completions" -d 'The completion script for bash, zsh or fish'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "man" -d 'Writes all man pages into DIR, or prints the main one'
complete -c mkfn -n "__fish_mkfn_needs_command" -f -a "help" -d 'The help for a function or another command'
complete -c mkfn -n "__fish_mkfn_using_subcommand dir" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand dir" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand dir" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand dir" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand dir" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand dir" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand dir" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand dir" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand dir" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand notdir" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand notdir" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand notdir" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand notdir" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand notdir" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand notdir" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand notdir" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand notdir" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand notdir" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand suffix" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand suffix" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand suffix" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand suffix" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand suffix" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand suffix" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand suffix" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand suffix" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand suffix" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand basename" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand basename" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand basename" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand basename" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand basename" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand basename" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand basename" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand basename" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand basename" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand addsuffix" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand addsuffix" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand addsuffix" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand addsuffix" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand addsuffix" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand addsuffix" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand addsuffix" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand addsuffix" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand addsuffix" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand addprefix" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand addprefix" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand addprefix" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand addprefix" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand addprefix" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand addprefix" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand addprefix" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand addprefix" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand addprefix" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand join" -l from -d 'Take the first operand from FILE' -r -F
complete -c mkfn -n "__fish_mkfn_using_subcommand join" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand join" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand join" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand join" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand join" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand join" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand join" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand join" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand join" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand abspath" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand abspath" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand abspath" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand abspath" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand abspath" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand abspath" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand abspath" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand abspath" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand abspath" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand absolute-filename" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand absolute-filename" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand absolute-filename" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand absolute-filename" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand absolute-filename" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand absolute-filename" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand absolute-filename" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand absolute-filename" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand absolute-filename" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand dir-noslash" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand dir-noslash" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand dir-noslash" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand dir-noslash" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand dir-noslash" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand dir-noslash" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand dir-noslash" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand dir-noslash" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand dir-noslash" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand subst" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand subst" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand subst" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand subst" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand subst" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand subst" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand subst" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand subst" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand subst" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand patsubst" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand patsubst" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand patsubst" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand patsubst" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand patsubst" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand patsubst" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand patsubst" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand patsubst" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand patsubst" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand strip" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand strip" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand strip" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand strip" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand strip" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand strip" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand strip" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand strip" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand strip" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand findstring" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand findstring" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand findstring" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand findstring" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand findstring" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand findstring" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand findstring" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand findstring" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand findstring" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand filter" -l from -d 'Take the first operand from FILE' -r -F
complete -c mkfn -n "__fish_mkfn_using_subcommand filter" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand filter" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand filter" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand filter" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand filter" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand filter" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand filter" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand filter" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand filter" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand filter-out" -l from -d 'Take the first operand from FILE' -r -F
complete -c mkfn -n "__fish_mkfn_using_subcommand filter-out" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand filter-out" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand filter-out" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand filter-out" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand filter-out" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand filter-out" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand filter-out" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand filter-out" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand filter-out" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand sort" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand sort" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand sort" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand sort" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand sort" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand sort" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand sort" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand sort" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand sort" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand word" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand word" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand word" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand word" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand word" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand word" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand word" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand word" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand word" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand wordlist" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand wordlist" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand wordlist" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand wordlist" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand wordlist" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand wordlist" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand wordlist" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand wordlist" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand wordlist" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand words" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand words" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand words" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand words" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand words" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand words" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand words" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand words" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand words" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand firstword" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand firstword" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand firstword" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand firstword" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand firstword" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand firstword" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand firstword" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand firstword" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand firstword" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand lastword" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand lastword" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand lastword" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand lastword" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand lastword" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand lastword" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand lastword" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand lastword" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand lastword" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand xargs" -l suffix -d 'End each line with TEXT' -r -f
complete -c mkfn -n "__fish_mkfn_using_subcommand xargs" -l length -d 'Put at most N bytes on a line [default: 1000]' -r -f
complete -c mkfn -n "__fish_mkfn_using_subcommand xargs" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand xargs" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand xargs" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand xargs" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand xargs" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand xargs" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand xargs" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand xargs" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand xargs" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand wildcard" -s f -l makefile -d 'Read FILE as a makefile first; may be repeated' -r -F
complete -c mkfn -n "__fish_mkfn_using_subcommand wildcard" -s C -l directory -d 'Change to DIR before anything else' -r -f -a "(__fish_complete_directories)"
complete -c mkfn -n "__fish_mkfn_using_subcommand wildcard" -l target -d 'Expand as in the recipe of the target NAME' -r -f
complete -c mkfn -n "__fish_mkfn_using_subcommand wildcard" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand wildcard" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand wildcard" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand wildcard" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand wildcard" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand wildcard" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand wildcard" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand wildcard" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand wildcard" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand realpath" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand realpath" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand realpath" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand realpath" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand realpath" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand realpath" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand realpath" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand realpath" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand realpath" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand absolute-filename-nolink" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand absolute-filename-nolink" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand absolute-filename-nolink" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand absolute-filename-nolink" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand absolute-filename-nolink" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand absolute-filename-nolink" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand absolute-filename-nolink" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand absolute-filename-nolink" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand absolute-filename-nolink" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand filesubst" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand filesubst" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand filesubst" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand filesubst" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand filesubst" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand filesubst" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand filesubst" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand filesubst" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand filesubst" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand filter-out-dirs" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand filter-out-dirs" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand filter-out-dirs" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand filter-out-dirs" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand filter-out-dirs" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand filter-out-dirs" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand filter-out-dirs" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand filter-out-dirs" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand filter-out-dirs" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand first-available" -s f -l makefile -d 'Read FILE as a makefile first; may be repeated' -r -F
complete -c mkfn -n "__fish_mkfn_using_subcommand first-available" -s C -l directory -d 'Change to DIR before anything else' -r -f -a "(__fish_complete_directories)"
complete -c mkfn -n "__fish_mkfn_using_subcommand first-available" -l target -d 'Expand as in the recipe of the target NAME' -r -f
complete -c mkfn -n "__fish_mkfn_using_subcommand first-available" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand first-available" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand first-available" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand first-available" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand first-available" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand first-available" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand first-available" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand first-available" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand first-available" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand findfile" -l path -d 'Search DIRS, split at whitespace or colons [default: PATH]' -r -f -a "(__fish_complete_directories)"
complete -c mkfn -n "__fish_mkfn_using_subcommand findfile" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand findfile" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand findfile" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand findfile" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand findfile" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand findfile" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand findfile" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand findfile" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand findfile" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand find-program" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand find-program" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand find-program" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand find-program" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand find-program" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand find-program" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand find-program" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand find-program" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand find-program" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand find-upwards" -s f -l makefile -d 'Read FILE as a makefile first; may be repeated' -r -F
complete -c mkfn -n "__fish_mkfn_using_subcommand find-upwards" -s C -l directory -d 'Change to DIR before anything else' -r -f -a "(__fish_complete_directories)"
complete -c mkfn -n "__fish_mkfn_using_subcommand find-upwards" -l target -d 'Expand as in the recipe of the target NAME' -r -f
complete -c mkfn -n "__fish_mkfn_using_subcommand find-upwards" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand find-upwards" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand find-upwards" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand find-upwards" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand find-upwards" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand find-upwards" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand find-upwards" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand find-upwards" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand find-upwards" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand find-first-upwards" -s f -l makefile -d 'Read FILE as a makefile first; may be repeated' -r -F
complete -c mkfn -n "__fish_mkfn_using_subcommand find-first-upwards" -s C -l directory -d 'Change to DIR before anything else' -r -f -a "(__fish_complete_directories)"
complete -c mkfn -n "__fish_mkfn_using_subcommand find-first-upwards" -l target -d 'Expand as in the recipe of the target NAME' -r -f
complete -c mkfn -n "__fish_mkfn_using_subcommand find-first-upwards" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand find-first-upwards" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand find-first-upwards" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand find-first-upwards" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand find-first-upwards" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand find-first-upwards" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand find-first-upwards" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand find-first-upwards" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand find-first-upwards" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand relative-filename" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand relative-filename" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand relative-filename" -l slash -d 'Put ./ before a name that has no slash'
complete -c mkfn -n "__fish_mkfn_using_subcommand relative-filename" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand relative-filename" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand relative-filename" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand relative-filename" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand relative-filename" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand relative-filename" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand relative-filename" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand relative-to" -l dir -d 'Give names relative to DIR [default: .]' -r -f -a "(__fish_complete_directories)"
complete -c mkfn -n "__fish_mkfn_using_subcommand relative-to" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand relative-to" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand relative-to" -l slash -d 'Put ./ before a name that has no slash'
complete -c mkfn -n "__fish_mkfn_using_subcommand relative-to" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand relative-to" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand relative-to" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand relative-to" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand relative-to" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand relative-to" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand relative-to" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand mktemp" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand mktemp" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand mktemp" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand mktemp" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand mktemp" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand mktemp" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand mktemp" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand mktemp" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand mktemp" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand if" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand if" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand if" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand if" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand if" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand if" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand if" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand if" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand if" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand iftrue" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand iftrue" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand iftrue" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand iftrue" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand iftrue" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand iftrue" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand iftrue" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand iftrue" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand iftrue" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand and" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand and" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand and" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand and" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand and" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand and" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand and" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand and" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand and" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand or" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand or" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand or" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand or" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand or" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand or" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand or" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand or" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand or" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand intcmp" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand intcmp" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand intcmp" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand intcmp" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand intcmp" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand intcmp" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand intcmp" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand intcmp" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand intcmp" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand foreach" -s f -l makefile -d 'Read FILE as a makefile first; may be repeated' -r -F
complete -c mkfn -n "__fish_mkfn_using_subcommand foreach" -s C -l directory -d 'Change to DIR before anything else' -r -f -a "(__fish_complete_directories)"
complete -c mkfn -n "__fish_mkfn_using_subcommand foreach" -l target -d 'Expand as in the recipe of the target NAME' -r -f
complete -c mkfn -n "__fish_mkfn_using_subcommand foreach" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand foreach" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand foreach" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand foreach" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand foreach" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand foreach" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand foreach" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand foreach" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand foreach" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand let" -s f -l makefile -d 'Read FILE as a makefile first; may be repeated' -r -F
complete -c mkfn -n "__fish_mkfn_using_subcommand let" -s C -l directory -d 'Change to DIR before anything else' -r -f -a "(__fish_complete_directories)"
complete -c mkfn -n "__fish_mkfn_using_subcommand let" -l target -d 'Expand as in the recipe of the target NAME' -r -f
complete -c mkfn -n "__fish_mkfn_using_subcommand let" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand let" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand let" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand let" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand let" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand let" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand let" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand let" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand let" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand call" -s f -l makefile -d 'Read FILE as a makefile first; may be repeated' -r -F
complete -c mkfn -n "__fish_mkfn_using_subcommand call" -s C -l directory -d 'Change to DIR before anything else' -r -f -a "(__fish_complete_directories)"
complete -c mkfn -n "__fish_mkfn_using_subcommand call" -l target -d 'Expand as in the recipe of the target NAME' -r -f
complete -c mkfn -n "__fish_mkfn_using_subcommand call" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand call" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand call" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand call" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand call" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand call" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand call" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand call" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand call" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand eval" -s f -l makefile -d 'Read FILE as a makefile first; may be repeated' -r -F
complete -c mkfn -n "__fish_mkfn_using_subcommand eval" -s C -l directory -d 'Change to DIR before anything else' -r -f -a "(__fish_complete_directories)"
complete -c mkfn -n "__fish_mkfn_using_subcommand eval" -l target -d 'Expand as in the recipe of the target NAME' -r -f
complete -c mkfn -n "__fish_mkfn_using_subcommand eval" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand eval" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand eval" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand eval" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand eval" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand eval" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand eval" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand eval" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand eval" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand value" -s f -l makefile -d 'Read FILE as a makefile first; may be repeated' -r -F
complete -c mkfn -n "__fish_mkfn_using_subcommand value" -s C -l directory -d 'Change to DIR before anything else' -r -f -a "(__fish_complete_directories)"
complete -c mkfn -n "__fish_mkfn_using_subcommand value" -l target -d 'Expand as in the recipe of the target NAME' -r -f
complete -c mkfn -n "__fish_mkfn_using_subcommand value" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand value" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand value" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand value" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand value" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand value" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand value" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand value" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand value" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand origin" -s f -l makefile -d 'Read FILE as a makefile first; may be repeated' -r -F
complete -c mkfn -n "__fish_mkfn_using_subcommand origin" -s C -l directory -d 'Change to DIR before anything else' -r -f -a "(__fish_complete_directories)"
complete -c mkfn -n "__fish_mkfn_using_subcommand origin" -l target -d 'Expand as in the recipe of the target NAME' -r -f
complete -c mkfn -n "__fish_mkfn_using_subcommand origin" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand origin" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand origin" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand origin" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand origin" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand origin" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand origin" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand origin" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand origin" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand flavor" -s f -l makefile -d 'Read FILE as a makefile first; may be repeated' -r -F
complete -c mkfn -n "__fish_mkfn_using_subcommand flavor" -s C -l directory -d 'Change to DIR before anything else' -r -f -a "(__fish_complete_directories)"
complete -c mkfn -n "__fish_mkfn_using_subcommand flavor" -l target -d 'Expand as in the recipe of the target NAME' -r -f
complete -c mkfn -n "__fish_mkfn_using_subcommand flavor" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand flavor" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand flavor" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand flavor" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand flavor" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand flavor" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand flavor" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand flavor" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand flavor" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand shell" -s f -l makefile -d 'Read FILE as a makefile first; may be repeated' -r -F
complete -c mkfn -n "__fish_mkfn_using_subcommand shell" -s C -l directory -d 'Change to DIR before anything else' -r -f -a "(__fish_complete_directories)"
complete -c mkfn -n "__fish_mkfn_using_subcommand shell" -l target -d 'Expand as in the recipe of the target NAME' -r -f
complete -c mkfn -n "__fish_mkfn_using_subcommand shell" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand shell" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand shell" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand shell" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand shell" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand shell" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand shell" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand shell" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand shell" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand file" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand file" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand file" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand file" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand file" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand file" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand file" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand file" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand file" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand info" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand info" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand info" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand info" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand info" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand info" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand info" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand info" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand info" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand warning" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand warning" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand warning" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand warning" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand warning" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand warning" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand warning" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand warning" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand warning" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand error" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand error" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand error" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand error" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand error" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand error" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand error" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand error" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand error" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand print" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand print" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand print" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand print" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand print" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand print" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand print" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand print" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand print" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-targets" -s f -l makefile -d 'Read FILE as a makefile first; may be repeated' -r -F
complete -c mkfn -n "__fish_mkfn_using_subcommand only-targets" -s C -l directory -d 'Change to DIR before anything else' -r -f -a "(__fish_complete_directories)"
complete -c mkfn -n "__fish_mkfn_using_subcommand only-targets" -l target -d 'Expand as in the recipe of the target NAME' -r -f
complete -c mkfn -n "__fish_mkfn_using_subcommand only-targets" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand only-targets" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand only-targets" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-targets" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-targets" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-targets" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-targets" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-targets" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-targets" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-nontargets" -s f -l makefile -d 'Read FILE as a makefile first; may be repeated' -r -F
complete -c mkfn -n "__fish_mkfn_using_subcommand only-nontargets" -s C -l directory -d 'Change to DIR before anything else' -r -f -a "(__fish_complete_directories)"
complete -c mkfn -n "__fish_mkfn_using_subcommand only-nontargets" -l target -d 'Expand as in the recipe of the target NAME' -r -f
complete -c mkfn -n "__fish_mkfn_using_subcommand only-nontargets" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand only-nontargets" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand only-nontargets" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-nontargets" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-nontargets" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-nontargets" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-nontargets" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-nontargets" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-nontargets" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-phony-targets" -s f -l makefile -d 'Read FILE as a makefile first; may be repeated' -r -F
complete -c mkfn -n "__fish_mkfn_using_subcommand only-phony-targets" -s C -l directory -d 'Change to DIR before anything else' -r -f -a "(__fish_complete_directories)"
complete -c mkfn -n "__fish_mkfn_using_subcommand only-phony-targets" -l target -d 'Expand as in the recipe of the target NAME' -r -f
complete -c mkfn -n "__fish_mkfn_using_subcommand only-phony-targets" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand only-phony-targets" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand only-phony-targets" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-phony-targets" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-phony-targets" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-phony-targets" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-phony-targets" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-phony-targets" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-phony-targets" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-generated" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand only-generated" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand only-generated" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-generated" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-generated" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-generated" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-generated" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-generated" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-generated" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-stale" -s f -l makefile -d 'Read FILE as a makefile first; may be repeated' -r -F
complete -c mkfn -n "__fish_mkfn_using_subcommand only-stale" -s C -l directory -d 'Change to DIR before anything else' -r -f -a "(__fish_complete_directories)"
complete -c mkfn -n "__fish_mkfn_using_subcommand only-stale" -l target -d 'Expand as in the recipe of the target NAME' -r -f
complete -c mkfn -n "__fish_mkfn_using_subcommand only-stale" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand only-stale" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand only-stale" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-stale" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-stale" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-stale" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-stale" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-stale" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand only-stale" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand phony" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand phony" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand phony" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand phony" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand phony" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand phony" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand phony" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand phony" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand phony" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand temporary" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand temporary" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand temporary" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand temporary" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand temporary" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand temporary" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand temporary" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand temporary" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand temporary" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand prebuild" -s f -l makefile -d 'Read FILE as a makefile first; may be repeated' -r -F
complete -c mkfn -n "__fish_mkfn_using_subcommand prebuild" -s C -l directory -d 'Change to DIR before anything else' -r -f -a "(__fish_complete_directories)"
complete -c mkfn -n "__fish_mkfn_using_subcommand prebuild" -l target -d 'Expand as in the recipe of the target NAME' -r -f
complete -c mkfn -n "__fish_mkfn_using_subcommand prebuild" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand prebuild" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand prebuild" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand prebuild" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand prebuild" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand prebuild" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand prebuild" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand prebuild" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand prebuild" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand make" -s f -l makefile -d 'Read FILE as a makefile first; may be repeated' -r -F
complete -c mkfn -n "__fish_mkfn_using_subcommand make" -s C -l directory -d 'Change to DIR before anything else' -r -f -a "(__fish_complete_directories)"
complete -c mkfn -n "__fish_mkfn_using_subcommand make" -l target -d 'Expand as in the recipe of the target NAME' -r -f
complete -c mkfn -n "__fish_mkfn_using_subcommand make" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand make" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand make" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand make" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand make" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand make" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand make" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand make" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand make" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand infer-objects" -s f -l makefile -d 'Read FILE as a makefile first; may be repeated' -r -F
complete -c mkfn -n "__fish_mkfn_using_subcommand infer-objects" -s C -l directory -d 'Change to DIR before anything else' -r -f -a "(__fish_complete_directories)"
complete -c mkfn -n "__fish_mkfn_using_subcommand infer-objects" -l target -d 'Expand as in the recipe of the target NAME' -r -f
complete -c mkfn -n "__fish_mkfn_using_subcommand infer-objects" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand infer-objects" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand infer-objects" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand infer-objects" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand infer-objects" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand infer-objects" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand infer-objects" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand infer-objects" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand infer-objects" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand infer-linker" -s f -l makefile -d 'Read FILE as a makefile first; may be repeated' -r -F
complete -c mkfn -n "__fish_mkfn_using_subcommand infer-linker" -s C -l directory -d 'Change to DIR before anything else' -r -f -a "(__fish_complete_directories)"
complete -c mkfn -n "__fish_mkfn_using_subcommand infer-linker" -l target -d 'Expand as in the recipe of the target NAME' -r -f
complete -c mkfn -n "__fish_mkfn_using_subcommand infer-linker" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand infer-linker" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand infer-linker" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand infer-linker" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand infer-linker" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand infer-linker" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand infer-linker" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand infer-linker" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand infer-linker" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand perl" -s f -l makefile -d 'Read FILE as a makefile first; may be repeated' -r -F
complete -c mkfn -n "__fish_mkfn_using_subcommand perl" -s C -l directory -d 'Change to DIR before anything else' -r -f -a "(__fish_complete_directories)"
complete -c mkfn -n "__fish_mkfn_using_subcommand perl" -l target -d 'Expand as in the recipe of the target NAME' -r -f
complete -c mkfn -n "__fish_mkfn_using_subcommand perl" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand perl" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand perl" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand perl" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand perl" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand perl" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand perl" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand perl" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand perl" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand makeperl" -s f -l makefile -d 'Read FILE as a makefile first; may be repeated' -r -F
complete -c mkfn -n "__fish_mkfn_using_subcommand makeperl" -s C -l directory -d 'Change to DIR before anything else' -r -f -a "(__fish_complete_directories)"
complete -c mkfn -n "__fish_mkfn_using_subcommand makeperl" -l target -d 'Expand as in the recipe of the target NAME' -r -f
complete -c mkfn -n "__fish_mkfn_using_subcommand makeperl" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand makeperl" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand makeperl" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand makeperl" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand makeperl" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand makeperl" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand makeperl" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand makeperl" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand makeperl" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand map" -s f -l makefile -d 'Read FILE as a makefile first; may be repeated' -r -F
complete -c mkfn -n "__fish_mkfn_using_subcommand map" -s C -l directory -d 'Change to DIR before anything else' -r -f -a "(__fish_complete_directories)"
complete -c mkfn -n "__fish_mkfn_using_subcommand map" -l target -d 'Expand as in the recipe of the target NAME' -r -f
complete -c mkfn -n "__fish_mkfn_using_subcommand map" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand map" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand map" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand map" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand map" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand map" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand map" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand map" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand map" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand makemap" -s f -l makefile -d 'Read FILE as a makefile first; may be repeated' -r -F
complete -c mkfn -n "__fish_mkfn_using_subcommand makemap" -s C -l directory -d 'Change to DIR before anything else' -r -f -a "(__fish_complete_directories)"
complete -c mkfn -n "__fish_mkfn_using_subcommand makemap" -l target -d 'Expand as in the recipe of the target NAME' -r -f
complete -c mkfn -n "__fish_mkfn_using_subcommand makemap" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand makemap" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand makemap" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand makemap" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand makemap" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand makemap" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand makemap" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand makemap" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand makemap" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand expand" -s f -l makefile -d 'Read FILE as a makefile first; may be repeated' -r -F
complete -c mkfn -n "__fish_mkfn_using_subcommand expand" -s C -l directory -d 'Change to DIR before anything else' -r -f -a "(__fish_complete_directories)"
complete -c mkfn -n "__fish_mkfn_using_subcommand expand" -l target -d 'Expand as in the recipe of the target NAME' -r -f
complete -c mkfn -n "__fish_mkfn_using_subcommand expand" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand expand" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand expand" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand expand" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand expand" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand expand" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand expand" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand expand" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand expand" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand var" -s f -l makefile -d 'Read FILE as a makefile first; may be repeated' -r -F
complete -c mkfn -n "__fish_mkfn_using_subcommand var" -s C -l directory -d 'Change to DIR before anything else' -r -f -a "(__fish_complete_directories)"
complete -c mkfn -n "__fish_mkfn_using_subcommand var" -l target -d 'Expand as in the recipe of the target NAME' -r -f
complete -c mkfn -n "__fish_mkfn_using_subcommand var" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand var" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand var" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand var" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand var" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand var" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand var" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand var" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand var" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand links" -l remove -d 'Remove the links to mkfn instead'
complete -c mkfn -n "__fish_mkfn_using_subcommand links" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand list" -l in -d 'Set the input side alone' -r -f -a "words\t''
lines\t''
null\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand list" -l out -d 'Set the output side alone' -r -f -a "words\t''
lines\t''
null\t''
shell\t''
json\t''"
complete -c mkfn -n "__fish_mkfn_using_subcommand list" -l lines -d 'Read and write a word a line; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand list" -s 0 -l null -d 'Read and write NUL-terminated words; each operand is one word'
complete -c mkfn -n "__fish_mkfn_using_subcommand list" -l exit-status -d 'Exit with status 1 if the result is empty'
complete -c mkfn -n "__fish_mkfn_using_subcommand list" -l gnu -d 'Turn off everything that GNU make lacks'
complete -c mkfn -n "__fish_mkfn_using_subcommand list" -l makepp -d 'Take makepp\'s side where it differs from GNU make'
complete -c mkfn -n "__fish_mkfn_using_subcommand list" -l no-exec -d 'Refuse whatever would run a program or write a file'
complete -c mkfn -n "__fish_mkfn_using_subcommand list" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand completions" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand man" -l help -d 'Print help'
complete -c mkfn -n "__fish_mkfn_using_subcommand help" -l help -d 'Print help'
