#!/usr/bin/env bats
# What the vendors' drivers are known to do, behind stubs on PoCL.
source "$BATS_TEST_DIRNAME/cases.bash"
source "$BATS_TEST_DIRNAME/on_pocl.bash"

selftest=("$MATSQ" selftest --quick --backend opencl)
plain=("$MATSQ" count 6 --order plain --backend opencl)

give_up_soon() { export MATSQ_LAUNCH_TIMEOUT=2; }
limited() (ulimit -v "$1" && "${@:2}")
needs_address_limits() {
  limited 8000000 "${count[@]}" >out 2>err || skip "a sanitizer or many cores need more address space"
}
largest_buffer() { awk '$1 == "buffer" { print $2 }' err | sort -n | tail -n 1; }

@test "the unit of a device that hangs goes to another" {
  use_two_devices
  MATSQ_LAUNCH_TIMEOUT=2 expect 0 with_fault hang:5 "${count[@]}" --devices 0,1
  has err 'CPU [01] .*hangs.*within 2 s.*its unit goes to another device'
  has out $four
}

@test "stress, bench and devices report a device that hangs" {
  give_up_soon
  expect 3 with_fault hang:9 "$MATSQ" stress --for 0.5s --backend opencl
  has out '^CPU 0 ' 'FAILED: it hangs'
  expect 3 with_fault hang:1 "$MATSQ" bench --score --backend opencl
  has err 'CPU 0 .*failed: it hangs'
  expect 0 with_fault hang:1 "$MATSQ" devices
  has out '^opencl +0 .*cannot run: it hangs'
}

@test "a device is given up if a launch call never returns" {
  give_up_soon
  stuck() { timeout -s KILL 100 env MATSQ_FAULT="stuck:$1" LD_PRELOAD="$FAULTY_OPENCL" "${@:2}"; }
  expect 3 stuck 9 "$MATSQ" stress --for 0.5s --backend opencl
  has out '^CPU 0 ' 'FAILED: it hangs'
  expect 3 stuck 1 "${count[@]}"
  has err 'it hangs'
}

@test "a driver that never starts is given up" {
  MATSQ_LAUNCH_TIMEOUT=1 refused 3 'loader does not answer' \
    timeout -s KILL 60 env MATSQ_FAULT=no-start LD_PRELOAD="$FAULTY_OPENCL" "${count[@]}"
}

@test "a driver is not blamed for a stop of the process" {
  start env MATSQ_LAUNCH_TIMEOUT=6 MATSQ_FAULT=slow-start LD_PRELOAD="$FAULTY_OPENCL" "${count[@]}"
  await grep -qs starting err
  kill -STOP $!
  sleep 4.1
  kill -CONT $!
  ends_with 0
}

@test "a failed kernel is reported, and nothing is released early" {
  expect 3 with_fault fail-event "${count[@]}"
  has err 'a kernel failed'
  lacks err 'released early'
}

@test "a time-out that is no number is refused" {
  refused 2 'MATSQ_LAUNCH_TIMEOUT must be' env MATSQ_LAUNCH_TIMEOUT=soon "${count[@]}"
}

@test "a second signal ends a call that never returns, and the checkpoint survives" {
  cp "$data/format-1/checkpoint-gray.json" begun
  start env MATSQ_FAULT=stuck:3 LD_PRELOAD="$FAULTY_OPENCL" "$MATSQ" count 5 --backend opencl --checkpoint begun
  await grep -qs stuck err
  kill -INT $!
  sleep 0.6
  kill -TERM $!
  ends_with 130
  expect 0 "$MATSQ" count 5 --method gray --backend cpu --checkpoint begun
  has out 98924ceb1101b8e7
}

@test "stress reports a device that is wrong from the start" {
  expect 1 with_fault 'kernel:(z * entry_00):0' "$MATSQ" stress --for 0.1s --backend opencl --json
  has out '"device": "CPU 0' '"errors": 1' '"failure": ".*known-answer'
}

