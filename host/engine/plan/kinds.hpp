#pragma once

#include <matsq/count.hpp>

namespace matsq {

/// Slices that stand for all slices, heaviest first, with empty tallies. The list depends on the
/// arguments alone: stored checkpoints and shards refer to it by position.
std::vector<Kind> list_kinds(int n, std::optional<int> fixed_rows);

/// Throws Failure::mismatch unless the weighted slices are exactly as large as the bitset.
void check_weights(int n, const std::vector<Kind>& kinds);

/// About how long a kind takes, in matrices visited. It sizes the first units of a heavy kind,
/// and serves the progress line.
double estimated_cost(int n, const Kind& kind);

std::uint64_t hash_of_kinds(const std::vector<Kind>& kinds);

Tally weighted_sum(const std::vector<Kind>& kinds);

}  // namespace matsq
