// Method direct: raises every matrix to the power by squaring and multiplying. A thread walks a
// block of consecutive matrices. A batch is the matrices that it holds at one time: one for any
// field, and for the three smallest, one in each bit of a word.
#pragma once

#include "direct/bit_slices.hpp"
#include "direct/field.hpp"
#include "direct/ring_walk.hpp"

namespace matsq::kernels {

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
  static constexpr u32 block_size = 64;

  template <class Visit>
  static MATSQ_INLINE void walk(const Powers& powers, u64 block, Visit& visit) {
    const u32 q = powers.q;
    Entries<N, u32> matrix;
    u64 rest = block * block_size;
    MATSQ_UNROLL
    for (u32& entry : matrix.at) {
      entry = static_cast<u32>(rest % q);
      rest /= q;
    }
    // The last block ends where the count wraps round.
    for (u32 step = 0, carry = 0; step < block_size && carry == 0; ++step) {
      const Entries<N, u32> raised = raise<N>(field_of(powers), matrix, powers.exponent);
      u64 number = 0;
      carry = 1;
      MATSQ_UNROLL
      for (int i = 0; i < N * N; ++i) {
        number = number * q + raised.at[N * N - 1 - i];
        carry = (matrix.at[i] += carry) == q ? 1 : 0;
        if (carry != 0) matrix.at[i] = 0;
      }
      visit(number);
    }
  }
};

/// A batch at a time. `Word` is u32, or a vector of them with a block in each lane.
template <int N, class Slices>
struct SlicedWalk {
  static constexpr u32 batches = Slices::batch_size;
  static constexpr u32 block_size = batches * Slices::batch_size;

  /// Calls visit(low, high) for each matrix of the blocks, whose power is low + high * high_unit.
  template <class Word, class Visit>
  static MATSQ_INLINE void walk_lanes(u64 exponent, Word blocks, Visit& visit) {
    Entries<N, typename Slices::template Entry<Word>> matrices;
    Slices::start(matrices.at, blocks);
    MATSQ_NO_UNROLL
    for (u32 batch = 0; batch < batches; ++batch) {
      const auto raised = raise<N>(Slices{}, matrices, exponent);
      Word low[32];
      Word high[32];
      unslice(Slices{}, raised.at, 0, low);
      unslice(Slices{}, raised.at, 32, high);
      MATSQ_UNROLL
      for (u32 i = 0; i < Slices::batch_size; ++i)
        visit(Slices::number(low[i]), Slices::number(high[i]));
      Slices::advance(matrices.at);
    }
  }

  static constexpr u64 high_unit = Slices::high_unit;

  template <class Visit>
  static MATSQ_INLINE void walk(const Powers& powers, u64 block, Visit& visit) {
    auto join = [&](u32 low, u32 high) { visit(low + high * high_unit); };
    walk_lanes(powers.exponent, static_cast<u32>(block), join);
  }
};

/// Calls function with the walk for a size and ring. Smaller cases take no time by tables.
template <class Function>
decltype(auto) with_direct_walk(int n, const Powers& powers, Function&& function) {
  if (powers.ring != Ring::field)
    return with_size<6>(n, [&](auto size) { return function(RingWalk<decltype(size)::value>{}); });
  const u32 q = powers.q;
  if (q == 2 && n == 5) return function(SlicedWalk<5, BinarySlices<1>>{});
  if (q == 2 && n == 6) return function(SlicedWalk<6, BinarySlices<1>>{});
  if (q == 3 && n == 4) return function(SlicedWalk<4, TernarySlices>{});
  if (q == 3 && n == 5) return function(SlicedWalk<5, TernarySlices>{});
  if (q == 4 && n == 4) return function(SlicedWalk<4, BinarySlices<2>>{});
  return with_size<4>(n, [&](auto size) { return function(TableWalk<decltype(size)::value>{}); });
}

inline u32 direct_block_size(int n, const Powers& powers) {
  return with_direct_walk(n, powers, [](auto walk) { return decltype(walk)::block_size; });
}

inline u64 direct_block_count(int n, const Powers& powers) {
  return (to_the(powers.q, n * n) - 1) / direct_block_size(n, powers) + 1;
}

}  // namespace matsq::kernels
