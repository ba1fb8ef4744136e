#!/usr/bin/env bash
# Holds the CUDA kernels to their budgets, in the emulator ptxrun. None of these figures is a GPU's time.
source "$(dirname "$0")/lib.sh"
source "$tests/cycle_model.sh"

# The main kernels have budgets of modelled cycles for 32 matrices.
# within_cycles BUDGET FUNCTION SM
within_cycles() {
  local cycles
  cycles=$("$2" --sm "$3") || exit 1
  echo "sm_$3, $2${MATSQ_CHIP_KIB:+ with $MATSQ_CHIP_KIB KiB}: $cycles, budget $1"
  jq -ne "$cycles <= $1" >/dev/null || fail "over budget"
}
within_cycles 10.4 gray_cycles 75
within_cycles 5.8 gray_cycles 89
within_cycles 5.25 gray_cycles 90
MATSQ_CHIP_KIB=32 within_cycles 6.7 gray_cycles 89
within_cycles 9 sliced_6_cycles 75
within_cycles 4.85 sliced_6_cycles 89
within_cycles 4.6 sliced_6_cycles 90
within_cycles 10.8 sliced_7_cycles 75
within_cycles 6.7 sliced_7_cycles 89
within_cycles 5.9 sliced_7_cycles 90

# The model has one multiprocessor and no main memory. So the kernels that share a table in global
# memory have budgets of issue slots for each matrix. A slot is one lane of one instruction of a warp.
# within_slots BUDGET SM KERNELS ARGUMENTS...
within_slots() {
  local slots
  expect 0 "$PTXRUN" --sass --sm "$2" --multiprocessors 4 --stats stats.json -- "$MATSQ" count "${@:4}" --backend cuda --json
  # The known-answer run uses the same kernels, so the matrices are counted by the walks' atomics.
  slots=$(jq --arg kernels "$3" '[.kernels[] | select(.name | test($kernels))]
    | (map(select(.name | test("walk_")) | [.shared_atomics, .global_atomics] | max) | add) as $matrices
    | 3200 * (map(.warp_instructions) | add) / $matrices | round / 100' stats.json)
  echo "sm_$2, count ${*:4}: $slots slots, budget $1"
  jq -ne "$slots <= $1" >/dev/null || fail "over budget"
}
within_slots 12 80 '(walk_gray_blocks|tally_table)<5' 5 --order plain
within_slots 13.8 75 '(walk_gray_blocks|tally_table)<5' 5 --order plain
within_slots 13.8 90 '(walk_gray_blocks|tally_table)<5' 5 --order plain
# Without room in shared memory, n = 7 takes the way of heavy slices.
MATSQ_CHIP_KIB=32 within_slots 15 80 '(search_slices|walk_large_slices)<.*<7, 4>|tally_table<7>' 7 --method sliced --shard 5555555/67108864
within_slots 30 80 'search_slices|walk_large_slices|tally_table<8>' 8 --shard 197/198
within_slots 14 80 'search_slices|walk_small_slice|tally_table<8>' 8 --shard 30/198
# That last kind sets its bits in a copy of its table in shared memory.
expect 0 jq -e '.kernels[] | select(.name | test("walk_small_slice")) | 32 * .shared_wavefronts / .shared_atomics | debug <= 5' stats.json
cat err
