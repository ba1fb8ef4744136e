#!/usr/bin/env bats
# The command line on PoCL.
source "$BATS_TEST_DIRNAME/cases.bash"
source "$BATS_TEST_DIRNAME/on_pocl.bash"

shard=(count 6 --shard 123456/1048576)
corners=("$MATSQ" "${shard[@]}" --backend opencl --audit-words 8)

@test "both orders agree with the formula, and pass the audit" {
  for order in corner plain; do
    expect 0 "$MATSQ" verify 4 --order $order --backend opencl --audit-words 4
    has out "31096 +31096 +agreed +$four.*gray, CPU 0 .*Portable Computing Language" 'passed the audit'
    lacks out GPU
  done
}

@test "devices lists PoCL as a CPU" {
  expect 0 "$MATSQ" devices
  has out '^opencl +0 .*a CPU.*Portable Computing Language.*ready'
}

@test "OpenCL finishes a count that the CPU began" {
  cp "$data/format-1/checkpoint-gray.json" begun-on-cpu
  expect 0 "$MATSQ" count 5 --backend opencl --checkpoint begun-on-cpu --json
  has out 98924ceb1101b8e7 '"backend": "mixed"'
}

@test "PoCL is not used unless it is asked for" {
  expect 0 env CUDA_VISIBLE_DEVICES=-1 "$MATSQ" count 4 --method gray --json
  has out '"backend": "cpu"'
  has err 'matsq devices'
}

@test "methods that do not run on OpenCL are refused" {
  refused 2 'sliced does not run on --backend opencl: use --method gray, or --backend cpu or cuda' "${count[@]}" --method sliced
  refused 2 'direct does not run on --backend opencl: use --backend cpu' "${count[@]}" --power 3
}

@test "a missing device or platform is refused" {
  mkdir nothing
  refused 3 'no OpenCL device 5: this machine has device 0' "${count[@]}" --devices 5
  refused 3 'no OpenCL platform: install' env OCL_ICD_VENDORS="$PWD/nothing" "${count[@]}"
  refused 3 'MATSQ_OPENCL=off' env MATSQ_OPENCL=off "${count[@]}"
}

@test "a device that has no memory, or is lost, is reported" {
  refused 3 'too little memory.*--memory' with_fault no-memory "${count[@]}"
  refused 3 'CPU 0.*lost.*dmesg' with_fault lose:3 "${count[@]}"
}

@test "a kernel that does not compile is reported with its log" {
  expect 3 with_fault 'kernel:u32 visited = 0;:u32 visited = oops;' "${count[@]}"
  has err 'cannot compile.*Its log: .*walk\.h.*oops'
}

@test "a wrong kernel of the plain order fails its known-answer run" {
  refused 3 'known-answer' with_fault 'kernel:ea ^ ae ^ ee:ea ^ ae' "${count[@]}" --order plain
}

@test "a small device walks several times" {
  expect 0 with_fault small "$MATSQ" verify 5 --order plain --backend opencl
  has err 'walking 4 times'
}

@test "the table in shared memory follows what the driver says of the device and of the kernel" {
  expect 0 "$MATSQ" "${shard[@]}" --backend cpu
  expected=$(digest)
  for fault in none:64 local-48:32 padded:32; do
    expect 0 with_fault "${fault%:*}" "${corners[@]}"
    has out "${fault#*:} KiB of shared memory" "$expected"
  done
}

@test "the environment can choose a smaller table in shared memory" {
  expect 0 env MATSQ_CHIP_KIB=32 "${corners[@]}"
  has out '32 KiB of shared memory'
  refused 2 'MATSQ_CHIP_KIB must be 128, 64 or 32' env MATSQ_CHIP_KIB=48 "${corners[@]}"
}

@test "a device with too little shared memory is refused" {
  refused 3 'no room.*--order plain' with_fault local-16 "${corners[@]}"
}

@test "a wrong kernel of the corner order fails its known-answer run" {
  refused 3 'known-answer' with_fault 'kernel:(z * entry_00):0' "${corners[@]}"
}

@test "one context and two programs serve all sizes" {
  start env MATSQ_FAULT=trace LD_PRELOAD="$FAULTY_OPENCL" "$MATSQ" verify 1..6 --backend opencl
  # The count of n = 6 is cut short once it has begun.
  await grep -qs 'SHARED_BYTES=65536' err
  stop_with INT
  has out '13711952 +13711952 +agreed'
  [[ $(grep -c ^context err) == 1 && $(grep -c ^build err) == 2 ]] || fail "not one context and two builds"
}

@test "verify --by-class says which device did what" {
  expect 0 "$MATSQ" verify 3 --by-class --backend opencl
  tr '\n' ' ' <out >line
  has line 'roots of each representative were enumerated on [^.]*thread' 'by method gray, on CPU 0'
}

@test "two GPUs share a count" {
  use_two_devices
  expect 0 with_fault gpus "${count[@]}"
  has out $four 'GPU 0.*GPU 1'
}

@test "the unit of a lost device goes to another" {
  use_two_devices
  # The known-answer runs take two launches each.
  expect 0 with_fault lose:5 "${count[@]}" --devices 0,1
  has err 'its unit goes to another device'
  has out $four
}

@test "stress runs on OpenCL" {
  expect 0 "$MATSQ" stress --for 0.5s --backend opencl
  has out ' 0 errors +CPU 0$' '^CPU 0 ' '^  [0-9]+ passes, 0 errors$'
  lacks out '.{81}'
}

@test "bench leaves OpenCL out of a suite that does not use it" {
  expect 0 "$MATSQ" bench --only sqrt --time-limit 0 --json
  lacks out 'opencl 0'
}
