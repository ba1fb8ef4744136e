#!/usr/bin/env bash
# Holds the kernels to their budgets, by the emulator's counts of PTX. These are not GPU times.
source "$(dirname "$0")/lib.sh"

# report KERNELS ARGUMENTS...: the counts a matrix of the kernels that match, as JSON in `counts`.
# The known-answer run at n = 6 uses the same kernel, so matrices are counted by their atomics.
report() {
  expect 0 "$PTXRUN" --fast --stats stats.json -- "$MATSQ" count "${@:2}" --backend cuda --json
  jq --arg kernels "$1" '[.kernels[] | select(.name | test($kernels))]
    | def total(f): map(f) | add;
      total(.shared_atomics + .global_atomics) as $atomics
    | { atomics: $atomics,
        issue_slots: (32 * total(.warp_instructions) / $atomics),
        active_lanes: (total(.lane_instructions) / total(.warp_instructions)),
        global_sectors: (total(.global_sectors) / $atomics) }' stats.json >counts
  echo "${*:2}: $(jq -c . counts)"
}
holds() { jq -e "$1" counts >/dev/null || fail "over budget: not $1"; }

report 'walk_shared_slices<6>' 6 --shard 1000/4096
holds '.issue_slots <= 20 and .active_lanes >= 28 and .global_sectors < 0.05'
first_extra=$(($(jq .atomics counts) - $(jq -r .matrices out)))
report 'walk_shared_slices<6>' 6 --shard 2777/4096
holds '.issue_slots <= 20 and .active_lanes >= 28 and .global_sectors < 0.05'
# Only the known-answer run adds atomics, and always the same number.
holds ".atomics == $(jq -r .matrices out) + $first_extra"

report '(walk_gray_blocks|tally_table)<5>' 5 --method gray
holds ".issue_slots <= 18 and .atomics == $(jq -r .matrices out)"
