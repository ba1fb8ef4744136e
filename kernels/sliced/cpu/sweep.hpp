// Sets the 64 squares of an item of n = 6 by whole vectors.
//
// Problem. A CPU sets scattered bits one at a time, and that bounds every other loop.
//
// Strategy. Write a root as A = [P Q; R S], with 3 x 3 parts, and let B be the first three rows of
// its square. B is the square's position in the slice. If the stem R is singular, it has a column
// c with R c = 0. Then A + c v, where c is padded with zeros, is a root in the same slice for each
// of the 64 rows v. Those 64 roots are an item. Multiplying out (A + c v)^2 gives
//
//   B(v) = B + alpha v + c (v A + (v c) v),   where alpha = P c.
//
// In a layout, the table holds U B in place of B, for an invertible 3 x 3 matrix U. Row 2 of U B
// picks a tile of 64 words, row 1 a word of that tile, and row 0 a bit of that word. Unless alpha
// is 0 or c, an item is swept in a layout with U c = (1, 0, 0) and U alpha = (a, 1, 0), for some
// bit a. If b0, b1 and b2 are the rows of U B, then those of U B(v) are
//
//   row 0:  b0 + a v + v A + (v c) v
//   row 1:  b1 + v
//   row 2:  b2
//
// So the item sets exactly one bit in each word of one tile, which vectors can do. If alpha is 0 or
// c, then U alpha = (a, 0, 0), row 1 is constant too, and all 64 bits lie in one word. That case is
// called InOneWord below. sweep_route.hpp lists the layouts. The last of them is U = I.
#pragma once

#include "sliced/cpu/sweep_lists.hpp"
#include "sliced/cpu/sweep_moves.hpp"

namespace matsq::kernels::sliced {

template <class Isa>
class Sweeps {
 public:
  /// The table must be in the first layout. Returns the number of matrices visited.
  static u64 run(const SweepLists<Isa>& lists, u64* table) {
    u64 items = 0;
    for (int i = 0; i < layout_count; ++i) {
      if (i > 0) TableMoves<Isa>::make(move_after(i - 1), table);
      items += sweep_list<false>(lists, i, table);
      if (lists.first(i, true) != 0) items += sweep_list<true>(lists, i, table);
    }
    return items << TopItems::log(SweptShape{});
  }

 private:
  using Words = typename Isa::Words;
  using Lanes = typename Isa::Lanes;
  static constexpr int words_in_vector = cpu::lane_count<Words>;
  static constexpr int parts = 8 / words_in_vector;

  /// Row 0 as a function of a row u of six bits, with one item in each lane:
  ///
  ///   row 0 = first + (the sum of steps[j] over the set bits j of u) + (u c) u.
  ///
  /// Here u is the number of the word in its tile. If InOneWord, u is just v.
  struct Prepared {
    Lanes first;
    Lanes steps[6];
    Lanes word;  ///< the first of the tile, or the only one
  };

  /// Eight items of run a and, if there is room, eight of run b.
  static MATSQ_INLINE Item<Lanes> items_of(const ItemRun& a, const ItemRun& b, u32 c) {
    const Lanes lane = cpu::by_lane<Lanes>([](int number) { return number; });
    const auto field = [&](u32 ItemRun::*member) __attribute__((always_inline)) {
      return lane < 8 ? Lanes{} + a.*member : Lanes{} + b.*member;
    };
    return {field(&ItemRun::top) ^ field(&ItemRun::top_step) * (lane % 8),
            field(&ItemRun::inverse),
            {field(&ItemRun::last) ^ field(&ItemRun::last_step) * (lane % 8), Lanes{}},
            {Lanes{} + (packed_column_of(c)), Lanes{}}};
  }

  /// Below, A_j is row j of A, and e_j is row j of the identity. If InOneWord, the formula for row
  /// 0 at the top of this file already has the wanted form, with
  ///
  ///   first = b0,   steps[j] = A_j + a e_j.
  ///
  /// Otherwise the square of A + c v lies in word u = b1 + v, so put v = b1 + u. The only term that
  /// is not linear becomes (v c) v = (b1 c) b1 + (b1 c) u + (u c) b1 + (u c) u. Collecting terms,
  /// with a' = a + b1 c,
  ///
  ///   first = b0 + a' b1 + b1 A,   steps[j] = A_j + a' e_j + c_j b1.
  template <bool InOneWord>
  static MATSQ_INLINE Prepared prepare(const Layout& layout, const Item<Lanes>& items) {
    const u32 c = layout.column;
    const ItemTerms<Lanes> terms = item_terms<TopItems>(SweptShape{}, items);
    // This gives one row of U times a matrix whose three rows are packed six bits apart.
    const auto in_layout = [&](int row, Lanes packed) __attribute__((always_inline)) {
      const auto mask = [&](int i) { return (layout.rows[row] >> i) % 2 * 63; };
      return (packed & mask(0)) ^ (packed >> 6 & mask(1)) ^ (packed >> 12 & mask(2));
    };
    const Lanes b1 = in_layout(1, terms.position);
    Lanes a = in_layout(0, terms.alpha);
    Prepared prepared;
    prepared.first = in_layout(0, terms.position);
    prepared.word = in_layout(2, terms.position) << 6;
    if constexpr (InOneWord) {
      prepared.word |= b1;
    } else {
      // From here on `a` holds a'. Since it is 0 or 1, -a is all zeros or all ones.
      a ^= parity(b1 & c);
      prepared.first ^= b1 & -a;
    }
#pragma GCC unroll 6
    for (int j = 0; j < 6; ++j) {
      prepared.steps[j] = terms.root[j] ^ a << j;
      if constexpr (!InOneWord) {
        // Over all j, this adds b1 A.
        prepared.first ^= (b1 & 1 << j) != 0 ? terms.root[j] : Lanes{};
        // This adds c_j b1. The padding of c is zero.
        if (j < 3) prepared.steps[j] ^= b1 & -((c >> j) & 1);
      }
    }
    return prepared;
  }

