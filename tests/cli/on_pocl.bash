# Sourced after cases.bash: PoCL alone. FAULTY_OPENCL is the module made from tests/harness/faulty_opencl.cpp.
# shellcheck shell=bash disable=SC2034
four=b2fde50da50fec62

setup() {
  enter_scratch
  mkdir vendors
  cp /etc/OpenCL/vendors/pocl.icd vendors 2>/dev/null ||
    cp "${CONDA_PREFIX-}"/etc/OpenCL/vendors/pocl.icd vendors || skip "there is no PoCL"
  export OCL_ICD_VENDORS=$PWD/vendors
  count=("$MATSQ" count 4 --backend opencl)
}

with_fault() { MATSQ_FAULT=$1 LD_PRELOAD=$FAULTY_OPENCL "${@:2}"; }

# PoCL 4 renamed its driver for the CPU.
use_two_devices() {
  local release
  release=$("$MATSQ" count 1 --backend opencl | grep -oP 'Language \K[0-9]+')
  export POCL_DEVICES='pthread pthread'
  ((release < 4)) || POCL_DEVICES='cpu cpu'
}
