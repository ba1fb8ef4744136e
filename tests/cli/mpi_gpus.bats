#!/usr/bin/env bats
# How ranks divide simulated GPUs. MPIEXEC is the launcher.
source "$BATS_TEST_DIRNAME/cases.bash"
source "$BATS_TEST_DIRNAME/mpi_settings.sh"

job=("$MATSQ" count 5 --backend cuda --json)
five=98924ceb1101b8e7

@test "two ranks that see the same two GPUs take one each" {
  expect 0 "$EMULATOR" --devices 2 -- "$MPIEXEC" -n 2 "${job[@]}"
  has out '"GPU 0' 'rank 1: GPU 1' $five
  lacks out '"GPU 1|rank 1: GPU 0'
}

@test "ranks that have their own GPUs use all of them" {
  # Each rank has two of its own, as with srun --gpus-per-task, and calls them 0 and 1.
  expect 0 "$EMULATOR" --devices 4 -- "$MPIEXEC" -n 1 env CUDA_VISIBLE_DEVICES=0,1 "${job[@]}" : \
    -n 1 env CUDA_VISIBLE_DEVICES=2,3 "${job[@]}"
  has out '"GPU 0' '"GPU 1' 'rank 1: GPU 0' 'rank 1: GPU 1' $five
}