  /// The sum of the lowest three bits.
  static MATSQ_INLINE Lanes parity(Lanes bits) { return (bits ^ bits >> 1 ^ bits >> 2) & 1; }

  /// A word of the table is two lanes. This is the u of each lane, in the first vector of a tile.
  static MATSQ_INLINE Lanes word_of_lane() {
    return cpu::by_lane<Lanes>([](int lane) { return lane / 2; });
  }

  /// The term (u c) u, which is the same for all items of a layout. The lanes of `start` have it
  /// for u = 0 to 7, in as many parts as eight words need vectors. Since c has only three entries,
  /// setting bit j + 3 of u leaves u c alone. So it adds (u c) e_(j+3), which is constant in each
  /// lane: that is high_steps[j].
  ///
  /// In the lanes for the high halves of the words, `start` is also XORed with 32. Where row 0 is
  /// r, a word's two lanes then shift 1 by r and by r XOR 32. A shift by 32 or more gives zero, so
  /// r < 32 sets bit r of the low half, and any other r sets bit r - 32 of the high half.
  struct QuadraticTerm {
    Lanes start[parts];
    Lanes high_steps[parts][3];

    MATSQ_INLINE explicit QuadraticTerm(u32 c) {
      const Lanes high_half = cpu::by_lane<Lanes>([](int lane) { return lane % 2 * 32; });
      for (int part = 0; part < parts; ++part) {
        const Lanes u = word_of_lane() + part * words_in_vector;
        start[part] = (u & -parity(u & c)) ^ high_half;
        for (int j = 0; j < 3; ++j) high_steps[part][j] = parity(u & c) << (j + 3);
      }
    }
  };

  /// The low three bits of u go across the lanes and the parts, and the high three follow a Gray
  /// code, so that each further vector of row 0 costs one XOR.
  template <bool InOneWord>
  static MATSQ_INLINE void sweep_item(const Prepared& prepared, int item,
                                      const QuadraticTerm& quadratic, u64* table) {
    const auto of_item = [&](const Lanes& values) __attribute__((always_inline)) {
      return cpu::lane_in_memory(values, item);
    };
    Lanes linear = Lanes{} + of_item(prepared.first);
#pragma GCC unroll 3
    for (int j = 0; 1 << j < words_in_vector; ++j) {
      const Lanes has_bit_j = -((word_of_lane() >> j) & 1);
      linear ^= has_bit_j & of_item(prepared.steps[j]);
    }
    assert(InOneWord || of_item(prepared.word) % 64 == 0);
    u64* const first_word = table + of_item(prepared.word);
    Lanes gathered{};
#pragma GCC unroll 2
    for (int part = 0; part < parts; ++part) {
      // If there is a second part, it has the u whose bit 2 is set.
      static_assert(parts <= 2);
      if (part > 0) linear ^= of_item(prepared.steps[2]);
      Lanes shifts = linear ^ quadratic.start[part];
      Lanes high_steps[3];
#pragma GCC unroll 3
      for (int j = 0; j < 3; ++j) {
        high_steps[j] = of_item(prepared.steps[j + 3]) ^ quadratic.high_steps[part][j];
      }
#pragma GCC unroll 8
      for (int i = 0; i < 8; ++i) {
        if (i > 0) shifts ^= high_steps[__builtin_ctz(i)];
        const Lanes bits = Isa::one_shifted_by(shifts);
        if constexpr (InOneWord) {
          gathered |= bits;
        } else {
          u64* const words = first_word + 8 * (i ^ i / 2) + part * words_in_vector;
          cpu::store(words, cpu::load<Lanes>(words) | bits);
        }
      }
    }
    if constexpr (InOneWord) *first_word |= cpu::or_of_lanes(reinterpret_cast<Words>(gathered));
  }

  /// Returns the number of items.
  template <bool InOneWord>
  [[gnu::noinline]] static u64 sweep_list(const SweepLists<Isa>& lists, int index, u64* table) {
    const Layout layout = route.layouts[index];
    const QuadraticTerm quadratic(layout.column);
    u64 swept = 0;
    for (u32 run = lists.first(index, InOneWord); run != 0;) {
      const ItemRun& a = lists[run];
      const bool pair = cpu::lane_count<Lanes> > 8 && a.next != 0;
      const ItemRun& b = pair ? lists[a.next] : a;
      const Prepared prepared = prepare<InOneWord>(layout, items_of(a, b, layout.column));
      for (int item = 0; item < (pair ? 16 : 8); ++item, ++swept) {
        sweep_item<InOneWord>(prepared, item, quadratic, table);
      }
      run = b.next;
    }
    return swept;
  }
};

}  // namespace matsq::kernels::sliced
