# Sourced by each Bats file, which gets the program in MATSQ. Every case runs in its own scratch folder.
# This keeps to what Bats 1.2.1 has, which is the release in Ubuntu 22.04.
# shellcheck shell=bash
source "$BATS_TEST_DIRNAME/checks.sh"

# A file that defines its own setup calls this first.
enter_scratch() {
  set -uo pipefail
  usual_path=$PATH
  scratch=$(mktemp -d)
  cd "$scratch" || exit
}

setup() { enter_scratch; }

teardown() {
  # A case may have filled PATH with folders in its scratch folder.
  PATH=$usual_path
  kill_jobs
  cd / || exit
  chmod -R u+w "$scratch"
  rm -rf "$scratch"
}

# For setup_file, whose results the cases read from the folder SHARED.
enter_shared_folder() {
  shared_folder=$(mktemp -d)
  export SHARED=$shared_folder
  cd "$SHARED" || exit
}

remove_shared_folder() {
  kill_jobs
  cd / || exit
  [[ ! -v shared_folder ]] || rm -rf "$shared_folder"
}

teardown_file() { remove_shared_folder; }

# A job may be stopped, or may catch the other signals.
kill_jobs() {
  local job
  for job in $(jobs -p); do
    kill -KILL "$job" 2>/dev/null || true
    wait "$job" 2>/dev/null || true
  done
}

# start COMMAND...: runs it in the background as $!, with its output in the files out and err.
# The shell would otherwise make it ignore SIGINT.
start() {
  rm -f out err
  env --default-signal "$@" >out 2>err 3>&- &
}

# ends_with STATUS: waits for the last background job.
ends_with() {
  local code=0
  wait $! || code=$?
  ((code == $1)) || fail "the background job exited with $code, not $1"
}

# stop_with SIGNAL: ends the last background job, whatever its status then is.
stop_with() {
  kill -"$1" $!
  wait $! 2>/dev/null || true
}
