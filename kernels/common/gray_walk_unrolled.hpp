// The Gray walk with its inner steps at one XOR each.
#pragma once

#include "common/bit_matrix.hpp"

namespace matsq::kernels {

template <int Count, class Visit>
MATSQ_INLINE void visit_gray_span(u64& value, const u64* changes, Visit& visit) {
  if constexpr (Count == 0) {
    visit(value);
  } else {
    visit_gray_span<Count - 1>(value, changes, visit);
    value ^= changes[Count - 1];
    visit_gray_span<Count - 1>(value, changes, visit);
  }
}

/// Visits the same squares as walk_gray_plainly, for N <= steps_log < 32.
/// Flipping entry (0, j), j > 0, changes A^2 by row j and column 0 of A. No such flip touches
/// either, so these N - 1 changes are computed once for 2^(N-1) steps.
template <int N, class Visit>
MATSQ_INLINE void walk_gray(u64 block, int steps_log, Visit&& visit) {
  u64 a = block << steps_log;
  u64 b = square(N, a);
  const u32 outer_steps = u32{1} << (steps_log - (N - 1));
  for (u32 step = 1;; ++step) {
    u64 changes[N] = {};
    MATSQ_UNROLL
    for (int j = 1; j < N; ++j) changes[j - 1] = change_of_square(N, a, 0, j);
    u64 value = b;
    visit_gray_span<N - 1>(value, changes, visit);

    if (step == outer_steps) return;
    const int outer = lowest_one(step);
    const int entry = outer == 0 ? 0 : outer + N - 1;
    b ^= change_of_square(N, a, entry / N, entry % N);
    a ^= bit(entry);
  }
}

}  // namespace matsq::kernels
