// The walk of plain_walk.hpp, tuned. There each step computes its change of the square. Here the
// innermost steps flip entries whose changes stay the same for a while, so each is one XOR.
#pragma once

#include <type_traits>

#include "gray/plain_walk.hpp"

namespace matsq::kernels::gray {

template <int Count, class Word, class Visit>
MATSQ_INLINE void visit_gray_span(Word& value, const Word* changes, Visit& visit) {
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
  using Word = std::conditional_t<N * N <= 32, u32, u64>;
  auto a = static_cast<Word>(block << steps_log);
  auto b = static_cast<Word>(square(N, a));
  const u32 outer_steps = u32{1} << (steps_log - (N - 1));
  for (u32 step = 1;; ++step) {
    Word changes[N] = {};
    MATSQ_UNROLL
    for (int j = 1; j < N; ++j) changes[j - 1] = change_of_square(N, a, 0, j);
    Word value = b;
    visit_gray_span<N - 1>(value, changes, visit);

    if (step == outer_steps) return;
    const int outer = lowest_one(step);
    const u32 entry = outer == 0 ? 0 : outer + N - 1;
    b ^= change_of_square(N, a, entry / N, entry % N);
    a ^= Word{1} << entry;
  }
}

}  // namespace matsq::kernels::gray
