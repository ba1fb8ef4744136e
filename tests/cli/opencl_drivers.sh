#!/usr/bin/env bash
# The OpenCL kernels on two more implementations: Mesa's rusticl, and Oclgrind with its checks.
source "$(dirname "$0")/lib.sh"

expect 0 env RUSTICL_ENABLE=llvmpipe LP_CL=1 "$MATSQ" devices
has out 'llvmpipe.*a CPU.*rusticl.*used only with --devices, as it is device 0 by another driver: ready'

# ROCm and Mesa tell a card's address in different ways.
mkdir two && cp /etc/OpenCL/vendors/{pocl,rusticl}.icd two
expect 0 env RUSTICL_ENABLE=llvmpipe LP_CL=1 OCL_ICD_VENDORS="$PWD/two" POCL_DEVICES='pthread pthread' \
  MATSQ_FAULT=rocm LD_PRELOAD="$FAULTY_OPENCL" "$MATSQ" devices
has out 'rusticl.*PCI 0000:04:00.0.*as it is device 1 by another driver'

mkdir vendors && cp /etc/OpenCL/vendors/rusticl.icd vendors
expect 0 env RUSTICL_ENABLE=llvmpipe LP_CL=1 OCL_ICD_VENDORS="$PWD/vendors" MATSQ_TEST_WORKER=opencl \
  "${MATSQ}_tests" '[worker]'
has err rusticl
has out 'All tests passed'

corner='count 6 --shard 12345/1073741824'
for run in '32 verify 1..4' '32 verify 1..4 --order plain' "32 $corner" "64 $corner"; do
  read -r kib job <<<"$run"
  # shellcheck disable=SC2086  # several arguments
  expect 0 oclgrind --data-races --check-api --local-mem-size $((kib << 10)) --log oclgrind.log "$MATSQ" $job --backend opencl
  has out Oclgrind
  [[ $job != "$corner" ]] || has out "$kib KiB of shared memory"
  [[ ! -s oclgrind.log ]] || fail "Oclgrind objects to $job: $(head -n 20 oclgrind.log)"
done
expect 0 env MATSQ_TEST_WORKER=opencl oclgrind --data-races --local-mem-size 65536 --log oclgrind.log "${MATSQ}_tests" '[bit-setting]'
has err Oclgrind
has out 'All tests passed'
[[ ! -s oclgrind.log ]] || fail "Oclgrind objects to the bit-setting kernels: $(head -n 20 oclgrind.log)"
echo "rusticl and Oclgrind agree"