@test "stress reports a device that gives no queue" {
  expect 3 with_fault no-queue "$MATSQ" stress --for 0.1s --backend opencl
  has out '^CPU 0 ' 'FAILED: clCreateCommandQueue failed with error -6, CL_OUT_OF_HOST_MEMORY'
  lacks out '--memory'
}

@test "the self-test passes on a sound driver" {
  expect 0 "${selftest[@]}"
  has out '^passed .* opencl 0: verify n = 1..5 by gray$'
}

@test "the self-test leaves its file when a driver computes wrongly" {
  expect 3 with_fault 'kernel:ea ^ ae ^ ee:ea ^ ae' "${selftest[@]}"
  has matsq-selftest.json '"outcome": "failed"' '"messages": ".*known-answer'
}

@test "the self-test leaves its file when a driver crashes" {
  ulimit -c 0
  expect 134 with_fault abort:1 "${selftest[@]}"
  has matsq-selftest.json '"outcome": "crashed"' 'killed by signal 6'
}

@test "the self-test leaves its file when a driver never returns" {
  MATSQ_LAUNCH_TIMEOUT=1 expect 3 with_fault stuck:5 "${selftest[@]}"
  has matsq-selftest.json 'it hangs' '"passed": false'
}

@test "a discrete GPU is filled in parts, and walks once" {
  expect 3 with_fault discrete "${plain[@]}"
  has err 'fill of 1024 MiB at 0$' 'fill of 1024 MiB at 7168'
  has err 'walking once'
}

@test "an integrated GPU keeps to the limit of the address space" {
  needs_address_limits
  expect 3 limited 8000000 with_fault integrated "${plain[@]}"
  has err 'walking [0-9]+ times|cannot fit'
}

@test "a crash under a generous limit is not blamed on memory" {
  needs_address_limits
  ulimit -c 0
  expect 134 limited 1000000000 with_fault abort:1 "${count[@]}"
  lacks err 'memory'
}

@test "a tight limit of the address space gives status 0 or 3" {
  needs_address_limits
  for limit in 350000 400000 450000; do
    code=0
    POCL_CACHE_DIR=$PWD/cache-$limit limited $limit timeout -s KILL 60 "${count[@]}" >out 2>err || code=$?
    [[ $code == [03] ]] || fail "under ulimit -v $limit the status is neither 0 nor 3"
  done
}

@test "a kernel cache that cannot be written is named" {
  refused 3 'kernel cache, /dev/null/.cache.*cannot be written' env -u XDG_CACHE_HOME -u POCL_CACHE_DIR HOME=/dev/null "${count[@]}"
}

@test "a GPU of AMD's shape gets groups of 512 and 64 KiB of shared memory" {
  expect 0 with_fault radeon "$MATSQ" count 6 --shard 123456/1048576 --backend opencl
  has err '^build .*-DGROUP=512 -DSHARED_BYTES=65536'
}

@test "a GPU of Intel's shape gets at most four groups for each core, and keeps to --memory" {
  # This shard meets 256 corners.
  corners=("$MATSQ" count 6 --shard 1234/4096 --backend opencl)
  expect 0 with_fault a770 "${corners[@]}"
  (($(largest_buffer) <= 128 * 242000)) || fail "an A770 gets more than four groups for each core"
  expect 0 with_fault a770 "${corners[@]}" --memory 10M
  (($(largest_buffer) <= 8 << 20)) || fail "an A770 takes more than --memory allows"
}

@test "an accelerator is passed over for another device" {
  use_two_devices
  expect 0 with_fault accelerator "${count[@]}"
  has out 'CPU 0'
  lacks out 'accelerator|GPU'
}

@test "a machine with only accelerators is refused" {
  refused 3 'only accelerators' with_fault accelerator "${count[@]}"
}

@test "a driver that is listed twice gives one device" {
  cp vendors/pocl.icd vendors/again.icd
  refused 3 'this machine has device 0$' "${count[@]}" --devices 0,1
}
