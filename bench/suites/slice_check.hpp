#pragma once

#include <vector>

#include "common/worker.hpp"

namespace matsq::benchmark {

/// The counts that units of whole slices must give, by method orbits: each slice is matched to a
/// kind, and the kinds are counted on the portable path. The digest is left at 0.
kernels::Tally counts_by_orbits(const std::vector<kernels::UnitBits>& units);

inline bool same_counts(kernels::Tally found, const kernels::Tally& expected) {
  found.digest = expected.digest;
  return found == expected;
}

}  // namespace matsq::benchmark
