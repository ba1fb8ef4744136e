#!/usr/bin/env bash
# What the makers' drivers are known to do, behind stand-ins on PoCL.
source "$(dirname "$0")/lib.sh"
source "$tests/on_pocl.sh"

# A device that hangs.
export MATSQ_LAUNCH_TIMEOUT=2
POCL_DEVICES=$two_devices expect 0 with_fault hang:5 "${count[@]}" --devices 0,1
has err 'CPU [01] .*hangs.*within 2 s.*its unit goes to another device'
has out $four
expect 3 with_fault hang:9 "$MATSQ" stress --for 0.5s --backend opencl
has out '^CPU 0 ' 'FAILED: it hangs'
expect 3 with_fault hang:1 "$MATSQ" bench --score --backend opencl
has err 'CPU 0 .*failed: it hangs'
expect 0 with_fault hang:1 "$MATSQ" devices
has out '^opencl +0 .*cannot run: it hangs'
unset MATSQ_LAUNCH_TIMEOUT

# A driver that never starts is given up, and one is not blamed for a stop of the process.
MATSQ_LAUNCH_TIMEOUT=1 refused 3 'loader does not answer' \
  timeout -s KILL 60 env MATSQ_FAULT=no-start LD_PRELOAD="$FAULTY_OPENCL" "${count[@]}"
env MATSQ_LAUNCH_TIMEOUT=6 MATSQ_FAULT=slow-start LD_PRELOAD="$FAULTY_OPENCL" "${count[@]}" >out 2>err &
await grep -qs starting err
kill -STOP $! && sleep 4.1 && kill -CONT $!
wait $! || fail "a stop while OpenCL starts was held against it"

expect 3 with_fault fail-event "${count[@]}"
has err 'a kernel failed'
lacks err 'released early'
refused 2 'MATSQ_LAUNCH_TIMEOUT must be' env MATSQ_LAUNCH_TIMEOUT=soon "${count[@]}"

cp "$data/format-1/checkpoint-gray.json" begun
env --default-signal MATSQ_FAULT=stuck:3 LD_PRELOAD="$FAULTY_OPENCL" "$MATSQ" count 5 --backend opencl --checkpoint begun >out 2>err &
await grep -qs stuck err
kill -INT $! && sleep 0.6 && kill -TERM $!
wait $!
(($? == 130)) || fail "a second signal did not end a call that never returns"
expect 0 "$MATSQ" count 5 --method gray --backend cpu --checkpoint begun
has out 98924ceb1101b8e7

# A card that is bad from the start.
expect 1 with_fault 'kernel:(z * entry_00):0' "$MATSQ" stress --for 0.1s --backend opencl --json
has out '"device": "CPU 0' '"errors": 1' '"failure": ".*known-answer'
expect 3 with_fault no-queue "$MATSQ" stress --for 0.1s --backend opencl
has out '^CPU 0 ' 'FAILED: clCreateCommandQueue failed with error -6, CL_OUT_OF_HOST_MEMORY'
lacks out '--memory'

# The self-test leaves its file whether a driver computes wrongly, crashes or never returns.
selftest=("$MATSQ" selftest --quick --backend opencl)
expect 0 "${selftest[@]}"
has out '^passed .* opencl 0: verify n = 1..5 by gray$'
expect 3 with_fault 'kernel:ea ^ ae ^ ee:ea ^ ae' "${selftest[@]}"
has matsq-selftest.json '"outcome": "failed"' '"messages": ".*known-answer'
(ulimit -c 0 && expect 134 with_fault abort:1 "${selftest[@]}") || exit
has matsq-selftest.json '"outcome": "crashed"' 'killed by signal 6'
MATSQ_LAUNCH_TIMEOUT=1 expect 3 with_fault stuck:5 "${selftest[@]}"
has matsq-selftest.json '"outcome": "timed out"' '"passed": false'

# Memory.
plain=("$MATSQ" count 6 --order plain --backend opencl)
limited() (ulimit -v "$1" && "${@:2}")
expect 3 with_fault discrete "${plain[@]}"
has err 'fill of 1024 MiB at 0$' 'fill of 1024 MiB at 7168'
has err 'walking once'
if limited 8000000 "${count[@]}" >out 2>err; then # no sanitizer, and not too many cores
  expect 3 limited 8000000 with_fault integrated "${plain[@]}"
  has err 'walking [0-9]+ times|cannot fit'
  (ulimit -c 0 && expect 134 limited 1000000000 with_fault abort:1 "${count[@]}") || exit
  lacks err 'memory'
  for limit in 350000 400000 450000; do
    POCL_CACHE_DIR=$PWD/cache-$limit limited $limit timeout -s KILL 60 "${count[@]}" >out 2>err
    [[ $? == [03] ]] || fail "under ulimit -v $limit the status is neither 0 nor 3"
  done
fi
refused 3 'kernel cache, /dev/null/.cache.*cannot be written' env -u XDG_CACHE_HOME -u POCL_CACHE_DIR HOME=/dev/null "${count[@]}"

# The shapes of cards. This shard meets 256 corners.
corners=("$MATSQ" count 6 --shard 1234/4096 --backend opencl)
largest_buffer() { awk '$1 == "buffer" { print $2 }' err | sort -n | tail -n 1; }
expect 0 with_fault radeon "$MATSQ" count 6 --shard 123456/1048576 --backend opencl
has err '^build .*-DGROUP=512 -DSHARED_BYTES=65536'
expect 0 with_fault a770 "${corners[@]}"
(($(largest_buffer) <= 128 * 200000)) || fail "an A770 gets more than four groups for each core"
expect 0 with_fault a770 "${corners[@]}" --memory 10M
(($(largest_buffer) <= 8 << 20)) || fail "an A770 takes more than --memory allows"

# What is listed.
POCL_DEVICES=$two_devices expect 0 with_fault accelerator "${count[@]}"
has out 'CPU 0'
lacks out 'accelerator|GPU'
refused 3 'only accelerators' with_fault accelerator "${count[@]}"
cp vendors/pocl.icd vendors/again.icd
refused 3 'this machine has device 0$' "${count[@]}" --devices 0,1
