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
PlainBits square_every_matrix(const UnitBits& unit);

/// Tries every last k rows, and for each every column above them. It shares nothing with the
/// search, and takes 2^(nk) steps a slice.
PlainBits square_tried_roots(const UnitBits& unit);

/// Squares the roots that the slice search finds, one at a time.
PlainBits square_found_roots(const UnitBits& unit);

/// Raises the matrices of a direct unit's blocks.
PlainBits raise_every_matrix(const UnitBits& unit);

Tally tally_plainly(const UnitBits& unit, const PlainBits& bits);

}  // namespace matsq::kernels
