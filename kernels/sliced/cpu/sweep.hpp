// Sets the 64 squares of an item of n = 6 by whole vectors.
//
// Problem. A CPU sets scattered bits one at a time, and that bounds every other loop.
//
// Strategy. If the stem has a column c with R c = 0, then A + c v is a root in the same slice for
// each of the 64 rows v, and the square changes by
//   alpha v + c (v A + (v c) v),   where alpha = P c.
// In a layout (sweep_route.hpp) with U c = e0 and U alpha = (a, 1, 0), those squares put exactly
// one bit in each of 64 neighbouring words.
#pragma once

#include "sliced/cpu/sweep_lists.hpp"
#include "sliced/cpu/sweep_moves.hpp"

namespace matsq::kernels::sliced {

template <class Isa>
class Sweeps {
 public:
  /// The table must be empty. Returns the number of matrices visited.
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
  static constexpr int lanes = cpu::lane_count<Words>;
  static constexpr int lanes_log = __builtin_ctz(lanes);

  /// With an item in each lane: word v of its tile gets the bit that is the XOR of `first`, of
  /// steps[j] for the bits j of v, and of (v c) v.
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
            {Lanes{} + ((c * 0x421) & packed_column_zero(SweptShape{})), Lanes{}}};
  }

  template <bool InOneWord>
  static MATSQ_INLINE Prepared prepare(const Layout& layout, const Item<Lanes>& items) {
    const u32 c = layout.column;
    const ItemTerms<Lanes> terms = item_terms<TopItems>(SweptShape{}, items);
    const auto in_layout = [&](int row, Lanes packed) __attribute__((always_inline)) {
      const auto mask = [&](int i) { return (layout.rows[row] >> i) % 2 * 63; };
      return (packed & mask(0)) ^ (packed >> 6 & mask(1)) ^ (packed >> 12 & mask(2));
    };
    const Lanes w = in_layout(1, terms.position);
    Lanes a = in_layout(0, terms.alpha);
    Prepared prepared;
    prepared.first = in_layout(0, terms.position);
    prepared.word = in_layout(2, terms.position) << 6;
    if constexpr (InOneWord) {
      prepared.word |= w;
    } else {  // start instead from the root A + c w, whose square is in word 0
      a ^= parity(w & c);
      prepared.first ^= w & -a;
    }
#pragma GCC unroll 6
    for (int j = 0; j < 6; ++j) {
      prepared.steps[j] = terms.root[j] ^ a << j;
      if constexpr (!InOneWord) {
        prepared.first ^= (w & 1 << j) != 0 ? terms.root[j] : Lanes{};
        if (j < 3) prepared.steps[j] ^= w & -((c >> j) & 1);
      }
    }
    return prepared;
  }

  /// Of three bits.
  template <class Vector>
  static MATSQ_INLINE Vector parity(Vector bits) {
    return (bits ^ bits >> 1 ^ bits >> 2) & 1;
  }

  /// (v c) v. As c has only three entries, its steps along the other three are constant.
  struct QuadraticTerm {
    Words start[8 / lanes];
    Words steps[8 / lanes][3];

    MATSQ_INLINE explicit QuadraticTerm(u32 c) {
      for (int part = 0; part < 8 / lanes; ++part) {
        const Words v = cpu::by_lane<Words>([&](int lane) { return part * lanes + lane; });
        start[part] = v & -parity(v & c);
        for (int j = 0; j < 3; ++j) steps[part][j] = parity(v & c) << (j + 3);
      }
    }
  };

  template <bool InOneWord>
  static MATSQ_INLINE void sweep_item(const Prepared& prepared, int item,
                                      const QuadraticTerm& quadratic, u64* table) {
    // A 32-bit broadcast comes with the load, and the mask clears what it leaves in the high
    // halves.
    const auto spread = [&](const Lanes& values, Words mask) __attribute__((always_inline)) {
      return reinterpret_cast<Words>(Lanes{} + values[item]) & mask;
    };
    const Words everywhere = Words{} + 63;
    Words linear = spread(prepared.first, everywhere);
#pragma GCC unroll 3
    for (int j = 0; j < lanes_log; ++j) {
      linear ^=
          spread(prepared.steps[j], cpu::by_lane<Words>([j](int v) { return (v >> j) % 2 * 63; }));
    }
    u64* const tile = table + prepared.word[item];
    Words gathered{};
#pragma GCC unroll 2
    for (int part = 0; part < 8 / lanes; ++part) {
      if (part > 0) linear ^= spread(prepared.steps[2], everywhere);
      Words bits = linear ^ quadratic.start[part];
      Words steps[3];
#pragma GCC unroll 3
      for (int j = 0; j < 3; ++j) {
        steps[j] = spread(prepared.steps[j + 3], everywhere) ^ quadratic.steps[part][j];
      }
#pragma GCC unroll 8
      for (int i = 0; i < 8; ++i) {
        if (i > 0) bits ^= steps[__builtin_ctz(i)];
        const Words masks = (Words{} + 1) << bits;
        u64* const words = tile + 8 * (i ^ i / 2) + part * lanes;
        if constexpr (InOneWord) {
          gathered |= masks;
        } else {
          cpu::store(words, cpu::load<Words>(words) | masks);
        }
      }
    }
    if constexpr (InOneWord) *tile |= cpu::or_of_lanes(gathered);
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
