#!/usr/bin/env bats
# The OpenCL kernels on two more implementations: Mesa's rusticl, and Oclgrind with its checks.
source "$BATS_TEST_DIRNAME/cases.bash"

# This is one word of a typical corner. tests/release/oclgrind.sh tries the heaviest, which take minutes.
corner=(count 6 --shard 123456789/1073741824)

# passes_oclgrind KIB ARGUMENTS...: the device has so much shared memory.
passes_oclgrind() {
  expect 0 oclgrind --data-races --check-api --local-mem-size $(($1 << 10)) --log oclgrind.log \
    "$MATSQ" "${@:2}" --backend opencl
  has out Oclgrind
  [[ ! -s oclgrind.log ]] || fail "Oclgrind objects: $(head -n 20 oclgrind.log)"
}

@test "devices knows the CPU that rusticl offers again" {
  expect 0 env RUSTICL_ENABLE=llvmpipe LP_CL=1 "$MATSQ" devices
  has out 'llvmpipe.*a CPU.*rusticl.*used only with --devices, as it is device 0 by another driver: ready'
}

@test "a GPU is recognised though ROCm and Mesa tell its address in different ways" {
  mkdir two
  cp /etc/OpenCL/vendors/{pocl,rusticl}.icd two
  expect 0 env RUSTICL_ENABLE=llvmpipe LP_CL=1 OCL_ICD_VENDORS="$PWD/two" POCL_DEVICES='pthread pthread' \
    MATSQ_FAULT=rocm LD_PRELOAD="$FAULTY_OPENCL" "$MATSQ" devices
  has out 'rusticl.*PCI 0000:04:00.0.*as it is device 1 by another driver'
}

@test "the tests of the workers pass on rusticl" {
  mkdir vendors
  cp /etc/OpenCL/vendors/rusticl.icd vendors
  expect 0 env RUSTICL_ENABLE=llvmpipe LP_CL=1 OCL_ICD_VENDORS="$PWD/vendors" MATSQ_TEST_WORKER=opencl \
    "${MATSQ}_tests" '[worker]'
  has err rusticl
  has out 'All tests passed'
}

@test "Oclgrind accepts the corner order up to n = 4" {
  passes_oclgrind 32 verify 1..4
}

@test "Oclgrind accepts the plain order up to n = 4" {
  passes_oclgrind 32 verify 1..4 --order plain
}

@test "Oclgrind accepts a corner of n = 6 in 32 KiB of shared memory" {
  passes_oclgrind 32 "${corner[@]}"
  has out '32 KiB of shared memory'
}

@test "Oclgrind accepts a corner of n = 6 in 64 KiB of shared memory" {
  passes_oclgrind 64 "${corner[@]}"
  has out '64 KiB of shared memory'
}

@test "Oclgrind accepts the bit-setting kernels" {
  expect 0 env MATSQ_TEST_WORKER=opencl oclgrind --data-races --local-mem-size 65536 --log oclgrind.log "${MATSQ}_tests" '[bit-setting]'
  has err Oclgrind
  has out 'All tests passed'
  [[ ! -s oclgrind.log ]] || fail "Oclgrind objects to the bit-setting kernels: $(head -n 20 oclgrind.log)"
}
