// Passes quickly over the squares of n = 8 that have been seen before.
//
// Problem. The heavy slices have 10^10 roots for 2^16 bits. Nearly every bit is set already, and
// yet setting it again costs a load and a store.
//
// Strategy. Such a slice has two free rows. An item takes a column c with R c = 0, and adds c v to
// a root for each of the 256 rows v. If P c is 0 or c, its squares differ only by c times a row, so
// they lie in one line: 256 bits of the slice, in which that row is the place. Keep a copy of each
// line's bits. Byte shuffles look up a whole vector of places in it at once, and the table is
// touched only if some place is new. Every root is still squared.
#pragma once

#include "cpu/vectors.hpp"
#include "sliced/cpu/job.hpp"
#include "sliced/item.hpp"

namespace matsq::kernels::sliced {

template <class Isa>
class SeenLines {
 public:
  using Fixed = FixedShape<8, 6>;
  using Lanes = typename Isa::Lanes;

  /// An item stays in one line if its top has even parity under this mask.
  static MATSQ_INLINE u32 line_test(u32 packed_column) {
    const u32 c = (packed_column | packed_column >> 7) & 3;
    return c == 1 ? 0x0100 : c == 2 ? 0x0002 : 0x0303;
  }

  /// Sets the squares of the first `count` lanes in the table.
  MATSQ_INLINE void walk(const Item<Lanes>& items, int count, u64* table) {
    const ItemTerms<Lanes> terms = item_terms<TopItems>(Fixed{}, items);
    // A square's place in the line is its first row in which c has a one.
    const Lanes c = terms.columns[0] | terms.columns[1] << 1;
    const Lanes place_shift = (terms.columns[0] ^ 1) << 3;
    const Lanes place = (terms.position >> place_shift) & 0xFF;
    const Lanes off_line = terms.position ^ (terms.mu * place);
    const Lanes line = (c - 1) << 8 | ((off_line | off_line >> 8) & 0xFF);
    const Lanes alpha = (terms.alpha >> place_shift) & 1;
    Lanes steps[8];  // in each byte that they apply to
    for (int j = 0; j < 8; ++j) {
      steps[j] = (terms.root[j] ^ alpha << j) * (j == 0 ? 0x01000100 : j == 1 ? 0x01010000 : ones);
    }
    steps[1] ^= steps[0] ^ place * ones;

    for (int i = 0; i < count; ++i) {
      Bytes places[vectors];
      list_places(steps, i, c[i], places);
      if (!all_seen(places, lines_[line[i]])) {
        set_all(places, lines_[line[i]], off_line[i], terms.mu[i], table);
      }
    }
  }

 private:
  using Bytes = typename Isa::Bytes;
  static constexpr u32 ones = 0x01010101;
  static constexpr int width = sizeof(Bytes);
  static constexpr int width_log = __builtin_ctz(width);
  static constexpr int vectors = 256 / width;

  /// Place p is bit p / 16 % 8 of byte p % 16 of half p / 128, which suits the shuffle.
  struct Line {
    u8 halves[2][16];
  };

  /// (v c) v for each c and v.
  struct QuadraticTerms {
    alignas(width) u8 of[4][256] = {};

    constexpr QuadraticTerms() {
      for (u32 i = 0; i < 4 * 256; ++i) of[i / 256][i % 256] = __builtin_parity(i & (i / 256)) * i;
    }
  };
  static constexpr QuadraticTerms quadratic{};

  /// Byte v is the place of the square of A + c v.
  static MATSQ_INLINE void list_places(const Lanes* steps, int item, u32 c, Bytes* places) {
    Lanes first = Lanes{} + steps[1][item];
    for (int j = 2; j < width_log; ++j) {
      first ^=
          steps[j][item] & cpu::by_lane<Lanes>([j](int lane) { return -((lane >> (j - 2)) & 1); });
    }
    places[0] = reinterpret_cast<Bytes>(first);
    for (int i = 1; i < vectors; ++i) {
      const Lanes step = Lanes{} + steps[width_log + __builtin_ctz(i)][item];
      places[i] = places[i & (i - 1)] ^ reinterpret_cast<Bytes>(step);
    }
    for (int i = 0; i < vectors; ++i) places[i] ^= cpu::load<Bytes>(quadratic.of[c] + i * width);
  }

  static MATSQ_INLINE bool all_seen(const Bytes* places, const Line& line) {
    const Bytes low = Isa::repeat(line.halves[0]);
    const Bytes high = Isa::repeat(line.halves[1]);
    const Bytes masks = cpu::by_lane<Bytes>([](int lane) { return 1 << (lane % 8); });
    Bytes missing{};
    for (int i = 0; i < vectors; ++i) {
      const Bytes seen = Isa::look_up(low, places[i]) | Isa::look_up(high, places[i] ^ 0x80);
      const auto bits = reinterpret_cast<Bytes>(reinterpret_cast<Lanes>(places[i]) >> 4) & 7;
      missing |= Isa::look_up(masks, bits) & ~seen;
    }
    return Isa::is_zero(missing);
  }

  static MATSQ_INLINE void set_all(const Bytes* places, Line& line, u32 off_line, u32 packed_column,
                                   u64* table) {
    u8 list[256];
    for (int i = 0; i < vectors; ++i) cpu::store(list + i * width, places[i]);
    for (const u32 place : list) {
      line.halves[place / 128][place % 16] |= 1 << (place / 16 % 8);
      const u32 position = off_line ^ packed_column * place;
      table[position / 64] |= bit(position % 64);
    }
  }

  Line lines_[3 * 256] = {};  ///< bits that are known to be set in the table
};

}  // namespace matsq::kernels::sliced
