# shellcheck shell=bash
# Completions for mkfn. `mkfn completions bash` writes this file.

# Splits the line up to the cursor into words and the current one, unquoted. COMP_WORDS is also split at : and =.
# bash replaces only the end of the current word: all after its first `kept` characters.
_mkfn_split() {
  local line=${COMP_LINE:0:COMP_POINT} letter started='' escaped='' index
  for ((index = 0; index < ${#line}; index++)); do
    letter=${line:index:1}
    if [[ $escaped ]]; then
      current+=$letter escaped=''
    elif [[ $letter == "$quote" ]]; then
      quote=''
    elif [[ $letter == \\ && $quote != \' ]]; then
      escaped=1 started=1
    elif [[ $quote ]]; then
      current+=$letter
    elif [[ $letter == [\'\"] ]]; then
      quote=$letter started=1 quoted_from=${#current}
    elif [[ $letter == [[:space:]] ]]; then
      [[ $started ]] && words+=("$current")
      current='' started='' kept=0
    else
      current+=$letter started=1
      [[ $letter == [:=] && $COMP_WORDBREAKS == *"$letter"* ]] && kept=${#current}
    fi
  done
  [[ $quote ]] && kept=$quoted_from
}

# Offers those lines of standard input that continue the word. They are never expanded.
_mkfn_offer() {
  local name
  while IFS= read -r name; do
    name=$prefix$name
    [[ $name == "$current"* ]] || continue
    name=${name:kept}
    if [[ -z $quote ]]; then
      printf -v name %q "$name"
    elif [[ $name == *[\'\"\\\$\`!]* ]]; then
      continue
    fi
    COMPREPLY+=("$name")
  done
}

_mkfn_words() { _mkfn_offer < <(printf '%s\n' "$@"); }

_mkfn_ask() { _mkfn_offer < <("$program" --static --quiet "${makefile[@]}" "$1" 2>/dev/null </dev/null); }

_mkfn() {
  local words=() current='' quote='' kept=0 quoted_from=0 prefix=''
  local command='' is_pipe='' option='' word makefile=() flags=(--help)
  local commands='dir notdir suffix basename addsuffix addprefix join abspath absolute-filename dir-noslash subpath match subst patsubst replace strip findstring filter filter-out sort word wordlist words firstword lastword xargs upper lower quote one-word uniq duplicates reverse version-sort semver-sort shard batch wildcard realpath absolute-filename-nolink filesubst filter-out-dirs first-available findfile find-program find-upwards find-first-upwards relative-filename relative-to mktemp ls-files not-ignored existing missing root-of resolve if iftrue and or intcmp foreach let call eval value origin flavor shell file info warning error print only-targets only-nontargets only-phony-targets only-generated only-stale phony temporary prebuild make infer-objects infer-linker perl makeperl map makemap pipe run each derive rename expand var vars targets recipe prerequisites affected links list completions man help'
  local steps='dir notdir suffix basename addsuffix addprefix join abspath absolute-filename dir-noslash subpath match subst patsubst replace strip findstring filter filter-out sort word wordlist words firstword lastword xargs upper lower quote uniq duplicates reverse version-sort semver-sort shard batch wildcard realpath absolute-filename-nolink filesubst filter-out-dirs first-available findfile find-program find-upwards find-first-upwards relative-filename relative-to ls-files not-ignored existing missing root-of resolve foreach let info warning error print only-targets only-nontargets only-phony-targets only-generated only-stale phony temporary prebuild make infer-objects infer-linker map makemap run each derive rename expand var vars targets prerequisites affected'
  COMPREPLY=()
  _mkfn_split
  local program=${words[0]/#\~/$HOME}
  [[ ${program##*/} == mk-* ]] && command=${program##*/} command=${command#mk-} program=mkfn
  for word in "${words[@]:1}"; do
    case $option in
      -f|--makefile|--file|-C|--directory|-I|--include-dir) makefile+=("$option" "${word/#\~/$HOME}") ;;
    esac
    case $option$word in
      --default|--dir|--directory|--file|--format|--from|--goal|--in|--include-dir|--jobs|--length|--makefile|--max-names|--out|--path|--suffix|--target|--type|--weights|-C|-I|-f|-j|-n|-t) option=$word; continue ;;
      -[fCI]?*|--makefile=*|--file=*|--directory=*|--include-dir=*|--makepp) [[ $option ]] || makefile+=("$word") ;;
      +) [[ $is_pipe && $command != run && $command != each ]] && command=pipe ;;
      [a-z]*) [[ -z $command || $command == pipe ]] && command=${word//_/-} ;;
    esac
    [[ $command == pipe ]] && is_pipe=1
    option=''
  done
  [[ -z $option && $current == --*=* ]] && option=${current%%=*} prefix=$option=
  [[ $command && -z $is_pipe ]] || flags+=(--version --lines -0 --null --in --out --json --format --whole --exit-status --quiet --strict --gnu --makepp --no-exec --literal --ignore-case -f --makefile --file -C --directory --target --goal -I --include-dir -e --environment-overrides -r --no-builtin-rules -R --no-builtin-variables --remake --static)
  case $command in dir|notdir|suffix|basename|addsuffix|addprefix|join|abspath|absolute-filename|dir-noslash|subst|patsubst|strip|findstring|filter|filter-out|sort|word|wordlist|words|firstword|lastword|xargs|wildcard|realpath|absolute-filename-nolink|filesubst|filter-out-dirs|first-available|findfile|find-program|find-upwards|find-first-upwards|relative-filename|relative-to|mktemp|if|iftrue|and|or|intcmp|file|info|warning|error|print|phony|temporary) flags+=(--lines -0 --null --in --out --exit-status --gnu --makepp --no-exec) ;; esac
  case $command in join|filter|filter-out) flags+=(--from) ;; esac
  case $command in subpath|match|upper|lower|quote|one-word|uniq|reverse|version-sort|shard|batch|ls-files|existing|root-of|resolve) flags+=(--lines -0 --null --in --out --format --whole --exit-status --quiet --gnu --makepp --no-exec) ;; esac
  case $command in replace) flags+=(--ignore-case --lines -0 --null --in --out --json --format --whole --exit-status --quiet --strict --gnu --makepp --no-exec) ;; esac
  case $command in xargs) flags+=(--suffix --length) ;; esac
  case $command in uniq) flags+=(--last) ;; esac
  case $command in duplicates) flags+=(--ignore-case --lines -0 --null --in --out --json --format --whole --exit-status --quiet --gnu --makepp --no-exec) ;; esac
  case $command in semver-sort|not-ignored) flags+=(--lines -0 --null --in --out --json --format --whole --exit-status --quiet --gnu --makepp --no-exec) ;; esac
  case $command in shard) flags+=(--weights) ;; esac
  case $command in findfile) flags+=(--path) ;; esac
  case $command in relative-filename) flags+=(--slash) ;; esac
  case $command in relative-to) flags+=(--dir --slash) ;; esac
  case $command in ls-files) flags+=(--no-ignore) ;; esac
  case $command in missing|run|list) flags+=(--lines -0 --null --in --out --json --format --whole --exit-status --quiet --strict --gnu --makepp --no-exec) ;; esac
  case $command in foreach|let|call|eval|value|origin|flavor|shell|only-targets|only-nontargets|only-phony-targets|only-generated|only-stale|prebuild|make|infer-objects|infer-linker|perl|makeperl|map|makemap) flags+=(-f --makefile -C --directory --target --lines -0 --null --in --out --exit-status --gnu --makepp --no-exec) ;; esac
  case $command in pipe|each|derive|rename|expand|var|vars|targets|recipe|prerequisites|affected) flags+=(-f --makefile --file -C --directory --target --goal -I --include-dir -e --environment-overrides -r --no-builtin-rules -R --no-builtin-variables --remake --static --lines -0 --null --in --out --json --format --whole --exit-status --quiet --strict --gnu --makepp --no-exec) ;; esac
  case $command in run) flags+=(-j --jobs -n --max-names --halt -v --verbose --dry-run) ;; esac
  case $command in each) flags+=(--sh -j --jobs --halt -v --verbose --dry-run) ;; esac
  case $command in derive) flags+=(--sh --update -j --jobs --halt -v --verbose --dry-run) ;; esac
  case $command in rename) flags+=(-v --verbose --dry-run) ;; esac
  case $command in var) flags+=(--default) ;; esac
  case $command in vars|targets) flags+=(--describe) ;; esac
  case $command in links) flags+=(--remove) ;; esac
  # shellcheck disable=SC2086
  case $option in
    --in|--format) _mkfn_words words lines null shell flags json git git-status sep= ;;
    --out) _mkfn_words words lines null shell flags json sep= ;;
    --target|--goal) _mkfn_ask targets ;;
    '') case $current in
      -*) _mkfn_words "${flags[@]}" ;;
      *) case $command in
        '') _mkfn_words $commands ;;
        help) _mkfn_words $commands formats patterns ;;
        pipe) _mkfn_words $steps ;;
        completions) _mkfn_words bash zsh fish ;;
        call|value|origin|flavor|var) _mkfn_ask vars ;;
        prebuild|make|derive|rename|recipe|prerequisites) _mkfn_ask targets ;;
      esac ;;
    esac ;;
  esac
}

