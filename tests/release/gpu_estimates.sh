#!/usr/bin/env bash
# Prints the table of estimates in docs/reference/performance.md, from the model of cycles in ptxrun. Each time
# is a range, for one and for two cycles a wavefront of a shared atomic. No GPU is measured.
source "$(dirname "$0")/../cli/lib.sh"
source "$tests/cycle_model.sh"

# estimate FUNCTION LOG_OF_MATRICES SECONDS_IN_UNIT FORMAT
estimate() {
  local atomic_cycles cycles times=()
  for atomic_cycles in 1 2; do
    cycles=$("$1" --sm "$sm" --atomic-cycles $atomic_cycles) || exit 1
    times+=("$(jq -n "$cycles * pow(2; $2 - 5) / ($multiprocessors * $gigahertz * 1e9) / $3")")
  done
  # shellcheck disable=SC2059  # The caller gives the format.
  LC_ALL=C printf " $4 |" "${times[@]}"
}

# The numbers of multiprocessors and the highest clocks are the vendor's.
for gpu in 'A100:80:108:1.41' 'RTX 4090:89:128:2.52' 'H100 SXM:90:132:1.98'; do
  IFS=: read -r name sm multiprocessors gigahertz <<<"$gpu"
  printf '| %s | %s | %s |' "$name" "$multiprocessors" "$gigahertz"
  estimate sliced_6_cycles 36 0.001 '%.0f to %.0f ms'
  estimate gray_cycles 36 0.001 '%.0f to %.0f ms'
  estimate sliced_7_cycles 49 60 '%.0f to %.0f min'
  echo
done
