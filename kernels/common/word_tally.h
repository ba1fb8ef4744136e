// The tally of one word of the bitset. docs/mathematics/methods.md defines its four sums.
// OpenCL compiles this file too.
#ifdef __cplusplus
#pragma once

#include "common/square.h"

namespace matsq::kernels {
#endif

struct Tally {
  u64 matrices;
  u64 squares;
  u64 invertible_squares;
  u64 digest;
};

MATSQ_CONSTANT u64 golden_gamma = 0x9E3779B97F4A7C15;

/// The finaliser of SplitMix64 (Steele, Lea and Flood), of a word or a vector of words.
#ifdef __cplusplus
template <class Bits>
#endif
MATSQ_INLINE constexpr Bits mix_words(Bits z) {
  z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
  z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
  return z ^ (z >> 31);
}

MATSQ_INLINE constexpr u64 digest_of_word(u64 index, u64 word) {
  return word == 0 ? 0 : mix_words(word + (index + 1) * golden_gamma);
}

/// A plane is the matrices that differ in rows 0 and 1 only. It fills this many words.
MATSQ_INLINE constexpr u32 plane_words(int n) { return n <= 3 ? 1 : 1U << (2 * n - 6); }

/// If rows 2, ..., n-1 of a plane are independent, with kernel spanned by c and d, the determinant
/// for rows x and y is (x c)(y d) + (x d)(y c). Otherwise all of this is zero.
struct Plane {
  u32 c, d;
  u64 xc, xd, yc, yd;  ///< each product, for the 64 matrices of the plane's first word
};

MATSQ_INLINE u64 all_if_set(u64 bits, u32 place) { return (u64)0 - ((bits >> place) & 1); }
MATSQ_INLINE u64 all_if_odd(u32 bits) { return (u64)0 - (count_ones(bits) & 1); }

/// The positions t < 64 where t & form has odd parity.
MATSQ_INLINE u64 odd_positions(u32 form) {
  u64 positions = 0;
  MATSQ_UNROLL
  for (int i = 0; i < 6; ++i) {
    const u64 with_bit = ~(~(u64)0 / (bit(1 << i) + 1));
    positions ^= with_bit & all_if_set(form, i);
  }
  return positions;
}

MATSQ_INLINE struct Plane plane_of_word(int n, u64 index) {
  const struct Plane singular = {0, 0, 0, 0, 0, 0};
  const u64 each_byte = 0x0101010101010101;
  // A basis of the kernel so far, one vector a byte. Each row uses up one of them.
  u64 basis = 0x8040201008040201 & low_bits(8 * n);
  MATSQ_UNROLL
  for (int i = 2; i < 8; ++i) {
    if (i >= n) continue;
    u64 odd = basis & (row_of(n, index << 6, i) * each_byte);
    odd ^= odd >> 4;
    odd ^= odd >> 2;
    odd = (odd ^ (odd >> 1)) & each_byte;
    if (odd == 0) return singular;
    basis ^= odd * ((basis >> lowest_one_of_64(odd)) & 0xFF);
  }
  const u32 c = (basis >> (lowest_one_of_64(basis) & 56)) & 0xFF;
  u32 sum = (u32)basis ^ (u32)(basis >> 32);
  sum ^= sum >> 16;
  const u32 d = (sum ^ (sum >> 8) ^ c) & 0xFF;
  const struct Plane plane = {
      c, d, odd_positions(c), odd_positions(d), odd_positions(c << n), odd_positions(d << n)};
  return plane;
}

/// The invertible matrices in a word of that plane.
MATSQ_INLINE u64 invertible_in_word(int n, struct Plane p, u64 index) {
  if (n == 1) return 2;
  const u32 high = (u32)index;
  // At n = 6 a word is all x for one y, so the products with y can be looked up.
  if (n == 6) return (p.xc & all_if_set(p.xd, high % 64)) ^ (p.xd & all_if_set(p.xc, high % 64));
  return ((p.xc ^ all_if_odd(high & (p.c >> 6))) & (p.yd ^ all_if_odd(high & (p.d << n >> 6)))) ^
         ((p.xd ^ all_if_odd(high & (p.d >> 6))) & (p.yc ^ all_if_odd(high & (p.c << n >> 6))));
}

MATSQ_INLINE void tally_word(int n, struct Tally* tally, struct Plane plane, u64 index, u64 word) {
  tally->squares += count_ones(word);
  tally->invertible_squares += count_ones(word & invertible_in_word(n, plane, index));
  tally->digest += digest_of_word(index, word);
}

#ifdef __cplusplus
}  // namespace matsq::kernels
#endif