complete -F _mkfn -o bashdefault -o default mkfn mk-dir mk-notdir mk-suffix mk-basename mk-addsuffix mk-addprefix mk-join mk-abspath mk-absolute-filename mk-dir-noslash mk-subpath mk-match mk-subst mk-patsubst mk-replace mk-strip mk-findstring mk-filter mk-filter-out mk-sort mk-word mk-wordlist mk-words mk-firstword mk-lastword mk-xargs mk-upper mk-lower mk-quote mk-one-word mk-uniq mk-duplicates mk-reverse mk-version-sort mk-semver-sort mk-shard mk-batch mk-wildcard mk-realpath mk-absolute-filename-nolink mk-filesubst mk-filter-out-dirs mk-first-available mk-findfile mk-find-program mk-find-upwards mk-find-first-upwards mk-relative-filename mk-relative-to mk-mktemp mk-ls-files mk-not-ignored mk-existing mk-missing mk-root-of mk-resolve mk-if mk-iftrue mk-and mk-or mk-intcmp mk-foreach mk-let mk-call mk-eval mk-value mk-origin mk-flavor mk-shell mk-file mk-info mk-warning mk-error mk-print mk-only-targets mk-only-nontargets mk-only-phony-targets mk-only-generated mk-only-stale mk-phony mk-temporary mk-prebuild mk-make mk-infer-objects mk-infer-linker mk-perl mk-makeperl mk-map mk-makemap mk-pipe
