# The checks that Bats cases and plain scripts share. They work with and without `set -e`.
# shellcheck shell=bash disable=SC2034  # The variables are for the files that source this.
data=$(cd "$(dirname "${BASH_SOURCE[0]}")/../data" && pwd)
tests=$data/../cli

fail() {
  local place=" at line ${BASH_LINENO[-2]}"
  [[ ! -v BATS_TEST_FILENAME ]] || place='' # Bats names the line itself.
  echo "FAILED$place: $*"
  tail -n 30 out err 2>/dev/null || true
  exit 1
}

# expect STATUS COMMAND...: runs it, and leaves its output in the files out and err.
# Descriptor 3 is closed, since Bats waits for every process that holds it.
expect() {
  local wanted=$1 code=0
  shift
  "$@" >out 2>err 3>&- || code=$?
  ((code == wanted)) || fail "$* exited with $code, not $wanted"
}

# has FILE PATTERN...
has() {
  local file=$1 pattern
  shift
  for pattern; do grep -Eq -- "$pattern" "$file" || fail "$file lacks /$pattern/"; done
}

# lacks FILE PATTERN: a missing file or a bad pattern fails too.
lacks() {
  local code=0
  grep -Eq -- "$2" "$1" || code=$?
  ((code != 0)) || fail "$1 has /$2/"
  ((code == 1)) || fail "cannot look for /$2/ in $1"
}

# refused STATUS PATTERN COMMAND...: one line of error and no result.
refused() {
  expect "$1" "${@:3}"
  has err "$2"
  [[ ! -s out && $(grep -vc '^ptxrun:' err) == 1 ]] || fail "${*:3} printed more than one line of error"
}

# The digest that a count printed as text.
digest() { awk '$1 == "digest" { print $2 }' out; }

# await COMMAND...: until it succeeds, for up to a minute, or for await_seconds.
await() {
  local tenths
  for ((tenths = 0; tenths < 10 * ${await_seconds:-60}; ++tenths)); do
    "$@" && return 0
    sleep 0.1
  done
  fail "waited in vain for $*"
}

# Until a checkpoint holds some finished work.
await_progress() { await grep -qs '"begin"' "$1"; }
