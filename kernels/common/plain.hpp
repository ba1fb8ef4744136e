// Slow and obvious versions, against which devices and fast paths are checked.
#pragma once

#include <functional>
#include <vector>

#include "common/worker.hpp"

namespace matsq::kernels {

/// The words of a unit, and how many matrices had their square there.
struct PlainBits {
  std::vector<u64> words;
  u64 matrices = 0;
};

/// Sets and counts the bit of a matrix, if it lies in the unit.
void record(const UnitBits& unit, u64 matrix, PlainBits& bits);

/// Both by Gaussian elimination.
int rank_of(int n, u64 matrix);
bool is_invertible(int n, u64 matrix);

/// Squares all 2^(n^2) matrices, one at a time.
PlainBits square_every_matrix(const UnitBits& unit);

Tally tally_plainly(const UnitBits& unit, const PlainBits& bits,
                    const std::function<bool(u64)>& invertible);
/// Over GF(2).
Tally tally_plainly(const UnitBits& unit, const PlainBits& bits);

Tally tally_every_square(const UnitBits& unit);

/// The largest size at which that takes no time.
constexpr int quick_size = 4;

/// A matrix that is no more degenerate than most, if it is taken modulo their number.
constexpr u64 typical_number = mix(golden_gamma);

}  // namespace matsq::kernels
