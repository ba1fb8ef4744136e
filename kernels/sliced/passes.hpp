// A slice of n = 7 in passes, each of which has a table that fits shared memory.
//
// Problem. The slice has 256 KiB, and a thread block has shared memory for 128 or 64. A pass must
// take a part of the squares, and visit no root whose square belongs to another.
//
// Strategy. Call the first 3 x 3 part of a square B. A pass takes the squares with one trace of B,
// and for 64 KiB also with one sign, which is a second sum of entries of B. Both are linear in the
// choices of what a lane walks, so each is fixed by using up one choice. docs/internals/kernels.md
// has the proofs.
#pragma once

#include "common/gpu.hpp"
#include "sliced/item.hpp"

namespace matsq::kernels::sliced {

using PassShape = FixedShape<7, 4>;

/// Entry (i, j) of a square, as a bit of its position in the slice.
MATSQ_INLINE constexpr u32 entry_bit(int i, int j) { return u32{1} << (PassShape::n * i + j); }

constexpr u32 trace_entries = entry_bit(0, 0) | entry_bit(1, 1) | entry_bit(2, 2);

/// The sign is the trace of F B, where F is the companion matrix of x^3 + x + 1. Since F has no
/// eigenvector, nearly every item has squares of both signs.
constexpr u32 sign_entries = entry_bit(0, 2) | entry_bit(1, 0) | entry_bit(1, 2) | entry_bit(2, 1);

MATSQ_INLINE u32 sum_of(u32 entries, u32 position) {
  return count_ones_of_32(position & entries) & 1;
}

/// The bit of a place that has the sign of its square.
constexpr int sign_place = 31;

/// All ones if the sign is set.
MATSQ_INLINE u32 all_if_signed(u32 word) { return 0 - (word >> sign_place); }

/// Where a square lies in the table of its pass. The trace gives entry (2, 2) from the others, and
/// the sign entry (2, 1), so those need no place. In the two lower rows of this table, the
/// digits ij stand for entry (i, j):
///
///   bit        31     21 20 19 18 17   16 15 .. 9   8  7    6 5   4 .. 0
///   128 KiB     0     26 25 24 23 21   20 16 .. 10  06 05   0 0   04 .. 00
///   64 KiB    sign     0 26 25 24 23   20 16 .. 10  06 05   0 0   04 .. 00
///
/// So the low five bits choose a bit, and the others are the byte offset of its 32-bit word. That
/// offset is a multiple of four, so bits 5 and 6 are padding. The map is linear, and so serves for
/// differences too.
template <u32 Bytes>
struct PassPositions {
  static constexpr bool has_sign = Bytes == medium_shared_table;
  static constexpr u32 passes = has_sign ? 4 : 2;
  /// The first entry of a position that has no place, and the next that has one again.
  static constexpr u32 first_dropped = has_sign ? entry_bit(2, 1) : entry_bit(2, 2);
  static constexpr u32 after_dropped = entry_bit(2, 3);

  /// The table above, without the sign. A position has entry (i, j) in bit 7i + j, and its entries
  /// fall into three groups:
  ///
  ///   - Entries (0, 0) to (0, 4) stay where they are.
  ///   - `middle` runs from (0, 5) up to the dropped entries, and moves up by the two bits of
  ///   padding.
  ///   - `high` is (2, 3) to (2, 6). It moves up by those two bits too, and down by one for each
  ///   dropped
  ///     entry. So it moves up by one for 128 KiB, and stays for 64 KiB.
  ///
  /// For 128 KiB, `high` is first added to the entries (1, 0) to (1, 3), which choose the bank.
  /// That spreads the lanes better. With 64 KiB, arithmetic is the bound, and it would cost more
  /// than it saves.
  ///
  /// `low` has the first two groups, unmoved. Adding 3 * middle turns its middle into 4 * middle,
  /// which is the shift by two, in one multiply-add.
  static MATSQ_INLINE u32 place(u32 position) {
    const u32 high = position & ~(after_dropped - 1);
    const u32 mixed = has_sign ? position : position ^ high / (entry_bit(2, 3) / entry_bit(1, 0));
    const u32 low = mixed & (first_dropped - 1);
    const u32 middle = mixed & (first_dropped - entry_bit(0, 5));
    const u32 moved_high = has_sign ? high : high << 1;
    return (low | moved_high) + middle * 3;
  }

