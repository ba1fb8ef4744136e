# Sourced after lib.sh: PoCL alone. FAULTY_OPENCL is the module made from tests/harness/faulty_opencl.cpp.
# shellcheck shell=bash disable=SC2034
mkdir vendors nothing
if ! cp /etc/OpenCL/vendors/pocl.icd vendors 2>/dev/null && ! cp "${CONDA_PREFIX-}"/etc/OpenCL/vendors/pocl.icd vendors; then
  echo "SKIPPED: no PoCL"
  exit 77
fi
export OCL_ICD_VENDORS=$PWD/vendors
four=b2fde50da50fec62
count=("$MATSQ" count 4 --backend opencl)
with_fault() { MATSQ_FAULT=$1 LD_PRELOAD=$FAULTY_OPENCL "${@:2}"; }

two_devices='pthread pthread'
(($("$MATSQ" count 1 --backend opencl | grep -oP 'Language \K[0-9]+') < 4)) || two_devices='cpu cpu'
