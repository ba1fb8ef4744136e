#!/usr/bin/env bash
# No file that matsq writes is left wrong: not by a second writer, a kill, or a redirection.
source "$(dirname "$0")/lib.sh"

echo text >file
for misuse in 'missing x' 'file (' 'file text'; do
  # shellcheck disable=SC2086  # two arguments
  if (lacks $misuse) >/dev/null 2>&1; then fail "lacks $misuse passed"; fi
done

# held FILE ARGUMENTS...: starts a run that writes the file, and stops it once it has the lock.
held() {
  rm -f held.out held.err
  "$MATSQ" "${@:2}" >held.out 2>held.err &
  await test -e "$1.matsq-lock"
  await grep -qs . held.out held.err
  kill -STOP $!
}
bitset=(count 6 --shard 1/256 --backend cpu --threads 1 --bitset)

held x.bin "${bitset[@]}" x.bin
refused 2 'x.bin is in use by another process' "$MATSQ" "${bitset[@]}" x.bin
refused 2 'in use by another process' "$MATSQ" count 3 --checkpoint x.bin
refused 2 'in use by another process' "$MATSQ" limits --plot x.bin
kill -CONT $!
wait $! || fail "the first writer failed"
expect 0 "$MATSQ" "${bitset[@]}" alone.bin --method gray
cmp x.bin alone.bin || fail "a second writer spoilt the file"

# A file system without locks answers ENOLCK, ENOSYS or 524. An I/O error is still an error.
for error in 37 38 524; do
  for output in 'count 3 --backend cpu --checkpoint' 'count 3 --backend cpu --bitset' 'limits --plot'; do
    # shellcheck disable=SC2086  # several arguments
    MATSQ_FAULT=$error LD_PRELOAD=$NO_FLOCK expect 0 "$MATSQ" $output unlocked
    [[ -s unlocked && $(grep -c 'has no locks' err) == 1 ]] || fail "no file, or not one notice"
    rm unlocked
  done
done
MATSQ_FAULT=5 LD_PRELOAD=$NO_FLOCK refused 3 'cannot lock' "$MATSQ" limits --plot x.bin

# Two writers without a lock each leave a whole file.
MATSQ_FAULT=38 LD_PRELOAD=$NO_FLOCK held x.bin "${bitset[@]}" x.bin
MATSQ_FAULT=38 LD_PRELOAD=$NO_FLOCK expect 0 "$MATSQ" count 4 --bitset x.bin
kill -CONT $!
wait $! || fail "the first writer failed"
cmp x.bin alone.bin || fail "two writers without a lock spoilt the file"

held y.bin count 6 --shard 1/16 --backend cpu --threads 1 --bitset y.bin
kill -KILL $!
wait $! 2>/dev/null
expect 0 "$MATSQ" count 2 --bitset y.bin
expect 0 "$MATSQ" count 2 --checkpoint done.json
touch done.json.matsq-new
expect 0 "$MATSQ" count 2 --checkpoint done.json
[[ -z $(find . -name '*.matsq-*') ]] || fail "what a killed run left is still there"

held plot.svg stress --for 10m --backend cpu --threads 1 --plot plot.svg
refused 2 'plot.svg is in use' "$MATSQ" limits --plot plot.svg
kill -KILL $!
wait $! 2>/dev/null

echo kept >log
for option in --bitset --checkpoint; do
  for name in /dev/stdout log -; do
    # shellcheck disable=SC2094  # which is the mistake
    "$MATSQ" count 2 $option $name >>log 2>err
    (($? == 2)) || fail "$option $name was not refused"
    has err 'standard stream'
  done
done
for name in /dev/stdout -; do "$MATSQ" limits --plot $name >>log || fail "--plot $name failed"; done
has log '^kept$' '^alpha '
[[ $(grep -c '</svg>' log) == 2 && ! -e ./- ]] || fail "the charts are not in the log"
# shellcheck disable=SC2094  # which is the mistake
refused 2 'standard stream' "$MATSQ" limits --plot log <log
expect 0 "$MATSQ" limits --plot /dev/null

# An interrupted range prints the sizes that were finished.
env --default-signal "$MATSQ" verify 4..6 --json --backend cpu --threads 1 --checkpoint range.json >out 2>err &
await grep -qs 13711952 range.json
kill -INT $!
wait $!
(($? == 130)) || fail "the range was not interrupted"
has out '^\[$' '"n": 4' '"n": 5' '^]$'
lacks out '"n": 6'
