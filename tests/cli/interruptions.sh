#!/usr/bin/env bash
# A count that is killed, interrupted or out of disk resumes to the same tally.
source "$(dirname "$0")/lib.sh"
set -m # or the shell would make its background jobs ignore SIGINT

# Far too long to finish on one thread, so every signal finds it running.
endless=("$MATSQ" count 7 --method sliced --shard 5/11 --backend cpu --threads 1 --checkpoint long)
last_end() { grep -m 1 '"end"' long | tr -dc 0-9; }
has_gone_on() { (($(last_end) > before)); }

"${endless[@]}" >out 2>err &
await_progress long
refused 2 'long is in use' "${endless[@]}"
kill -KILL $!
wait $!

for signal in INT:130 TERM:143 HUP:129 USR1:138 XCPU:152; do
  before=$(last_end)
  env --default-signal "${endless[@]}" >out 2>err &
  await has_gone_on
  kill -"${signal%:*}" $!
  wait $!
  status=$?
  ((status == ${signal#*:})) || fail "SIG${signal%:*} gave status $status"
  has err 'resuming' 'interrupted'
  has_gone_on || fail "no more work was saved"
done
before=$(last_end)
nohup "${endless[@]}" >out 2>err &
await has_gone_on
kill -HUP $!
sleep 0.3
kill -TERM $!
wait $!
(($? == 143)) || fail "SIGHUP stopped a run under nohup"
[[ $(echo long*) == long ]] || fail "files were left behind: $(echo long*)"

# A limit of zero on file size fails writes as a full disk does. Pipes are not limited.
cp long intact
(ulimit -f 0 && exec "${endless[@]}") 2>&1 | cat >err
((PIPESTATUS[0] == 3)) || fail "a failed save did not give status 3"
has err 'cannot write checkpoint long'
cmp long intact || fail "a failed save changed the checkpoint"
refused 2 'long belongs to another job' "$MATSQ" count 5 --checkpoint long
cmp long intact || fail "another job changed the checkpoint"

# The first slice of n = 8 has 10^11 roots, and still a few seconds of it are saved.
for method in sliced orbits; do
  "$MATSQ" count 8 --method $method --shard 0/198 --backend cpu --checkpoint heavy-$method >out 2>err &
  await grep -qs '"split"' heavy-$method
  kill -KILL $!
  wait $!
  has heavy-$method '"split"' '"words"'
done

short=("$MATSQ" count 6 --shard 7/64 --backend cpu)
expect 0 "${short[@]}"
expected=$(digest)
for attempt in KILL:0.01 TERM:0.3 KILL:0.1 INT:0.3; do
  timeout -s "${attempt%:*}" "${attempt#*:}" "${short[@]}" --threads 1 --checkpoint short >out 2>err
done
expect 0 "${short[@]}" --threads 3 --checkpoint short
[[ $(digest) == "$expected" ]] || fail "the resumed tally differs"

# Walks that repeat say how often and for how long, though standard error is no terminal.
await_time() {
  "$MATSQ" "$@" --backend cpu --threads 1 >out 2>err &
  await grep -qs 'an interruption' err
  kill -TERM $!
  wait $!
}
await_time count 6 --power 3 --shard 1/64 --checkpoint cubes
has err 'walking 8 times' 'the 8 walks take about .* in all; an interruption loses up to one walk'
await_time count 6 --order plain --shard 1/64
has err 'the walk takes about .*; an interruption loses all of it$'

expect 0 "$MATSQ" verify 3..5 --checkpoint range
expect 0 "$MATSQ" verify 3..5 --checkpoint range
has err 'resuming n = 3.*100' 'resuming n = 5.*100'

# Root may write anywhere, so it gives up that right.
mkdir shelf && cp range long shelf && chmod a-w shelf
as_reader=()
((EUID != 0)) || as_reader=(setpriv --bounding-set -dac_override --inh-caps -dac_override)
expect 0 "${as_reader[@]}" "$MATSQ" verify 3..5 --checkpoint shelf/range
has out '13711952 +13711952 +agreed'
lacks err cannot
expect 3 "${as_reader[@]}" "${endless[@]::${#endless[@]}-1}" shelf/long
has err 'not finished, and cannot be saved'
chmod u+w shelf
