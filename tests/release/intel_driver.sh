#!/usr/bin/env bash
# matsq against Intel's own driver (intel-opencl-icd), which needs no GPU in its simulator. It builds
# the kernels and takes the launches, but runs nothing: each count must end in a wrong known answer,
# and in no other error.
source "$(dirname "$0")/../cli/lib.sh"

mkdir vendors && cp /etc/OpenCL/vendors/intel*.icd vendors
export OCL_ICD_VENDORS=$PWD/vendors NEOReadDebugKeys=1 SetCommandStreamReceiver=1
for gpu in skl:1x3x8 tgllp:1x6x16 dg2:2x4x16; do
  product=${gpu%:*}
  export HardwareInfoOverride=${gpu#*:}
  for run in '64 count 4' '64 count 6 --order plain --shard 0/64' '64 count 6' '32 count 6'; do
    read -r kib job <<<"$run"
    # shellcheck disable=SC2086  # several arguments
    expect 3 env ProductFamilyOverride=$product MATSQ_CHIP_KIB="$kib" "$data/../../build/matsq" $job --backend opencl
    has err 'GPU 0 \(Intel.*failed its known-answer run'
    lacks err 'failed with|cannot compile|hangs'
  done
  echo "$product: every launch was accepted"
done
