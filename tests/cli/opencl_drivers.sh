#!/usr/bin/env bash
# The OpenCL kernels on two more implementations: Mesa's rusticl, and Oclgrind with its checks.
source "$(dirname "$0")/lib.sh"

expect 0 env RUSTICL_ENABLE=llvmpipe LP_CL=1 "$MATSQ" devices
has out 'llvmpipe.*a CPU.*rusticl.*used only with --devices, as it is device 0 by another driver: ready'

mkdir vendors && cp /etc/OpenCL/vendors/rusticl.icd vendors
expect 0 env RUSTICL_ENABLE=llvmpipe LP_CL=1 OCL_ICD_VENDORS="$PWD/vendors" MATSQ_TEST_WORKER=opencl \
  "${MATSQ}_tests" '[worker]~[sliced]~[direct],[limit],[chip]'
has out 'rusticl' 'All tests passed'

for job in 'verify 1..4' 'verify 1..4 --order plain' 'count 6 --shard 12345/1073741824'; do
  # shellcheck disable=SC2086  # several arguments
  expect 0 oclgrind --data-races --check-api --log oclgrind.log "$MATSQ" $job --backend opencl
  has out Oclgrind
  [[ ! -s oclgrind.log ]] || fail "Oclgrind objects to $job: $(head -n 20 oclgrind.log)"
done
echo "rusticl and Oclgrind agree"
