#!/usr/bin/env bats
# Missing, small, failing and several GPUs. EMULATOR is tests/simulator/simulate or ptxrun, and MATSQ
# a build for it.
source "$BATS_TEST_DIRNAME/cases.bash"

four=b2fde50da50fec62

# emulate OPTIONS... -- COMMAND...
emulate() { "$EMULATOR" --multiprocessors 2 "$@"; }

needs_simulator() { [[ $EMULATOR == */simulate ]] || skip "only the simulator can do this"; }

# survives_a_failed_unit OPTION
survives_a_failed_unit() {
  local job=("$MATSQ" verify 4 "$1" --memory 1K) code
  # Each unit ends with this call, and so does each known-answer run. So the third call ends the
  # first unit of two GPUs, or the second of one.
  local third=cudaEventElapsedTime:3
  expect 0 emulate --devices 2 --fail $third -- "${job[@]}"
  has err 'its unit goes to another device'
  lacks err 'CPU'
  # After errors 700 and 702 the other GPU may fail as well.
  for code in 700 702; do
    expect 0 emulate --devices 2 --fail $third:$code -- "${job[@]}"
    has out '31096 +31096 +agreed'
  done
  expect 0 emulate --fail $third:700 -- "${job[@]}" --json
  has err 'GPU 0.*failed.*keeping what is finished, and going on with the CPU'
  has out '"agreed": true' '"backend": "mixed"'
  expect 3 emulate --fail $third:700 -- "${job[@]}" --backend cuda
  lacks out agreed
}

@test "without a GPU the CPU is used, unless CUDA was asked for" {
  expect 0 emulate --devices 0 -- "$MATSQ" verify 4
  has err 'using the CPU: no CUDA device'
  refused 3 'no CUDA device' emulate --devices 0 -- "$MATSQ" verify 4 --backend cuda
}

@test "an old driver and the toolkit's stub are named" {
  refused 3 'update the driver' emulate --fail cudaGetDeviceCount:1:35 -- "$MATSQ" count 4 --backend cuda
  refused 3 "toolkit's stub" emulate --fail cudaGetDeviceCount:1:34 -- "$MATSQ" count 4 --backend cuda
}

@test "the toolkit's stub is named when it has no version" {
  needs_simulator
  MATSQ_SIMULATED_DRIVER=0 refused 3 "toolkit's stub" emulate --fail cudaGetDeviceCount:1:34 -- "$MATSQ" count 4 --backend cuda
}

@test "a driver for CUDA 12 gets the advice to build with CUDA 12" {
  needs_simulator
  MATSQ_SIMULATED_DRIVER=12020 refused 3 'supports CUDA 12.2.* or build with CUDA 12' \
    emulate --fail cudaGetDeviceCount:1:35 -- "$MATSQ" count 4 --backend cuda
}

@test "messages and reports give a GPU's PCI address" {
  needs_simulator
  expect 0 emulate --devices 2 --fail launch:1 -- "$MATSQ" count 4 --threads 1
  has err 'without GPU 0 .*PCI 0000:c1:00.0' '--threads has no effect'
  expect 0 emulate --devices 2 --fail cudaSetDevice:1:700 -- "$MATSQ" devices --json
  has out '"pci_address": "0000:c2:00.0"' '"gpu": true' '"driver": "CUDA '
  expect 3 emulate --fail launch:1 -- "$MATSQ" stress --backend cuda --json
  has out '"pci_address": "0000:c1:00.0"'
}

@test "sm_60 gets 32 KiB of shared memory" {
  needs_simulator
  expect 0 emulate --sm 60 -- "$MATSQ" count 6 --shard 123456/1073741824 --method gray
  has out '32 KiB of shared memory'
}

@test "sm_70 without code gets the advice to build with CUDA 12" {
  needs_simulator
  refused 3 'sm_70.*build with CUDA 12' emulate --sm 70 --fail cudaFuncGetAttributes:1:209 -- "$MATSQ" count 4 --backend cuda
}

@test "a GPU for which the build has no code is refused with the reason" {
  refused 3 'is sm_80 and this build has code for' \
    emulate --fail cudaFuncGetAttributes:1:209 -- "$MATSQ" count 4 --backend cuda
  refused 3 'driver is too old to compile its PTX: update' \
    emulate --fail cudaFuncGetAttributes:1:222 -- "$MATSQ" count 4 --backend cuda
}

@test "a GPU that does not exist is refused" {
  refused 3 'no GPU 2' emulate --devices 2 -- "$MATSQ" count 4 --devices 2
}

