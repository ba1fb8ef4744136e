#!/usr/bin/env bash
# Missing, small, failing and several GPUs. PTXRUN is the emulator, and MATSQ a build for it.
source "$(dirname "$0")/lib.sh"
source "$data/../cli/mpi_settings.sh"

# emulate OPTIONS... -- COMMAND...
emulate() { "$PTXRUN" --multiprocessors 2 "$@"; }
four=b2fde50da50fec62

expect 0 emulate --devices 0 -- "$MATSQ" verify 4
has err 'using the CPU: no CUDA device'
refused 3 'no CUDA device' emulate --devices 0 -- "$MATSQ" verify 4 --backend cuda
refused 3 'update the driver' emulate --fail cudaGetDeviceCount:1:35 -- "$MATSQ" count 4 --backend cuda
refused 3 'is sm_80 and this build has code for' \
  emulate --fail cudaFuncGetAttributes:1:209 -- "$MATSQ" count 4 --backend cuda
refused 3 'no GPU 2' emulate --devices 2 -- "$MATSQ" count 4 --devices 2

expect 0 emulate --memory 2M --fast -- "$MATSQ" count 5 --method gray --shard 0/2 --backend cuda
has err 'walking 2 times'
found=$(digest)
expect 0 "$MATSQ" count 5 --shard 0/2 --backend cpu
[[ $(digest) == "$found" ]] || fail "windows on a small GPU give another tally"
refused 3 'cannot fit' emulate --memory 8M -- "$MATSQ" count 6 --method gray --backend cuda

# Whichever call fails, the outcome is the right count or status 3.
for call in launch cudaMalloc cudaMemsetAsync cudaMemcpyAsync cudaStreamSynchronize cudaSetDevice \
  cudaEventRecord cudaEventSynchronize cudaStreamCreateWithFlags cudaMemGetInfo; do
  for k in 1 2 3 4; do
    emulate --fail $call:$k -- "$MATSQ" count 4 --method gray --backend cuda >out 2>err
    status=$?
    [[ $status == 3 && ! -s out ]] || [[ $status == 0 && $k != 1 && $(digest) == "$four" ]] ||
      fail "a fault in call $k of $call gave status $status"
  done
done
expect 0 emulate --fail launch:1 -- "$MATSQ" verify 4
has err 'using the CPU: GPU 0.*kernel launch failed'
refused 3 'GPU 0.*kernel launch failed' emulate --fail launch:3 -- "$MATSQ" count 4 --backend cuda

expect 0 emulate --devices 3 --sm 90 -- "$MATSQ" count 4 --devices 0,2
has out 'GPU 0.*GPU 2' $four
lacks out 'GPU 1'
expect 0 emulate --devices 2 --sm 75 --fail launch:1 -- "$MATSQ" count 4
has err 'going on without GPU 0'
has out $four
for fault in sliced:4 gray:6 orbits:5; do
  expect 0 emulate --devices 2 --fail launch:${fault#*:} -- "$MATSQ" verify 4 --method ${fault%:*}
  has err 'its unit goes to another device'
done

expect 0 emulate --devices 2 -- mpiexec -n 2 "$MATSQ" count 5 --shard 0/2 --backend cuda
has out 'GPU 0.*rank 1: GPU 1' "$found"

expect 0 emulate -- "$MATSQ" bench --backend cuda
has out EMULATED 'gray, n = 6 +no score: emulated' 'sliced, n = 7 +no score: emulated' orbits
lacks out 'e\+[0-9]|wrong|failed'
