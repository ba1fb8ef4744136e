#!/usr/bin/env bats
# The commands bench and stress. No time is judged.
source "$BATS_TEST_DIRNAME/cases.bash"

export MATSQ_OPENCL=off
old=$data/format-1/bench.json

setup_file() {
  enter_shared_folder
  expect 0 "$MATSQ" bench --score --backend cpu --time-limit 0 --json
  mv out mine.json
}

setup() {
  enter_scratch
  cp "$SHARED/mine.json" .
  { echo 'matsq: measuring only the CPU' && cat mine.json; } >=noisy.json
}

@test "a score has its headlines, a caveat, and nothing else" {
  has mine.json '"headline"' '"method": "gray"' '"method": "sliced"' '"caveat": "too few runs'
  lacks mine.json '"name": "limit|plain|n = 7'
}

@test "devices, stress and bench call the CPU by one name" {
  name=$(grep -m 1 -oP '"name": "\K[^"]+' mine.json)
  for command in devices 'stress --for 0.1s --backend cpu' 'bench --show mine.json'; do
    # shellcheck disable=SC2086  # several arguments
    expect 0 "$MATSQ" $command
    grep -qF "$name" out || fail "$command does not say $name"
  done
}

@test "a score fits a terminal, and its rate comes first" {
  expect 0 "$MATSQ" bench --score --backend cpu --time-limit 0
  lacks out '.{81}'
  head -n 2 out | grep -q 'matrices/s' || fail "the rate does not come first"
}

@test "bench --show compares reports in a table and a chart" {
  expect 0 "$MATSQ" bench --show mine.json =noisy.json "$old" --plot all.svg
  has out '^report +device +method +matrices/s +spread' '^=noisy.json .* sliced ' 'bench.json +cpu: .* sliced '
  lacks out 'bench.json .* gray ' # which was the plain order
  has all.svg 'Method sliced' '\(mine.json\)' 'Caveat: too few runs'
}

@test "each report takes one label" {
  expect 0 "$MATSQ" bench --show mine.json =noisy.json --label '300 W, [limit]' '' --plot all.svg
  has all.svg '\(300 W, \[limit\]\)' '\(=noisy.json\)'
  refused 2 'one text for each report, so 1 and not 3' "$MATSQ" bench --score --label 300 W limit
}

@test "bench --show refuses a back end that the report lacks" {
  refused 2 'mine.json has no rows of what' "$MATSQ" bench --show mine.json --backend cuda
}

@test "options without an effect on --show get a notice" {
  expect 0 "$MATSQ" bench --show mine.json --threads 2 --time-limit 5
  has err '--threads has no effect with --show' '--time-limit has no effect'
}

@test "the CSV guards a name that looks like a formula" {
  expect 0 "$MATSQ" bench --show mine.json --show =noisy.json --csv
  has out '^report,device,method,' "^\"'=noisy.json\",\".*\",gray,[0-9]+,"
}

@test "a chart does not replace a report" {
  cp mine.json kept.json
  ln -s mine.json link.svg
  refused 2 'is an input' "$MATSQ" bench --show mine.json --plot mine.json
  refused 2 'is an input' "$MATSQ" bench --compare mine.json --plot link.svg
  cmp -s mine.json kept.json || fail "a report was replaced"
}

@test "a chart that cannot be written is refused before the work" {
  for command in 'stress --for 1h30m' bench limits; do
    # shellcheck disable=SC2086  # several arguments
    refused 3 'cannot write missing/plot.svg' "$MATSQ" $command --plot missing/plot.svg
  done
}

@test "bench keeps to --memory, and reports with nothing alike are not compared" {
  expect 0 "$MATSQ" bench --only gray --backend cpu --threads 1 --time-limit 0 --memory 1G --json
  has err 'at most 1 GiB'
  has out 'it takes 8 GiB, and (--memory allows 1 GiB|there is room)'
  cp out gray.json
  refused 2 'nothing alike: gray.json has "gray, n = 6", and .* has .*"sliced, n = 6"' \
    "$MATSQ" bench --show gray.json --compare "$old" --plot none.svg
  [[ ! -e none.svg ]] || fail "a chart of nothing was drawn"
}

@test "a suite that cannot run is refused" {
  refused 2 'suite sliced runs on --backend cpu or cuda, not on opencl, which has gray' "$MATSQ" bench --only sliced --backend opencl
  refused 2 'suites are' "$MATSQ" bench --only everything
  refused 2 'has only the suites' "$MATSQ" bench --score --only sqrt
}

@test "stress reads each part of a time, and refuses more than 30 days" {
  # Each time is just over the limit, so each part was read.
  for time in 720h1m '30 days 1 second' '43201 minutes'; do refused 2 'at most 30 days' "$MATSQ" stress --for "$time"; done
  refused 2 'at most 30 days' "$MATSQ" stress --for 31 days
}

@test "stress refuses a time that it cannot read" {
  for time in ever 1h30 10ms 1m1h 1..5s ''; do refused 2 'time such as' "$MATSQ" stress --for "$time"; done
}

@test "a stop is no interval of stress, and the run can be shown again" {
  start "$MATSQ" stress --for 3s --backend cpu --threads 1 --json --label 'in winter'
  await grep -qs matrices/s err
  kill -STOP $!
  sleep 2.1
  kill -CONT $!
  ends_with 0
  lacks out '"lowest_rate": 0'

  cp out run.json
  expect 0 "$MATSQ" stress --show run.json "$data/format-1/stress.json" --plot runs.svg
  has out '^run.json$' 'each pass: n = 6, gray, [0-9]+ corners'
  has runs.svg 'in winter: ' 'stress.json: '
  refused 2 'is an input' "$MATSQ" stress --show run.json --plot run.json
}

@test "stress --show refuses a benchmark report" {
  refused 2 'is a matsq benchmark report' "$MATSQ" stress --show mine.json
}

@test "stress ends although it is paused several times in each interval" {
  start "$MATSQ" stress --for 1s --backend cpu --threads 1
  for _ in {1..100}; do
    sleep 0.4
    if grep -qs '^After' out || ! kill -STOP $!; then break; fi
    sleep 0.6
    kill -CONT $!
  done
  has out '^After 1\.'
  ends_with 0
}

@test "bench refuses --csv for suites that have no rows in it" {
  refused 2 'csv prints the rates of gray and sliced' "$MATSQ" bench --only sqrt --csv
}

@test "bench --show names a choice that no report has" {
  sed 's/"cpu"/"cuda 0"/' "$data/format-1/bench-workloads-3.json" >gpu.json
  expect 0 "$MATSQ" bench --show gpu.json --devices 0,7
  has err 'no report has rows for --devices 7'
  lacks err 'devices 0'
}