@test "a small GPU gives the same tally in windows" {
  expect 0 emulate --memory 2M -- "$MATSQ" count 5 --order plain --shard 0/2 --backend cuda
  has err 'walking 2 times'
  found=$(digest)
  expect 0 "$MATSQ" count 5 --shard 0/2 --backend cpu
  [[ $(digest) == "$found" ]] || fail "windows on a small GPU give another tally"
}

@test "a job that cannot fit on the GPU is refused" {
  refused 3 'cannot fit' emulate --memory 8M -- "$MATSQ" count 6 --order plain --backend cuda
}

@test "whichever call fails, the outcome is the right count or status 3" {
  for call in launch cudaMalloc cudaMemsetAsync cudaMemcpyAsync cudaEventCreateWithFlags cudaSetDevice \
    cudaEventRecord cudaEventQuery cudaStreamCreateWithFlags cudaMemGetInfo; do
    for k in 1 2 3 4; do
      code=0
      emulate --fail "$call:$k" -- "$MATSQ" count 4 --method gray --backend cuda >out 2>err || code=$?
      [[ $code == 3 && ! -s out ]] || [[ $code == 0 && $k != 1 && $(digest) == "$four" ]] ||
        fail "a fault in call $k of $call gave status $code"
    done
  done
}

@test "after a failed launch the CPU is used, unless CUDA was asked for" {
  expect 0 emulate --fail launch:1 -- "$MATSQ" verify 4
  has err 'using the CPU: GPU 0.*kernel launch failed'
  refused 3 'GPU 0.*kernel launch failed' emulate --fail launch:3 -- "$MATSQ" count 4 --backend cuda
}

@test "--devices chooses among the GPUs" {
  expect 0 emulate --devices 3 --sm 90 -- "$MATSQ" count 4 --devices 0,2
  has out 'GPU 0.*GPU 2' $four
  lacks out 'GPU 1'
}

@test "a count goes on without a GPU that fails at the start" {
  expect 0 emulate --devices 2 --sm 75 --fail launch:1 -- "$MATSQ" count 4
  has err 'going on without GPU 0'
  has out $four
}

@test "sliced survives a failed unit" {
  survives_a_failed_unit --method=sliced
}

@test "orbits survives a failed unit" {
  survives_a_failed_unit --method=orbits
}

@test "the plain order survives a failed unit" {
  survives_a_failed_unit --order=plain
}

@test "the corner order survives a failed unit" {
  survives_a_failed_unit --order=corner
}

@test "a GPU that hangs is given up, and its unit goes to another" {
  needs_simulator
  export MATSQ_LAUNCH_TIMEOUT=1
  refused 3 'GPU 0.*hangs.*within 1 s' emulate --fail cudaEventQuery:2:600 -- "$MATSQ" count 4 --backend cuda
  expect 0 emulate --devices 2 --fail cudaEventQuery:25:600 -- "$MATSQ" count 4 --order plain --memory 1K
  has err 'GPU [01].*hangs.*its unit goes to another device'
  has out $four
}

@test "bench gives no score to an emulated GPU" {
  expect 0 emulate -- "$MATSQ" bench --backend cuda
  has out EMULATED 'gray, n = 6 +no score: emulated' 'gray, n = 6, 32 KiB +no score: emulated' 'gray, plain, n = 6 +no score: emulated' 'sliced, n = 7 +no score: emulated' 'sliced, n = 7, 64 KiB +no score: emulated' orbits
  lacks out 'e\+[0-9]|wrong|failed'
}

@test "the report of a GPU that failed is left out of a comparison" {
  # The first launches belong to the known-answer run, and the later ones to a workload.
  for launch in 1 3 4; do
    expect 3 emulate --fail launch:$launch:700 -- "$MATSQ" bench --score --backend cuda --json
    has err 'GPU 0.* failed: '
    mv out failed.json
    expect 0 "$MATSQ" bench --show failed.json "$data/format-1/bench.json" --plot chart.svg
    has err 'GPU 0.* failed: ' 'failed.json is left out'
    has chart.svg 'Method sliced'
  done
  expect 2 "$MATSQ" bench --show failed.json failed.json
  has err 'no headline'
}

@test "the self-test runs its other steps after an illegal address" {
  # An illegal address ends all CUDA work in a step.
  expect 3 emulate --fail launch:2:700 -- "$MATSQ" selftest --quick --backend cuda
  has out '^failed .* cuda 0: verify n = 1..5 by gray$' '^failed .* by direct$'
  has matsq-selftest.json '"passed": false' '"status": 3' '"messages": ".*GPU 0'
}
