# shellcheck shell=bash
# Completions for mkfn. `mkfn completions bash` writes this file.

# Offers those lines of standard input that continue the word. They are never expanded.
_mkfn_offer() {
  local name
  while IFS= read -r name; do
    [[ $name == "$current"* ]] && printf -v name %q "$name" && COMPREPLY+=("$name")
  done
  return 0
}

_mkfn_words() { _mkfn_offer < <(printf '%s\n' "$@"); }

_mkfn_ask() { _mkfn_offer < <("${COMP_WORDS[0]/#\~/$HOME}" --static --quiet "${makefile[@]}" "$1" 2>/dev/null </dev/null); }

_mkfn() {
  local current=${COMP_WORDS[COMP_CWORD]} command='' option='' word makefile=() flags=(--help)
  local commands='dir notdir suffix basename addsuffix addprefix join abspath absolute-filename dir-noslash subpath match subst patsubst strip findstring filter filter-out sort word wordlist words firstword lastword xargs upper lower quote one-word uniq reverse version-sort shard batch wildcard realpath absolute-filename-nolink filesubst filter-out-dirs first-available findfile find-program find-upwards find-first-upwards relative-filename relative-to mktemp ls-files existing root-of resolve if iftrue and or intcmp foreach let call eval value origin flavor shell file info warning error print only-targets only-nontargets only-phony-targets only-generated only-stale phony temporary prebuild make infer-objects infer-linker perl makeperl map makemap expand var vars targets recipe links list completions man help'
  COMPREPLY=()
  [[ $current == = ]] && current=''
  for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    [[ $option && $word == = ]] && continue
    case $option in
      -f|--makefile|--file|-C|--directory|-I|--include-dir) makefile+=("$option" "${word/#\~/$HOME}") ;;
    esac
    case $option$word in
      --default|--dir|--directory|--file|--format|--from|--goal|--in|--include-dir|--length|--makefile|--out|--path|--suffix|--target|-C|-I|-f) option=$word; continue ;;
      -[fCI]?*|--makepp) [[ $option ]] || makefile+=("$word") ;;
      [a-z]*) command=${command:-${word//_/-}} ;;
    esac
    option=''
  done
  [[ $command ]] || flags+=(--version --lines -0 --null --in --out --format --whole --exit-status --quiet --gnu --makepp --no-exec -f --makefile --file -C --directory --target --goal -I --include-dir -e --environment-overrides -r --no-builtin-rules -R --no-builtin-variables --remake --static)
  case $command in dir|notdir|suffix|basename|addsuffix|addprefix|join|abspath|absolute-filename|dir-noslash|subst|patsubst|strip|findstring|filter|filter-out|sort|word|wordlist|words|firstword|lastword|xargs|wildcard|realpath|absolute-filename-nolink|filesubst|filter-out-dirs|first-available|findfile|find-program|find-upwards|find-first-upwards|relative-filename|relative-to|mktemp|if|iftrue|and|or|intcmp|file|info|warning|error|print|phony|temporary) flags+=(--lines -0 --null --in --out --exit-status --gnu --makepp --no-exec) ;; esac
  case $command in join|filter|filter-out) flags+=(--from) ;; esac
  case $command in subpath|match|upper|lower|quote|one-word|uniq|reverse|version-sort|shard|batch|ls-files|existing|root-of|resolve|list) flags+=(--lines -0 --null --in --out --format --whole --exit-status --quiet --gnu --makepp --no-exec) ;; esac
  case $command in xargs) flags+=(--suffix --length) ;; esac
  case $command in uniq) flags+=(--last) ;; esac
  case $command in findfile) flags+=(--path) ;; esac
  case $command in relative-filename) flags+=(--slash) ;; esac
  case $command in relative-to) flags+=(--dir --slash) ;; esac
  case $command in ls-files) flags+=(--no-ignore) ;; esac
  case $command in foreach|let|call|eval|value|origin|flavor|shell|only-targets|only-nontargets|only-phony-targets|only-generated|only-stale|prebuild|make|infer-objects|infer-linker|perl|makeperl|map|makemap) flags+=(-f --makefile -C --directory --target --lines -0 --null --in --out --exit-status --gnu --makepp --no-exec) ;; esac
  case $command in expand|var|vars|targets|recipe) flags+=(-f --makefile --file -C --directory --target --goal -I --include-dir -e --environment-overrides -r --no-builtin-rules -R --no-builtin-variables --remake --static --lines -0 --null --in --out --format --whole --exit-status --quiet --gnu --makepp --no-exec) ;; esac
  case $command in var) flags+=(--default) ;; esac
  case $command in vars|targets) flags+=(--describe) ;; esac
  case $command in links) flags+=(--remove) ;; esac
  # shellcheck disable=SC2086
  case $option in
    --in|--format) _mkfn_words words lines null shell json git sep= ;;
    --out) _mkfn_words words lines null shell json sep= ;;
    --target|--goal) _mkfn_ask targets ;;
    '') case $current in
      -*) _mkfn_words "${flags[@]}" ;;
      *) case $command in
        ''|help) _mkfn_words $commands ;;
        completions) _mkfn_words bash zsh fish ;;
        call|value|origin|flavor|var) _mkfn_ask vars ;;
        prebuild|make|recipe) _mkfn_ask targets ;;
      esac ;;
    esac ;;
  esac
}

complete -F _mkfn -o bashdefault -o default mkfn
