#!/usr/bin/env bats
# No file that matsq writes is left wrong: not by a second writer, a kill, or a redirection.
source "$BATS_TEST_DIRNAME/cases.bash"

bitset=(count 6 --shard 1/256 --backend cpu --threads 1 --bitset)

setup_file() {
  enter_shared_folder
  expect 0 "$MATSQ" "${bitset[@]}" alone.bin --method gray
}

# held FILE ARGUMENTS...: starts a run that writes the file, and stops it once it has the lock.
held() {
  "$MATSQ" "${@:2}" >held.out 2>held.err 3>&- &
  await test -e "$1.matsq-lock"
  await grep -qs . held.out held.err
  kill -STOP $!
}

nothing_is_left() { [[ -z $(find . -name '*.matsq-*') ]] || fail "a lock or a part of a file is still there"; }

@test "the check lacks fails for a missing file, a bad pattern and a match" {
  echo text >file
  for misuse in 'missing x' 'file (' 'file text'; do
    # shellcheck disable=SC2086  # two arguments
    if (lacks $misuse) >/dev/null 2>&1; then fail "lacks $misuse passed"; fi
  done
}

@test "a second writer is refused, and does not spoil the file" {
  held x.bin "${bitset[@]}" x.bin
  refused 2 'x.bin is in use by another process' "$MATSQ" "${bitset[@]}" x.bin
  refused 2 'in use by another process' "$MATSQ" count 3 --checkpoint x.bin
  refused 2 'in use by another process' "$MATSQ" limits --plot x.bin
  kill -CONT $!
  ends_with 0
  cmp x.bin "$SHARED/alone.bin" || fail "a second writer spoilt the file"
  nothing_is_left
}

@test "the tally is printed even if its set cannot be saved at the end" {
  held x.bin "${bitset[@]}" x.bin
  mkdir x.bin
  kill -CONT $!
  ends_with 3
  has held.out '^digest '
  has held.err 'cannot write x.bin'
}

@test "a file system without locks gets one notice, and the file" {
  # Such a file system answers ENOLCK, ENOSYS or 524.
  for error in 37 38 524; do
    for writer in 'count 3 --backend cpu --checkpoint' 'count 3 --backend cpu --bitset' 'limits --plot'; do
      # shellcheck disable=SC2086  # several arguments
      MATSQ_FAULT=$error LD_PRELOAD=$NO_FLOCK expect 0 "$MATSQ" $writer unlocked
      [[ -s unlocked && $(grep -c 'has no locks' err) == 1 ]] || fail "no file, or not one notice"
      rm unlocked
    done
  done
  nothing_is_left
}

@test "an I/O error in locking is an error" {
  MATSQ_FAULT=5 LD_PRELOAD=$NO_FLOCK refused 3 'cannot lock' "$MATSQ" limits --plot x.bin
}

@test "two writers without a lock each leave a whole file" {
  MATSQ_FAULT=38 LD_PRELOAD=$NO_FLOCK held x.bin "${bitset[@]}" x.bin
  MATSQ_FAULT=38 LD_PRELOAD=$NO_FLOCK expect 0 "$MATSQ" count 4 --bitset x.bin
  kill -CONT $!
  ends_with 0
  cmp x.bin "$SHARED/alone.bin" || fail "two writers without a lock spoilt the file"
  nothing_is_left
}

@test "the next run removes what a killed run left" {
  held y.bin count 6 --shard 1/16 --backend cpu --threads 1 --bitset y.bin
  stop_with KILL
  expect 0 "$MATSQ" count 2 --bitset y.bin
  expect 0 "$MATSQ" count 2 --checkpoint done.json
  touch done.json.matsq-new
  expect 0 "$MATSQ" count 2 --checkpoint done.json
  nothing_is_left
}

@test "stress holds its chart against a second writer" {
  held plot.svg stress --for 20s --backend cpu --threads 1 --plot plot.svg
  refused 2 'plot.svg is in use' "$MATSQ" limits --plot plot.svg
}

@test "a set or a checkpoint is not written to a standard stream" {
  echo kept >log
  for option in --bitset --checkpoint; do
    for name in /dev/stdout log -; do
      code=0
      # shellcheck disable=SC2094  # which is the mistake
      "$MATSQ" count 2 $option $name >>log 2>err || code=$?
      ((code == 2)) || fail "$option $name was not refused"
      has err 'standard stream'
    done
  done
  has log '^kept$'
  [[ ! -e ./- ]] || fail "a file named - was written"
}

@test "a chart on standard output is appended to a log" {
  echo kept >log
  for name in /dev/stdout -; do "$MATSQ" limits --plot $name >>log || fail "--plot $name failed"; done
  has log '^kept$' '^alpha '
  [[ $(grep -c '</svg>' log) == 2 && ! -e ./- ]] || fail "the charts are not in the log"
}

@test "a chart is not appended to JSON or CSV" {
  for call in 'limits --json' 'stress --json' 'bench --json' 'bench --csv'; do
    for name in /dev/stdout -; do
      # shellcheck disable=SC2086  # several arguments
      refused 2 'cannot share standard output' "$MATSQ" $call --plot $name
    done
  done
}

@test "a chart does not replace standard input" {
  echo kept >log
  # shellcheck disable=SC2094  # which is the mistake
  refused 2 'standard stream' "$MATSQ" limits --plot log <log
}

@test "a chart can go to /dev/null" {
  expect 0 "$MATSQ" limits --plot /dev/null
}

@test "an interrupted range prints the sizes that were finished" {
  start "$MATSQ" verify 4..6 --json --backend cpu --threads 1 --checkpoint range.json
  await grep -qs 13711952 range.json
  kill -INT $!
  ends_with 130
  has out '^\[$' '"n": 4' '"n": 5' '^]$'
  lacks out '"n": 6'
}
