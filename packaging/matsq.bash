# Bash completion for matsq. Options and their choices come from --help, so they stay current.
# shellcheck shell=bash
_matsq() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} help words
  if ((COMP_CWORD == 1)); then
    words="--help --version $("$1" --help 2>/dev/null | sed -n '/^Subcommands:/I,/^$/p' |
      awk '/^  [a-z]/ { print $1 }')"
  else
    help=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null)
    if [[ $current == -* ]]; then
      words=$(grep -E '^ +-' <<<"$help" | grep -oE -- '--[a-z-]+')
    else
      words=$(awk -v option="$previous" '$1 == option && $2 ~ /\|/ { gsub(/\|/, " ", $2); print $2 }' <<<"$help")
    fi
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _matsq matsq
