// Takes the table of a slice of n = 6 from one layout to the next. A copy would not fit the cache
// beside it, so each move exchanges rows or adds one to another, in place and by whole vectors.
#pragma once

#include "cpu/vectors.hpp"
#include "sliced/cpu/sweep_route.hpp"

namespace matsq::kernels::sliced {

template <class Isa>
class TableMoves {
 public:
  static MATSQ_INLINE void make(Move move, u64* table) {
    if (move == Move::swap_1_2) return move_words<Move::swap_1_2, 64>(table);
    if (move == Move::add_1_to_2) return move_words<Move::add_1_to_2, 64>(table);
    if (move == Move::swap_0_2) return move_row_0<Move::swap_0_2>(table);
    move_row_0<Move::add_0_to_2>(table);
  }

  /// A position has six fields of three bits. Write i1 and i2 for the first and the last three
  /// entries of row i. From the low end, invertible_stems.hpp has the fields 22 02 12 11 21 01, and
  /// the sweeps have 01 02 11 12 21 22. So this exchanges the two outer fields, and the two inner.
  static MATSQ_INLINE void from_lines_to_rows(u64* table) {
    move_bits<Move::swap_0_2, 0, 512>(table);
    for (u64* tile = table; tile < table + 4096; tile += 64) move_words<Move::swap_1_2, 8>(tile);
  }

 private:
  using Words = typename Isa::Words;
  static constexpr int lanes = cpu::lane_count<Words>;

  /// Moves one entry of rows 1 and 2: that which picks the lane, and that which picks the vector.
  template <Move Kind, int Distance>
  static MATSQ_INLINE void move_word_entry(Words* square) {
    constexpr int partner = Kind == Move::swap_1_2 ? Distance : 0;
    constexpr auto low = [](int lane) { return lane & Distance ? lanes + (lane ^ partner) : lane; };
    constexpr auto high = [](int lane) { return lane & Distance ? lane : lanes + lane; };
    constexpr auto crossed = [](int lane) {
      return lane & Distance ? lanes + lane : lane ^ Distance;
    };
#pragma GCC unroll 8
    for (int i = 0; i < lanes; ++i) {
      if ((i & Distance) != 0) continue;
      const Words a = square[i];
      const Words b = square[i + Distance];
      square[i] = cpu::shuffle<low>(a, b);
      square[i + Distance] =
          Kind == Move::swap_1_2 ? cpu::shuffle<crossed>(a, b) : cpu::shuffle<high>(a, b);
    }
    if constexpr (2 * Distance < lanes) move_word_entry<Kind, 2 * Distance>(square);
  }

  /// The words that differ only in the entries of rows 1 and 2 that could pick a lane.
  template <Move Kind, int Side>
  static MATSQ_INLINE void load_moved(const u64* origin, Words* square) {
#pragma GCC unroll 8
    for (int i = 0; i < lanes; ++i) square[i] = cpu::load<Words>(origin + Side * i);
    move_word_entry<Kind, 1>(square);
  }

  template <int Side>
  static MATSQ_INLINE void store_square(u64* origin, const Words* square) {
#pragma GCC unroll 8
    for (int i = 0; i < lanes; ++i) cpu::store(origin + Side * i, square[i]);
  }

  /// Takes Side x Side words, of which row 1 picks the column. A move undoes itself, so squares of
  /// words change places in pairs, or else stay where they are.
  template <Move Kind, int Side>
  [[gnu::noinline]] static void move_words(u64* table) {
    for (int row_2 = 0; row_2 < Side; row_2 += lanes) {
      for (int row_1 = 0; row_1 < Side; row_1 += lanes) {
        const int here = row_1 + Side * row_2;
        const int there = Kind == Move::swap_1_2 ? row_2 + Side * row_1 : here ^ Side * row_1;
        if (there < here) continue;
        Words leaving[lanes];
        load_moved<Kind, Side>(table + here, leaving);
        if (there != here) {
          Words coming[lanes];
          load_moved<Kind, Side>(table + there, coming);
          store_square<Side>(table + here, coming);
        }
        store_square<Side>(table + there, leaving);
      }
    }
  }

  /// The registers hold eight vectors at a time, so a pass takes three of the six entries.
  template <Move Kind>
  static MATSQ_INLINE void move_row_0(u64* table) {
    move_bits<Kind, 0, 64>(table);
    move_bits<Kind, 3, 512>(table);
  }

  /// Bits First to First + 2 of a position are three entries of row 0. The same entries of row 2
  /// move a position by 1, 2 and 4 times Stride words.
  template <Move Kind, int First, int Stride>
  [[gnu::noinline]] static void move_bits(u64* table) {
    for (u64* group = table; group < table + 4096; group += 8 * Stride) {
      for (u64* words = group; words < group + Stride; words += lanes) {
        Words vectors[8];
#pragma GCC unroll 8
        for (int i = 0; i < 8; ++i) vectors[i] = cpu::load<Words>(words + i * Stride);
        move_bit_entry<Kind, First, 1>(vectors);
        move_bit_entry<Kind, First, 2>(vectors);
        move_bit_entry<Kind, First, 4>(vectors);
#pragma GCC unroll 8
        for (int i = 0; i < 8; ++i) cpu::store(words + i * Stride, vectors[i]);
      }
    }
  }

  /// The entry of row 2 is 0 in vector a and 1 in vector b. That of row 0 is 1 in the bits `ones`
  /// of each word. Both moves give those bits of a to b. If the rows are added, b gives back its
  /// own bits `ones`. If they are exchanged, it gives back its other bits, which takes a shift.
  template <Move Kind, int First, int Distance>
  static MATSQ_INLINE void move_bit_entry(Words* vectors) {
    constexpr int width = Distance << First;
    constexpr u64 ones = ~u64{0} / (bit(width) + 1) << width;
    constexpr int shift = Kind == Move::swap_0_2 ? width : 0;
    constexpr u64 given_back = ones >> shift;
#pragma GCC unroll 8
    for (int i = 0; i < 8; ++i) {
      if ((i & Distance) != 0) continue;
      const Words a = vectors[i];
      const Words b = vectors[i + Distance];
      if constexpr (cpu::HasSelectBits<Isa>) {
        vectors[i] = Isa::select_bits(Words{} + ones, b << shift, a);
        vectors[i + Distance] = Isa::select_bits(Words{} + given_back, a >> shift, b);
      } else {
        const Words difference = (a >> shift ^ b) & given_back;
        vectors[i] = a ^ difference << shift;
        vectors[i + Distance] = b ^ difference;
      }
    }
  }
};

}  // namespace matsq::kernels::sliced
