// Tables would take one entry at a time. Here an entry of GF(2), GF(3) or GF(4) is a bit in one or
// two words, its planes, and logical operations do the arithmetic for a whole batch of matrices.
// The lowest digits of a matrix's number tell a batch apart, and the next the batches of a strip.
#pragma once

#include "common/portable.hpp"

namespace matsq::kernels::direct {

template <class Word, int Planes>
struct BatchEntry {
  Word plane[Planes];
};

/// GF(2), or GF(4) modulo x^2 + x + 1. The planes, in order, are the bits of a matrix's number.
template <int Planes>
struct BinaryArithmetic {
  static constexpr int planes = Planes;
  static constexpr u32 batch_size = 32;
  static constexpr u64 high_unit = bit(32);
  template <class Word>
  using Entry = BatchEntry<Word, Planes>;

  template <class Word>
  static MATSQ_INLINE Entry<Word> add(Entry<Word> a, const Entry<Word>& b) {
    MATSQ_UNROLL
    for (int i = 0; i < Planes; ++i) a.plane[i] ^= b.plane[i];
    return a;
  }

  template <class Word>
  static MATSQ_INLINE Entry<Word> multiply(const Entry<Word>& a, const Entry<Word>& b) {
    const Word ones = a.plane[0] & b.plane[0];
    if constexpr (Planes == 1) {
      return {{ones}};
    } else {
      return {{ones ^ (a.plane[1] & b.plane[1]),
               ones ^ ((a.plane[0] ^ a.plane[1]) & (b.plane[0] ^ b.plane[1]))}};
    }
  }

  template <class Word, int Count>
  static MATSQ_INLINE void start(Entry<Word> (&entries)[Count], Word strip) {
    MATSQ_UNROLL
    for (int i = 0; i < Count * Planes; ++i) {
      Word& plane = entries[i / Planes].plane[i % Planes];
      plane = i < 10 ? Word{} : Word{} - ((strip >> (i < 10 ? 0 : i - 10)) & 1);
      if (i < 5) plane += ~(~u32{0} / ((u32{1} << (1 << (i % 5))) + 1));
    }
  }

  template <class Word, int Count>
  static MATSQ_INLINE void advance(Entry<Word> (&entries)[Count]) {
    Word carry = ~Word{};
    MATSQ_UNROLL
    for (int i = 5; i < 10; ++i) {
      Word& plane = entries[i / Planes].plane[i % Planes];
      plane ^= carry;
      carry &= ~plane;
    }
  }

  template <class Word>
  static MATSQ_INLINE Word number(Word bits) {
    return bits;
  }
};

/// GF(3): plane 0 marks the ones, and plane 1 the twos.
struct TernaryArithmetic {
  static constexpr int planes = 2;
  static constexpr u32 batch_size = 27;
  static constexpr u64 high_unit = 43046721;  // 3^16
  template <class Word>
  using Entry = BatchEntry<Word, 2>;

  template <class Word>
  static MATSQ_INLINE Entry<Word> add(const Entry<Word>& a, const Entry<Word>& b) {
    const Word differ = (a.plane[0] | b.plane[1]) ^ (a.plane[1] | b.plane[0]);
    return {{(a.plane[1] | b.plane[1]) ^ differ, (a.plane[0] | b.plane[0]) ^ differ}};
  }

  template <class Word>
  static MATSQ_INLINE Entry<Word> multiply(const Entry<Word>& a, const Entry<Word>& b) {
    return {{(a.plane[0] & b.plane[0]) | (a.plane[1] & b.plane[1]),
             (a.plane[0] & b.plane[1]) | (a.plane[1] & b.plane[0])}};
  }

  template <class Word, int Count>
  static MATSQ_INLINE void start(Entry<Word> (&entries)[Count], Word strip) {
    MATSQ_UNROLL
    for (int i = 0; i < Count; ++i) {
      if (i < 6) {
        const u32 ones = i == 0 ? 0222222222 : i == 1 ? 0070070070 : i == 2 ? 0000777000 : 0;
        entries[i] = {{Word{} + ones, Word{} + (ones << (i == 0 ? 1 : i == 1 ? 3 : 9))}};
      } else {
        const Word digit = strip % 3;
        strip /= 3;
        entries[i] = {{Word{} - (digit & 1), Word{} - (digit >> 1)}};
      }
    }
  }

  template <class Word, int Count>
  static MATSQ_INLINE void advance(Entry<Word> (&entries)[Count]) {
    Entry<Word> carry{{~Word{}, Word{}}};
    MATSQ_UNROLL
    for (int i = 3; i < 6; ++i) {
      const Word wraps = entries[i].plane[1] & carry.plane[0];
      entries[i] = add(entries[i], carry);
      carry.plane[0] = wraps;
    }
  }

  /// From sixteen digits of two bits each, by joining neighbours four times.
  template <class Word>
  static MATSQ_INLINE Word number(Word digits) {
    digits -= (digits >> 2) & 0x33333333;
    digits -= ((digits >> 4) & 0x0F0F0F0F) * (16 - 9);
    digits -= ((digits >> 8) & 0x00FF00FF) * (256 - 81);
    return digits - (digits >> 16) * (65536 - 6561);
  }
};

template <int Distance, class Word>
MATSQ_INLINE void transpose_bits(Word (&words)[32]) {
  constexpr u32 low = ~u32{0} / ((u32{1} << Distance) + 1);
  MATSQ_UNROLL
  for (int pair = 0; pair < 16; ++pair) {
    const int i = pair / Distance * 2 * Distance + pair % Distance;
    const Word difference = ((words[i] >> Distance) ^ words[i + Distance]) & low;
    words[i] ^= difference << Distance;
    words[i + Distance] ^= difference;
  }
  if constexpr (Distance > 1) transpose_bits<Distance / 2>(words);
}

/// Bit j of words[i] becomes plane first + j of matrix i, or 0 beyond the last plane.
template <class Arithmetic, class Entry, int Count, class Word>
MATSQ_INLINE void unbatch(Arithmetic /*arithmetic*/, const Entry (&entries)[Count], int first,
                          Word (&words)[32]) {
  MATSQ_UNROLL
  for (int j = 0; j < 32; ++j) {
    const int entry = (first + j) / Arithmetic::planes;
    words[j] = entry < Count ? entries[entry % Count].plane[j % Arithmetic::planes] : Word{};
  }
  if (first < Count * Arithmetic::planes) transpose_bits<16>(words);
}

}  // namespace matsq::kernels::direct
