// What enumeration alone can say of single matrices. Nothing here knows of polynomials or
// partitions.
#pragma once

#include <matsq/count.hpp>

#include "common/portable.hpp"

namespace matsq {

struct Roots {
  std::vector<Integer> counts;       ///< for each given matrix
  std::vector<std::string> devices;  ///< that found them
};

/// How many square roots each matrix of size request.n has, by visiting all the roots of its slice
/// on the request's devices.
Roots enumerate_roots(const CountRequest& request, const std::vector<u64>& matrices,
                      const Observer& observer);

struct Orbits {
  std::vector<u64> sizes;   ///< for each given matrix; 0 if an earlier one has the same orbit
  std::vector<u64> others;  ///< a matrix of each orbit that has none of them
};

/// A bitset of all matrices is quick to flood up to here.
constexpr int max_flooded_n = 5;

/// All orbits under conjugation.
Orbits enumerate_orbits(int n, const std::vector<u64>& matrices, const Observer& observer);

}  // namespace matsq
