#!/usr/bin/env bats
# The command selftest on the CPU. gpu_faults.bats and opencl_vendors.bats run it on devices that fail.
source "$BATS_TEST_DIRNAME/cases.bash"
source "$BATS_TEST_DIRNAME/stubs.bash"

export CUDA_VISIBLE_DEVICES=-1

setup_file() {
  enter_shared_folder
  stub stubs/nvidia-smi 'exit 9'
  PATH=$PWD/stubs:$PATH expect 0 "$MATSQ" selftest --quick
}

setup() {
  enter_scratch
  stub stubs/nvidia-smi 'exit 9'
  PATH=$PWD/stubs:$PATH
}

use_shown_gpu() {
  stub stubs/nvidia-smi 'echo "GPU, 00000000:C1:00.0, 580.65, 210 MHz, 3105 MHz, 405 MHz, 20 W, 450.00 W, 31, 0 %"'
}

@test "without a GPU every method is tested on the CPU" {
  cp "$SHARED"/{out,err} .
  has err 'testing the CPU'
  has out '^passed .* list the devices$' 'Every step passed' matsq-selftest.json
  for method in gray sliced orbits direct graphs; do has out "^passed .* cpu: verify n = 1..5 by $method$"; done
  lacks out '.{81}'
}

@test "the report says what passed, and on what system" {
  cp "$SHARED/matsq-selftest.json" .
  has matsq-selftest.json '^  "passed": true' '^  "version": "' '"os": ' '"compilers": "' '"squares": "13711952"'
}

@test "bench and merge recognise a report without scores" {
  cp "$SHARED/matsq-selftest.json" .
  refused 2 'has no scores' "$MATSQ" bench --show matsq-selftest.json
  refused 2 'report of .selftest.*matsq bench' "$MATSQ" merge matsq-selftest.json
  expect 0 "$MATSQ" bench --show matsq-selftest.json "$data/format-1/bench.json"
  has err 'matsq-selftest.json is left out'
}

@test "a GPU that nvidia-smi shows, and CUDA does not, is a failure and no reason to test the CPU" {
  use_shown_gpu
  private=$PWD/$(uname -n).json
  expect 3 "$MATSQ" selftest --quick --output "$private"
  has out '^failed .* cuda: verify' 'no GPU can be used'
  has "$private" '^  "passed": false' '"power.limit": "450.00 W"' '"temperature.gpu": "31"'
  lacks "$private" "$PWD"
}

@test "Ctrl-C leaves a report of what ran" {
  use_shown_gpu
  start "$MATSQ" selftest --backend cpu --output stopped.json
  await grep -qs '1..5 by gray' out
  kill -INT $!
  ends_with 130
  has out 'was interrupted'
  has stopped.json '^  "passed": false' '"outcome": "passed"' '"outcome": "not run"'
}

@test "bad options are refused" {
  refused 2 'excludes' "$MATSQ" selftest --quick --full
  refused 2 'needs a value' "$MATSQ" selftest --output ''
  refused 2 'standard stream' "$MATSQ" selftest --output -
  refused 2 'missing/report.json' "$MATSQ" selftest --output missing/report.json
}
