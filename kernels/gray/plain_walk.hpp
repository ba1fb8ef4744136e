// The walk of Miller, section 2, with nothing tuned. To square all matrices of a block cheaply,
// square the first, and go on by a Gray code: neighbours differ in one entry, and step.h updates
// the square.
#pragma once

#include "common/bit_matrix.hpp"
#include "gray/step.h"

namespace matsq::kernels::gray {

/// The bitset of n = 7 would take 64 TiB.
constexpr int max_n = 6;
/// Smaller matrices have no corner, and always get the plain order.
constexpr int least_corner_size = 3;

/// A unit counts the walk in aligned blocks of 2^block_log matrices.
constexpr int block_log(int n) { return smaller(n * n, 16); }
constexpr u64 block_count(int n) { return bit(n * n - block_log(n)); }
/// Calls visit(A^2) for each of the 2^steps_log matrices A with A >> steps_log == block.
/// This is the plain walk that the tuned one is tested against.
template <class Visit>
MATSQ_INLINE void walk_gray_plainly(int n, u64 block, int steps_log, Visit&& visit) {
  u64 a = block << steps_log;
  u64 b = square(n, a);
  visit(b);
  for (u32 step = 1; step < bit(steps_log); ++step) {
    const int entry = lowest_one(step);
    b ^= change_of_square(n, a, entry / n, entry % n);
    a ^= bit(entry);
    visit(b);
  }
}

}  // namespace matsq::kernels::gray