  MATSQ_INLINE u32 operator()(u32 position) const {
    return place(position) + (has_sign ? sum_of(sign_entries, position) << sign_place : 0);
  }

  /// For a packed column, moved from column 0 to a column j that lies outside B. In row 0, columns
  /// 3 and 4 lie below the padding and columns 5 and 6 above it, so each two share one place().
  MATSQ_INLINE u32 column(u32 packed, int j) const {
    return j < 5 ? place(packed << 3) << (j - 3) : place(packed << 5) << (j - 5);
  }
};

/// The trace of B that all roots of a patch share, if its stem has full rank. Over GF(2), A and A^2
/// have the same trace, so that of B is the trace of A plus that of the slice's last four rows.
MATSQ_INLINE u32 trace_of_patch(const Patch& patch, Matrix8x8 target) {
  using OneRoot = BottomItems<0>;
  const ItemTerms<u32> terms =
      item_terms<OneRoot>(PassShape{}, item_of<OneRoot>(PassShape{}, patch, 0));
  u32 diagonal = 0;
  MATSQ_UNROLL
  for (int i = 0; i < PassShape::n; ++i) diagonal |= terms.root[i] & (u32{1} << i);
  return (count_ones_of_32(diagonal) + count_ones(target & identity_8x8)) & 1;
}

/// The roots of a TopItems item are A + c v. This gives the squares of that half which has the
/// trace. With A in that half they are those with v c = 0, for which the square is
/// A^2 + (A c) v + c (v A): a polynomial of degree one, in six choices.
template <class Encode>
MATSQ_INLINE Quadratic<u32, 7> half_with_trace(const Item<u32>& item, u32 trace, Encode encode) {
  const ItemTerms<u32> terms = item_terms<TopItems>(PassShape{}, item);
  // If A has the other trace, A + c e_p takes its place, where c_p is the first 1 of c. That adds c
  // to A c, and nothing to v A.
  const bool moves = sum_of(trace_entries, terms.position) != trace;
  const u32 alpha = moves ? terms.alpha ^ terms.mu : terms.alpha;
  u32 by_entry[PassShape::n];  // (A c) e_j + c (e_j A)
  MATSQ_UNROLL
  for (int j = 0; j < PassShape::n; ++j) by_entry[j] = (alpha << j) ^ (terms.mu * terms.root[j]);
  const bool c_0 = terms.columns[0] != 0;
  const bool c_1 = terms.columns[1] != 0;
  const bool c_2 = terms.columns[2] != 0;
  assert(c_0 || c_1 || c_2);
  const u32 by_pivot = c_0 ? by_entry[0] : c_1 ? by_entry[1] : by_entry[2];

  // The rows e_j + c_j e_p, for j other than p, are a basis of those with v c = 0.
  const u32 by_1 = c_1 ? by_entry[1] ^ by_pivot : by_entry[1];
  const u32 by_2 = c_2 ? by_entry[2] ^ by_pivot : by_entry[2];
  Quadratic<u32, 7> half{};
  half.value = encode(moves ? terms.position ^ by_pivot : terms.position);
  half.first[0] = encode(c_0 ? by_1 : by_entry[0]);
  half.first[1] = encode(c_0 || c_1 ? by_2 : by_1);
  MATSQ_UNROLL
  for (int j = PassShape::m; j < PassShape::n; ++j) half.first[j - 1] = encode(by_entry[j]);
  return half;
}

/// Where `mask` is all ones, makes choice `to` flip choice `from` too. The values stay the same.
template <int Log, int Capacity>
MATSQ_INLINE void add_choice(Quadratic<u32, Capacity>& polynomial, int from, int to, u32 mask) {
  const auto second = [&](int i, int j) -> u32& {
    return i > j ? polynomial.second[i][j] : polynomial.second[j][i];
  };
  polynomial.first[to] ^= (polynomial.first[from] ^ second(from, to)) & mask;
  MATSQ_UNROLL
  for (int k = 0; k < Log; ++k) {
    if (k != from && k != to) second(to, k) ^= second(from, k) & mask;
  }
}

/// Changes the choices, so that only the last can change the top bit, and then moves the origin to
/// where that bit is clear. No second difference may have it. Returns how many halves of the values
/// have it clear: the one without the last choice, or if no choice has that bit, both or none.
template <int Log, int Capacity>
MATSQ_INLINE u32 clear_sign(Quadratic<u32, Capacity>& polynomial) {
  constexpr int last = Log - 1;
  MATSQ_UNROLL
  for (int i = 0; i < last; ++i) {
    add_choice<Log>(polynomial, i, last, ~all_if_signed(polynomial.first[last]));
  }
  MATSQ_UNROLL
  for (int i = 0; i < last; ++i) {
    add_choice<Log>(polynomial, last, i, all_if_signed(polynomial.first[i]));
  }
  const u32 moves = all_if_signed(polynomial.value);
  polynomial.value ^= polynomial.first[last] & moves;
  MATSQ_UNROLL
  for (int i = 0; i < last; ++i) polynomial.first[i] ^= polynomial.second[last][i] & moves;

  for (int i = 0; i < last; ++i) assert(all_if_signed(polynomial.first[i]) == 0);
  if (all_if_signed(polynomial.first[last]) != 0) return 1;
  return moves != 0 ? 0 : 2;
}

/// Calls visit(place) for those values over Log choices that belong to the pass, and returns how
/// many. The number of a pass is its trace, plus twice its sign.
template <u32 Bytes, int Log, int Capacity, class Visit>
MATSQ_INLINE u32 walk_values_in_pass(Quadratic<u32, Capacity>& polynomial, u32 pass, Visit& visit) {
  if constexpr (PassPositions<Bytes>::has_sign) {
    constexpr int unrolled = smaller(Log - 1, 6);
    polynomial.value ^= pass / 2 << sign_place;
    const u32 halves = clear_sign<Log>(polynomial);
    if (halves > 0) walk_in_steps<unrolled, Log>(polynomial, halves << (Log - 1 - unrolled), visit);
    return halves << (Log - 1);
  } else {
    walk_in_steps<6, Log>(polynomial, bit(Log - 6), visit);
    return bit(Log);
  }
}

/// One lane's work on item `number` of a patch in one pass. If the patch's stem has full rank, the
/// pass must have the patch's trace. Returns how many roots it visited.
template <u32 Bytes, class Kind, class Visit>
MATSQ_INLINE u32 walk_item_in_pass(Matrix8x8 target, const Patch& patch, u32 number, u32 pass,
                                   Visit& visit) {
  assert(pass < PassPositions<Bytes>::passes);
  assert(Kind::varies_top || trace_of_patch(patch, target) == pass % 2);
  constexpr int log = Kind::log(PassShape{});
  const Item<u32> item = item_of<Kind>(PassShape{}, patch, number);
  if constexpr (Kind::varies_top) {
    Quadratic<u32, log> half = half_with_trace(item, pass % 2, PassPositions<Bytes>{});
    return walk_values_in_pass<Bytes, log - 1>(half, pass, visit);
  } else {
    Quadratic<u32, log + 1> polynomial{};
    expand_item<Kind>(PassShape{}, target, item, PassPositions<Bytes>{}, polynomial);
    return walk_values_in_pass<Bytes, log>(polynomial, pass, visit);
  }
}

}  // namespace matsq::kernels::sliced
