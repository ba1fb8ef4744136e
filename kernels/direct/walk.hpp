// Raises every matrix to the power, by squaring and multiplying. A thread walks a strip of
// consecutive matrices, a batch at a time. For any field a batch is one matrix, and the arithmetic
// is by tables. That is slow, so for the three smallest a batch has a matrix in each bit of a word.
#pragma once

#include "direct/batch_arithmetic.hpp"
#include "direct/field.hpp"
#include "direct/ring_walk.hpp"

namespace matsq::kernels::direct {

template <int N, class Entry>
struct Entries {
  Entry at[N * N];
};

template <int N, class Arithmetic, class Entry>
MATSQ_INLINE Entries<N, Entry> raise(const Arithmetic& arithmetic, const Entries<N, Entry>& base,
                                     u64 exponent) {
  Entries<N, Entry> result = base;
  int bits_left = 0;
  while ((exponent >> bits_left) > 1) ++bits_left;
  // One product in the code, for both kinds of step, keeps the code small.
  for (bool by_base = false; by_base || bits_left > 0;) {
    const Entries<N, Entry> left = result;
    const Entries<N, Entry> right = by_base ? base : result;
    MATSQ_UNROLL
    for (int i = 0; i < N * N; ++i) {
      Entry sum = arithmetic.multiply(left.at[i / N * N], right.at[i % N]);
      MATSQ_UNROLL
      for (int l = 1; l < N; ++l) {
        sum = arithmetic.add(sum,
                             arithmetic.multiply(left.at[i / N * N + l], right.at[l * N + i % N]));
      }
      result.at[i] = sum;
    }
    by_base = !by_base && ((exponent >> --bits_left) & 1) != 0;
  }
  return result;
}

/// One matrix at a time, by the field's tables.
template <int N>
struct TableWalk {
  static constexpr u32 strip_size = 64;

  template <class Visit>
  static MATSQ_INLINE void walk(const Powers& powers, u64 strip, Visit& visit) {
    const u32 q = powers.q;
    Entries<N, u32> matrix;
    u64 rest = strip * strip_size;
    MATSQ_UNROLL
    for (u32& entry : matrix.at) {
      entry = static_cast<u32>(rest % q);
      rest /= q;
    }
    // The last strip ends where the count wraps round.
    for (u32 step = 0, carry = 0; step < strip_size && carry == 0; ++step) {
      const Entries<N, u32> raised = raise<N>(field_of(powers), matrix, powers.exponent);
      u64 number = 0;
      carry = 1;
      MATSQ_UNROLL
      for (int i = 0; i < N * N; ++i) {
        number = number * q + raised.at[N * N - 1 - i];
        matrix.at[i] += carry;
        carry = matrix.at[i] == q ? 1 : 0;
        if (carry != 0) matrix.at[i] = 0;
      }
      visit(number);
    }
  }
};

/// A batch at a time. `Word` is u32, or a vector of them with a strip in each lane.
template <int N, class Arithmetic>
struct BatchWalk {
  static constexpr u32 batches = Arithmetic::batch_size;
  static constexpr u32 strip_size = batches * Arithmetic::batch_size;

  /// Calls visit(low, high) for each matrix of the strips, whose power is low + high * high_unit.
  template <class Word, class Visit>
  static MATSQ_INLINE void walk_lanes(u64 exponent, Word strips, Visit& visit) {
    Entries<N, typename Arithmetic::template Entry<Word>> matrices;
    Arithmetic::start(matrices.at, strips);
    MATSQ_NO_UNROLL
    for (u32 batch = 0; batch < batches; ++batch) {
      const auto raised = raise<N>(Arithmetic{}, matrices, exponent);
      Word low[32];
      Word high[32];
      unbatch(Arithmetic{}, raised.at, 0, low);
      unbatch(Arithmetic{}, raised.at, 32, high);
      MATSQ_UNROLL
      for (u32 i = 0; i < Arithmetic::batch_size; ++i) {
        visit(Arithmetic::number(low[i]), Arithmetic::number(high[i]));
      }
      Arithmetic::advance(matrices.at);
    }
  }

  static constexpr u64 high_unit = Arithmetic::high_unit;

  template <class Visit>
  static MATSQ_INLINE void walk(const Powers& powers, u64 strip, Visit& visit) {
    auto join = [&](u32 low, u32 high) { visit(low + high * high_unit); };
    walk_lanes(powers.exponent, static_cast<u32>(strip), join);
  }
};

/// Calls function with the walk for a size and ring. Smaller cases take no time by tables.
template <class Function>
decltype(auto) with_walk(int n, const Powers& powers, Function&& function) {
  if (powers.ring != Ring::field) {
    return with_size<6>(n, [&](auto size) { return function(RingWalk<decltype(size)::value>{}); });
  }
  const u32 q = powers.q;
  if (q == 2 && n == 5) return function(BatchWalk<5, BinaryArithmetic<1>>{});
  if (q == 2 && n == 6) return function(BatchWalk<6, BinaryArithmetic<1>>{});
  if (q == 3 && n == 4) return function(BatchWalk<4, TernaryArithmetic>{});
  if (q == 3 && n == 5) return function(BatchWalk<5, TernaryArithmetic>{});
  if (q == 4 && n == 4) return function(BatchWalk<4, BinaryArithmetic<2>>{});
  return with_size<4>(n, [&](auto size) { return function(TableWalk<decltype(size)::value>{}); });
}

inline u32 strip_size(int n, const Powers& powers) {
  return with_walk(n, powers, [](auto walk) { return decltype(walk)::strip_size; });
}

inline u64 strip_count(int n, const Powers& powers) {
  return (to_the(powers.q, n * n) - 1) / strip_size(n, powers) + 1;
}

}  // namespace matsq::kernels::direct
