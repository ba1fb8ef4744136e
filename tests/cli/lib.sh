# Sourced by the command-line tests, which get the program in MATSQ and run in a scratch folder.
# shellcheck shell=bash
set -uo pipefail
# shellcheck disable=SC2034  # for the scripts that source this
data=$(cd "$(dirname "${BASH_SOURCE[0]}")/../data" && pwd) tests=$data/../cli
scratch=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null; rm -rf "$scratch"' EXIT
cd "$scratch" || exit 1

fail() {
  echo "FAILED at line ${BASH_LINENO[-2]}: $*"
  tail -n 30 out err
  exit 1
}

# expect STATUS COMMAND...: runs it, and leaves its output in the files out and err.
expect() {
  local wanted=$1 status=0
  shift
  "$@" >out 2>err || status=$?
  ((status == wanted)) || fail "$* exited with $status, not $wanted"
}

# has FILE PATTERN...
has() {
  local file=$1 pattern
  shift
  for pattern; do grep -Eq -- "$pattern" "$file" || fail "$file lacks /$pattern/"; done
}

# lacks FILE PATTERN: a missing file or a bad pattern fails too.
lacks() {
  local status=0
  grep -Eq -- "$2" "$1" || status=$?
  ((status != 0)) || fail "$1 has /$2/"
  ((status == 1)) || fail "cannot look for /$2/ in $1"
}

# refused STATUS PATTERN COMMAND...: one line of error and no result.
refused() {
  expect "$1" "${@:3}"
  has err "$2"
  [[ ! -s out && $(grep -vc '^ptxrun:' err) == 1 ]] || fail "${*:3} printed more than one line of error"
}

# The digest that a count printed as text.
digest() { awk '$1 == "digest" { print $2 }' out; }

# await COMMAND...: until it succeeds, for up to a minute.
await() {
  for _ in {1..600}; do
    "$@" && return
    sleep 0.1
  done
  fail "waited in vain for $*"
}

# Until a checkpoint holds some finished work.
await_progress() { await grep -qs '"begin"' "$1"; }
