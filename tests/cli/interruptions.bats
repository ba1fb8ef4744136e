#!/usr/bin/env bats
# A count that is killed, interrupted or out of disk resumes to the same tally.
source "$BATS_TEST_DIRNAME/cases.bash"

# Far too long to finish on one thread, so every signal finds it running.
endless=("$MATSQ" count 7 --method sliced --shard 5/11 --backend cpu --threads 1 --checkpoint long)

# The cases resume from what this killed run leaves.
setup_file() {
  enter_shared_folder
  start "${endless[@]}"
  await_progress long
  stop_with KILL
}

last_end() { grep -m 1 '"end"' long | tr -dc 0-9; }
has_gone_on() { (($(last_end) > before)); }
nothing_is_left() { [[ $(echo long*) == long ]] || fail "files were left behind: $(echo long*)"; }

# resume [WRAPPER]: starts the endless count from the killed run's files.
resume() {
  cp "$SHARED"/long* .
  before=$(last_end)
  start "$@" "${endless[@]}"
  await grep -qs resuming err
}

# saves_on SIGNAL STATUS: the signal comes before the first regular save is due.
saves_on() {
  resume
  touch -d yesterday long
  kill -"$1" $!
  ends_with "$2"
  has err 'interrupted'
  [[ long -nt $SHARED/long ]] || fail "the checkpoint was not saved"
  (($(last_end) >= before)) || fail "work was lost"
  nothing_is_left
}

# The first slice of n = 8 has 10^11 roots, and still a few seconds of it are saved.
saves_part_of_a_slice() {
  start "$MATSQ" count 8 --method "$1" --shard 0/198 --backend cpu --checkpoint heavy
  await grep -qs '"split"' heavy
  stop_with KILL
  has heavy '"split"' '"words"'
}

# The time is announced though standard error is no terminal.
await_time() {
  start "$MATSQ" "$@" --backend cpu --threads 1
  await grep -qs 'an interruption' err
  stop_with TERM
}

# Root may write anywhere, so it gives up that right.
as_reader() {
  if ((EUID == 0)); then
    setpriv --bounding-set -dac_override --inh-caps -dac_override "$@"
  else
    "$@"
  fi
}

@test "a checkpoint that is in use is refused" {
  resume
  refused 2 'long is in use' "${endless[@]}"
}

@test "SIGINT saves the work and gives status 130" {
  saves_on INT 130
}

@test "SIGTERM saves the work and gives status 143" {
  saves_on TERM 143
}

@test "SIGHUP saves the work and gives status 129" {
  saves_on HUP 129
}

@test "SIGUSR1 saves the work and gives status 138" {
  saves_on USR1 138
}

@test "SIGUSR2 saves the work and gives status 140" {
  saves_on USR2 140
}

@test "SIGXCPU saves the work and gives status 152" {
  saves_on XCPU 152
}

@test "under nohup, a resumed run goes on saving work after SIGHUP" {
  resume nohup
  kill -HUP $!
  await has_gone_on
  kill -TERM $!
  ends_with 143
  nothing_is_left
}

@test "a failed save gives status 3, and leaves the checkpoint as it was" {
  cp "$SHARED/long" .
  # A limit of zero on file size fails writes as a full disk does. Pipes are not limited.
  code=0
  (ulimit -f 0 && exec "${endless[@]}") 2>&1 | cat >err || code=$?
  ((code == 3)) || fail "a failed save did not give status 3"
  has err 'cannot write checkpoint long'
  cmp long "$SHARED/long" || fail "a failed save changed the checkpoint"
}

@test "another job's checkpoint is refused, and left as it was" {
  cp "$SHARED/long" .
  refused 2 'long belongs to another job' "$MATSQ" count 5 --checkpoint long
  cmp long "$SHARED/long" || fail "another job changed the checkpoint"
}

@test "sliced saves a part of a heavy slice" {
  saves_part_of_a_slice sliced
}

@test "orbits saves a part of a heavy slice" {
  saves_part_of_a_slice orbits
}

@test "a count that is cut short again and again resumes to the same tally" {
  short=("$MATSQ" count 6 --shard 7/64 --backend cpu)
  expect 0 "${short[@]}"
  expected=$(digest)
  for attempt in KILL:0.01 TERM:0.3 KILL:0.1 INT:0.3; do
    timeout -s "${attempt%:*}" "${attempt#*:}" "${short[@]}" --threads 1 --checkpoint short >out 2>err || true
  done
  expect 0 "${short[@]}" --threads 3 --checkpoint short
  [[ $(digest) == "$expected" ]] || fail "the resumed tally differs"
}

@test "walks that repeat say how often and for how long" {
  await_time count 6 --power 3 --shard 1/64 --checkpoint cubes
  has err 'walking 8 times' 'the 8 walks take about .* in all; an interruption loses up to one walk'
}

@test "a single walk says that an interruption loses all of it" {
  await_time count 6 --order plain --shard 1/64
  has err 'the walk takes about .*; an interruption loses all of it$'
}

@test "a range resumes each of its sizes" {
  expect 0 "$MATSQ" verify 3..5 --checkpoint range
  expect 0 "$MATSQ" verify 3..5 --checkpoint range
  has err 'resuming n = 3.*100' 'resuming n = 5.*100'
}

@test "a finished checkpoint can be read from a folder that cannot be written" {
  mkdir shelf
  expect 0 "$MATSQ" verify 3..5 --checkpoint shelf/range
  chmod a-w shelf
  expect 0 as_reader "$MATSQ" verify 3..5 --checkpoint shelf/range
  has out '13711952 +13711952 +agreed'
  lacks err cannot
}

@test "an unfinished checkpoint is refused in a folder that cannot be written" {
  mkdir shelf
  cp "$SHARED/long" shelf
  chmod a-w shelf
  expect 3 as_reader "${endless[@]::${#endless[@]}-1}" shelf/long
  has err 'not finished, and cannot be saved'
}
