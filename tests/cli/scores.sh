#!/usr/bin/env bash
# The commands bench and stress. No time is judged.
source "$(dirname "$0")/lib.sh"
export MATSQ_OPENCL=off
old=$data/format-1/bench.json

"$MATSQ" bench --score --backend cpu --time-limit 0 --json >mine.json 2>err
has mine.json '"headline"' '"method": "gray"' '"method": "sliced"' '"caveat": "too few runs'
lacks mine.json '"name": "limit|plain|n = 7'
name=$(grep -m 1 -oP '"name": "\K[^"]+' mine.json)
for command in devices 'stress --for 0.1s --backend cpu' 'bench --show mine.json'; do
  # shellcheck disable=SC2086  # several arguments
  expect 0 "$MATSQ" $command
  grep -qF "$name" out || fail "$command does not say $name"
done

expect 0 "$MATSQ" bench --score --backend cpu --time-limit 0
lacks out '.{81}'
head -n 2 out | grep -q 'matrices/s' || fail "the rate does not come first"

{ echo 'matsq: measuring only the CPU' && cat mine.json; } >=noisy.json
expect 0 "$MATSQ" bench --show mine.json =noisy.json "$old" --plot all.svg
has out '^report +device +method +matrices/s +spread' '^=noisy.json .* sliced ' 'bench.json +cpu: .* sliced '
lacks out 'bench.json .* gray ' # which was the plain order
has all.svg 'Method sliced' '\(mine.json\)' 'Caveat: too few runs'
expect 0 "$MATSQ" bench --show mine.json =noisy.json --label '300 W, [limit]' '' --plot all.svg
has all.svg '\(300 W, \[limit\]\)' '\(=noisy.json\)'
refused 2 'one text for each report, so 1 and not 3' "$MATSQ" bench --score --label 300 W limit
refused 2 'mine.json has no rows of what' "$MATSQ" bench --show mine.json --backend cuda
expect 0 "$MATSQ" bench --show mine.json --threads 2 --time-limit 5
has err '--threads has no effect with --show' '--time-limit has no effect'
expect 0 "$MATSQ" bench --show mine.json --show =noisy.json --csv
has out '^report,device,method,' "^\"'=noisy.json\",\".*\",gray,[0-9]+,"

cp mine.json kept.json && ln -s mine.json link.svg
refused 2 'is an input' "$MATSQ" bench --show mine.json --plot mine.json
refused 2 'is an input' "$MATSQ" bench --compare mine.json --plot link.svg
cmp -s mine.json kept.json || fail "a report was replaced"
for command in 'stress --for 1h30m' bench limits; do
  # shellcheck disable=SC2086  # several arguments
  refused 3 'cannot write missing/plot.svg' "$MATSQ" $command --plot missing/plot.svg
done

expect 0 "$MATSQ" bench --only gray --backend cpu --threads 1 --time-limit 0 --memory 1G --json
has err 'at most 1 GiB'
has out 'it takes 8 GiB, and (--memory allows 1 GiB|there is room)'
cp out gray.json
refused 2 'nothing alike: gray.json has "gray, n = 6", and .* has .*"sliced, n = 6"' \
  "$MATSQ" bench --show gray.json --compare "$old" --plot none.svg
[[ ! -e none.svg ]] || fail "a chart of nothing was drawn"
refused 2 'suite sliced runs on --backend cpu or cuda, not on opencl, which has gray' "$MATSQ" bench --only sliced --backend opencl
refused 2 'suites are' "$MATSQ" bench --only everything
refused 2 'has only the suites' "$MATSQ" bench --score --only sqrt

# Just over the limit of 30 days, so each part was read.
for time in 720h1m '30 days 1 second' '43201 minutes'; do refused 2 'at most 30 days' "$MATSQ" stress --for "$time"; done
refused 2 'at most 30 days' "$MATSQ" stress --for 31 days
for time in ever 1h30 10ms 1m1h 1..5s ''; do refused 2 'time such as' "$MATSQ" stress --for "$time"; done

# A stop is no interval.
"$MATSQ" stress --for 3s --backend cpu --threads 1 --json --label 'in winter' >out 2>err &
await grep -qs matrices/s err
kill -STOP $! && sleep 2.1 && kill -CONT $!
wait $! || fail "stress failed after a stop"
lacks out '"lowest_rate": 0'

cp out run.json
expect 0 "$MATSQ" stress --show run.json "$data/format-1/stress.json" --plot runs.svg
has out '^run.json$' 'each pass: n = 6, gray, [0-9]+ corners'
has runs.svg 'in winter: ' 'stress.json: '
refused 2 'is an input' "$MATSQ" stress --show run.json --plot run.json
refused 2 'is a matsq benchmark report' "$MATSQ" stress --show mine.json
