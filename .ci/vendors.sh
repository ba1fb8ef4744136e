#!/usr/bin/env bash
# Compiles the OpenCL source that the library embeds for AMD's, NVIDIA's and Intel's GPUs, and fails on
# a warning, scratch memory or a spill.
set -euo pipefail
work=$PWD/build/vendors
rm -rf "$work" && mkdir "$work"
for name in gray bit_setting; do
  sed -e '1d;$d' -e 's/^extern .* R"source(//' -e 's/^)source";$//' build/kernels/${name}_opencl_source.cpp >"$work/$name.cl"
done
cd "$work"
# libclc-19 cannot be installed beside the libclc-15 of Mesa.
apt-get download -qq libclc-19 2>/dev/null && dpkg -x libclc-19*.deb libclc-19
amd_libclc=$(find "$PWD/libclc-19" -name amdgcn--amdhsa.bc | head -n 1)
rocm_libraries=$(dirname "$(dpkg -L rocm-device-libs | grep /opencl.bc)")
nvidia_libclc=$(dpkg -L libclc-15 | grep /nvptx64--nvidiacl.bc | head -n 1)
ptxas=$(command -v ptxas || true)
[[ -n $ptxas ]] || echo "no ptxas: NVIDIA's code is compiled only as far as PTX"

objects() { echo "$what: $*" && exit 1; }

# libclc's own target triple draws a warning.
link=(-Wno-linker-warnings -Xclang -mlink-builtin-bitcode -Xclang)

# for_amd COMPILER TARGET OPTIONS...
for_amd() {
  "$1" -x cl -O3 -S -Werror -target amdgcn-amd-amdhsa -mcpu="$2" "${@:3}" "${options[@]}" "$source" -o amd.s
  grep -q private_segment_fixed_size amd.s || objects "$2 gave no kernel"
  if grep -E '\.(private_segment_fixed_size|[sv]gpr_spill_count): +[1-9]' amd.s; then objects "scratch or spills on $2"; fi
}

for_nvidia() {
  clang-15 -x cl -O3 -S -Werror -target nvptx64-unknown-nvidiacl -march=sm_75 \
    "${link[@]}" "$nvidia_libclc" "${options[@]}" "$source" -o nvidia.ptx
  [[ -n $ptxas ]] || return 0
  "$ptxas" -v -Werror -arch=sm_75 nvidia.ptx -o /dev/null 2>ptxas.log || objects "$(<ptxas.log)"
  if grep 'stack frame' ptxas.log | grep -E '[1-9][0-9]* bytes'; then objects "a stack or spills on sm_75"; fi
}

for_intel() {
  ocloc compile -file "$source" -device "$1" -options "${options[*]} -Werror" -out_dir intel >intel.log 2>&1 || objects "$(<intel.log)"
  if grep -iE 'warning|spill|scratch' intel.log; then objects "a warning on $1"; fi
}

# The options of kernels/opencl/context.cpp, for a device whose groups may have so many threads.
choose_options() {
  local group=$((shared_bytes == 0 ? 128 : shared_bytes / 128))
  options=(-cl-std=CL1.2 "-DGROUP=$((group < $1 ? group : $1))" "-DSHARED_BYTES=$shared_bytes")
}

# compile PROGRAM SHARED_BYTES
compile() {
  what=$* source=$1.cl shared_bytes=$2
  choose_options 512
  for target in gfx906 gfx90a gfx1030; do for_amd clang-15 $target --rocm-device-lib-path="$rocm_libraries"; done
  for target in gfx1100 gfx1201; do for_amd clang-19 $target -nogpulib "${link[@]}" "$amd_libclc"; done
  for target in tgllp dg2 pvc; do for_intel $target; done
  ((shared_bytes > 49152)) || for_nvidia # whose OpenCL offers 48 KiB
  choose_options 256
  for_intel skl
}

for program in gray bit_setting; do
  for bytes in 0 32768 65536; do compile $program $bytes; done
done
echo "the kernels compile for ten GPUs of three vendors, with no scratch memory and no spill"
