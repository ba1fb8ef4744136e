# Functions that model the three main kernels by `ptxrun --cycles`. Each prints the cycles that one
# multiprocessor takes for 32 matrices, with the search, the tally and b(n). None is a measurement.
# Their arguments are options of ptxrun, such as --sm 89.
# shellcheck shell=bash

# model_sample TAG OPTIONS...: runs the test with that tag, and prints its cycles and matrices as JSON.
model_sample() {
  MATSQ_TEST_WORKER=cuda expect 0 "$PTXRUN" --cycles "${@:2}" --stats stats.json -- "${MATSQ}_tests" "[$1]" >&2
  jq --argjson matrices "$(awk '$1 == "matrices" { print $2 }' out)" \
    '{cycles: ([.kernels[].modelled_cycles] | add), $matrices}' stats.json
}

# Of all samples on standard input together.
for_32_matrices() { jq -s '3200 * (map(.cycles) | add) / (map(.matrices) | add) | round / 100'; }

gray_cycles() { model_sample sample-of-corners "$@" | for_32_matrices; }
sliced_6_cycles() { model_sample sample-of-six "$@" | for_32_matrices; }

# The mean by weight over the 19 kinds of slice that hold 99.8% of all roots.
sliced_7_cycles() {
  local kind
  for kind in 26 27 30 32 {35..49}; do
    MATSQ_TEST_KIND=$kind model_sample sample-of-seven "$@" >sample.json
    jq --argjson weight "$(awk '$1 == "weight" { print $2 }' out)" 'map_values(. * $weight)' sample.json
  done >kinds.json
  jq -se '(map(.matrices) | add) / pow(2; 49) > 0.997' kinds.json >/dev/null || fail "the kinds hold too few roots" >&2
  for_32_matrices <kinds.json
}
