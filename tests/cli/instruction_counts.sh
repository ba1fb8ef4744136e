#!/usr/bin/env bash
# Holds the kernels to their budgets, by ptxrun's counts of machine code. These are not GPU times.
source "$(dirname "$0")/lib.sh"

# report SM KERNELS ARGUMENTS...: the counts a matrix of the kernels that match, as JSON in `counts`.
# The known-answer run uses the same kernels, so matrices are counted by the walks' atomics.
report() { report_on "$1" "$2" "$MATSQ" count "${@:3}" --backend cuda --json; }
report_on() {
  expect 0 "$PTXRUN" --sass --sm "$1" --multiprocessors 4 --stats stats.json -- "${@:3}"
  jq --arg kernels "$2" '[.kernels[] | select(.name | test($kernels))]
    | def total(f): map(f) | add;
      (map(select(.name | test("walk_"))) | total([.shared_atomics, .global_atomics] | max)) as $matrices
    | def each(f): 3200 * total(f) / $matrices | round / 100;
      { matrices: $matrices, slots: each(.warp_instructions), alu: each(.pipes.alu),
        wavefronts: each(.shared_wavefronts), sectors: (1000 * total(.global_sectors) / $matrices | round / 1000),
        registers: (map(.registers) | max) }' stats.json >counts
  echo "sm_$1, ${*:4}: $(jq -c . counts)"
}
holds() { jq -e "$1" counts >/dev/null || fail "over budget: not $1"; }

report 80 'walk_shared_slices<.*<6>' 6 --shard 1000/4096
holds '.slots <= 10 and .wavefronts <= 4.5'
known_answer=$(($(jq .matrices counts) - $(jq -r .matrices out)))
report 80 'walk_shared_slices<.*<6>' 6 --shard 2777/4096
holds '.slots <= 10 and .wavefronts <= 4.5'
# One atomic a matrix, and no more.
holds ".matrices == $(jq -r .matrices out) + $known_answer"
for sm in 75 90; do
  report $sm 'walk_shared_slices<.*<6>' 6 --shard 1000/4096
  # A T4 holds two blocks, or 16 warps, of up to 128 registers a thread.
  holds '.slots <= 11.5 and .wavefronts <= 4.5 and .registers <= 128'
done

# The command's least unit of whole corners has 2^32 matrices, so a test runs a few.
for table in 64:13 32:20; do
  # With 64 KiB, sm_75 and sm_86 have room for one table, and take the kernel of 1024 threads.
  for sm in 80 75 86 90; do
    MATSQ_CHIP_KIB=${table%:*} MATSQ_TEST_WORKER=cuda report_on $sm walk_corners "${MATSQ}_tests" '[corner-budget]'
    holds ".slots <= ${table#*:} and .wavefronts <= 4.5 and .sectors <= 0.15"
    ((sm != 80)) || on_sm_80=$(jq .slots counts)
    holds ".slots <= 1.1 * $on_sm_80"
  done
done

for budget in 80:12 75:13.8 90:13.8; do
  report "${budget%:*}" '(walk_gray_blocks|tally_table)<5' 5 --order plain
  holds ".slots <= ${budget#*:} and .matrices - $(jq -r .matrices out) <= 131072"  # the known answers
done

# n = 7 in shared memory: the mean by weight over the kinds of slice that hold 99.8% of all roots.
# mean_over_kinds SM KIB
mean_over_kinds() {
  local kind
  rm -f kinds.json
  for kind in 26 27 30 32 {35..49}; do
    MATSQ_CHIP_KIB=$2 MATSQ_TEST_KIND=$kind MATSQ_TEST_WORKER=cuda \
      report_on "$1" walk_shared_slices "${MATSQ}_tests" '[slice-budget]'
    jq --argjson weight "$(awk '$1 == "weight" { print $2 }' out)" '.roots = .matrices * $weight' counts >>kinds.json
  done
  jq -s '(map(.roots) | add) as $roots | def mean(f): 1000 * (map(.roots * f) | add) / $roots | round / 1000;
    { share: ($roots / pow(2; 49)), slots: mean(.slots), alu: mean(.alu), wavefronts: mean(.wavefronts),
      sectors: mean(.sectors), registers: (map(.registers) | max) }' kinds.json >counts
  echo "sm_$1, n = 7 with $2 KiB: $(jq -c . counts)"
}
for budget in 80:64:17 75:64:17 80:128:12 90:128:12; do
  IFS=: read -r sm kib slots <<<"$budget"
  mean_over_kinds "$sm" "$kib"
  holds ".share >= 0.997 and .slots <= $slots and .wavefronts <= 4.5 and .sectors <= 0.15"
done

# Without room in shared memory, n = 7 takes the way of heavy slices.
MATSQ_CHIP_KIB=32 report 80 '(search_slices|walk_large_slices)<.*<7, 4>|tally_table<7>' 7 --method sliced --shard 5555555/67108864
holds '.slots <= 15'
report 80 'search_slices|walk_large_slices|tally_table<8>' 8 --shard 197/198
holds '.slots <= 30'
report 80 'search_slices|walk_small_slice|tally_table<8>' 8 --shard 30/198
holds '.slots <= 14 and .wavefronts <= 6'
