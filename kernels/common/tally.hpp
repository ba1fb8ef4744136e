// The four sums over a range of the bitset. docs/methods.md defines them.
#pragma once

#include "common/bit_matrix.hpp"
#include "common/grid.hpp"

namespace matsq::kernels {

struct Tally {
  u64 matrices;
  u64 squares;
  u64 invertible_squares;
  u64 digest;

  friend bool operator==(const Tally&, const Tally&) = default;
};

MATSQ_INLINE Tally operator+(const Tally& a, const Tally& b) {
  return {a.matrices + b.matrices, a.squares + b.squares,
          a.invertible_squares + b.invertible_squares, a.digest + b.digest};
}

constexpr u64 golden_gamma = 0x9E3779B97F4A7C15;

/// The finaliser of SplitMix64 (Steele, Lea and Flood), of a word or a vector of words.
template <class Words>
MATSQ_INLINE constexpr Words mix_words(Words z) {
  z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
  z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
  return z ^ (z >> 31);
}

MATSQ_INLINE constexpr u64 mix(u64 z) { return mix_words(z); }

MATSQ_INLINE constexpr u64 digest_of_word(u64 index, u64 word) {
  return word == 0 ? 0 : mix(word + (index + 1) * golden_gamma);
}

/// A plane is the matrices that differ in rows 0 and 1 only. It fills this many words.
MATSQ_INLINE constexpr u32 plane_words(int n) { return n <= 3 ? 1 : u32{1} << (2 * n - 6); }

/// The invertible matrices of a plane, a word at a time. If rows 2, ..., n-1 are independent, with
/// kernel spanned by c and d, the determinant for rows x and y is (x c)(y d) + (x d)(y c).
template <int N>
class InvertibleMasks {
 public:
  MATSQ_INLINE explicit InvertibleMasks(u64 word_index) {
    PartialMap span = PartialMap::on(0, N);
    MATSQ_UNROLL
    for (int i = 2; i < N; ++i) {
      const u32 residue = times(static_cast<u32>(row_of(N, word_index << 6, i)), span.unknown);
      if (residue == 0) return;
      span.learn(residue, 0);
    }
    const Grid kernel = span.open_columns();
    c_ = grid_column_vector(kernel, 0);
    d_ = grid_column_vector(kernel, 1);
    xc_ = odd_positions(c_);
    xd_ = odd_positions(d_);
    yc_ = odd_positions(c_ << N);
    yd_ = odd_positions(d_ << N);
  }

  MATSQ_INLINE u64 operator()(u64 word_index) const {
    if constexpr (N == 1) return 0b10;
    const auto high = static_cast<u32>(word_index);
    // At n = 6 a word is all x for one y, so the products with y can be looked up.
    if constexpr (N == 6) return (xc_ & if_set(xd_, high % 64)) ^ (xd_ & if_set(xc_, high % 64));
    return ((xc_ ^ if_odd(high & (c_ >> 6))) & (yd_ ^ if_odd(high & (d_ << N >> 6)))) ^
           ((xd_ ^ if_odd(high & (d_ >> 6))) & (yc_ ^ if_odd(high & (c_ << N >> 6))));
  }

 private:
  static MATSQ_INLINE u64 if_set(u64 bits, u32 place) { return u64{0} - ((bits >> place) & 1); }
  static MATSQ_INLINE u64 if_odd(u32 bits) { return u64{0} - (count_ones(bits) & 1); }

  /// The positions t < 64 where t & form has odd parity.
  static MATSQ_INLINE u64 odd_positions(u32 form) {
    u64 positions = 0;
    MATSQ_UNROLL
    for (int i = 0; i < 6; ++i) {
      const u64 with_bit = ~(~u64{0} / (bit(1 << i) + 1));
      positions ^= with_bit & if_set(form, i);
    }
    return positions;
  }

  u32 c_ = 0, d_ = 0;
  u64 xc_ = 0, xd_ = 0, yc_ = 0, yd_ = 0;
};

template <int N>
MATSQ_INLINE void tally_word(Tally& tally, const InvertibleMasks<N>& masks, u64 index, u64 word) {
  tally.squares += count_ones(word);
  tally.invertible_squares += count_ones(word & masks(index));
  tally.digest += digest_of_word(index, word);
}

/// A word of the bitset that the caller wants to see.
struct Probe {
  u64 index;
  u64 word;
};

}  // namespace matsq::kernels
