// Slow and obvious versions, against which devices and fast paths are checked.
#pragma once

#include <vector>

#include "common/worker.hpp"

namespace matsq::kernels {

/// The words of a unit, and how many matrices had their square there.
struct PlainBits {
  std::vector<u64> words;
  u64 matrices = 0;
};

/// By Gaussian elimination.
bool is_invertible(int n, u64 matrix);

/// Squares all 2^(n^2) matrices, one at a time.
PlainBits square_every_matrix(const Unit& unit);

/// Squares the roots that the slice search finds, one at a time.
PlainBits square_found_roots(const Unit& unit);

Tally tally_plainly(const Unit& unit, const PlainBits& bits);

}  // namespace matsq::kernels
