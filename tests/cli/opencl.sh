#!/usr/bin/env bash
# The command line on PoCL.
source "$(dirname "$0")/lib.sh"
source "$tests/on_pocl.sh"

for order in corner plain; do
  expect 0 "$MATSQ" verify 4 --order $order --backend opencl --audit-words 4
  has out "31096 +31096 +agreed +$four.*gray, CPU 0 .*Portable Computing Language" 'passed the audit'
  lacks out GPU
done
expect 0 "$MATSQ" devices
has out '^opencl +0 .*a CPU.*Portable Computing Language.*ready'
cp "$data/format-1/checkpoint-gray.json" begun-on-cpu
expect 0 "$MATSQ" count 5 --backend opencl --checkpoint begun-on-cpu --json
has out 98924ceb1101b8e7 '"backend": "mixed"'
expect 0 env CUDA_VISIBLE_DEVICES=-1 "$MATSQ" count 4 --method gray --json
has out '"backend": "cpu"'
has err 'matsq devices'

refused 2 'sliced does not run on --backend opencl: use --method gray, or --backend cpu or cuda' "${count[@]}" --method sliced
refused 2 'direct does not run on --backend opencl: use --backend cpu' "${count[@]}" --power 3
refused 3 'no OpenCL device 5: this machine has device 0' "${count[@]}" --devices 5
refused 3 'no OpenCL platform: install' env OCL_ICD_VENDORS="$PWD/nothing" "${count[@]}"
refused 3 'MATSQ_OPENCL=off' env MATSQ_OPENCL=off "${count[@]}"
refused 3 'too little memory.*--memory' with_fault no-memory "${count[@]}"
refused 3 'CPU 0.*lost.*dmesg' with_fault lose:3 "${count[@]}"
expect 3 with_fault 'kernel:u32 visited = 0;:u32 visited = oops;' "${count[@]}"
has err 'cannot compile.*Its log: .*walk\.h.*oops'
refused 3 'known-answer' with_fault 'kernel:ea ^ ae ^ ee:ea ^ ae' "${count[@]}" --order plain
expect 0 with_fault small "$MATSQ" verify 5 --order plain --backend opencl
has err 'walking 4 times'

# The table in shared memory follows what the driver says of the device and of the kernel.
corners=(count 6 --shard 123456/1048576)
expect 0 "$MATSQ" "${corners[@]}" --backend cpu
expected=$(digest)
corners=("$MATSQ" "${corners[@]}" --backend opencl --audit-words 8)
for fault in none:64 local-48:32 padded:32; do
  expect 0 with_fault "${fault%:*}" "${corners[@]}"
  has out "${fault#*:} KiB of shared memory" "$expected"
done
expect 0 env MATSQ_CHIP_KIB=32 "${corners[@]}"
has out '32 KiB of shared memory'
refused 2 'MATSQ_CHIP_KIB must be 128, 64 or 32' env MATSQ_CHIP_KIB=48 "${corners[@]}"
refused 3 'no room.*--order plain' with_fault local-16 "${corners[@]}"
refused 3 'known-answer' with_fault 'kernel:(z * entry_00):0' "${corners[@]}"

# One context and two programs serve all sizes. The count of n = 6 is cut short once it has begun.
env --default-signal MATSQ_FAULT=trace LD_PRELOAD="$FAULTY_OPENCL" "$MATSQ" verify 1..6 --backend opencl >out 2>err &
await grep -qs 'SHARED_BYTES=65536' err
kill -INT $!
wait $!
has out '13711952 +13711952 +agreed'
[[ $(grep -c ^context err) == 1 && $(grep -c ^build err) == 2 ]] || fail "not one context and two builds"

expect 0 "$MATSQ" verify 3 --by-class --backend opencl
tr '\n' ' ' <out >line
has line 'roots of each representative were enumerated on [^.]*thread' 'by method gray, on CPU 0'

# Two devices. Their known-answer runs take two launches each.
export POCL_DEVICES=$two_devices
expect 0 with_fault cards "${count[@]}"
has out $four 'GPU 0.*GPU 1'
expect 0 with_fault lose:5 "${count[@]}" --devices 0,1
has err 'its unit goes to another device'
has out $four
unset POCL_DEVICES

expect 0 "$MATSQ" stress --for 0.5s --backend opencl
has out ' 0 errors +CPU 0$' '^CPU 0 ' '^  [0-9]+ passes, 0 errors$'
lacks out '.{81}'
expect 0 "$MATSQ" bench --only sqrt --time-limit 0 --json
lacks out 'opencl 0'
