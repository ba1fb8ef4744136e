// Tallies as C++ values.
#pragma once

#include "common/bit_matrix.hpp"
#include "common/word_tally.h"

namespace matsq::kernels {

inline bool operator==(const Tally& a, const Tally& b) {
  return a.matrices == b.matrices && a.squares == b.squares &&
         a.invertible_squares == b.invertible_squares && a.digest == b.digest;
}

MATSQ_INLINE Tally operator+(const Tally& a, const Tally& b) {
  return {a.matrices + b.matrices, a.squares + b.squares,
          a.invertible_squares + b.invertible_squares, a.digest + b.digest};
}

MATSQ_INLINE constexpr u64 mix(u64 z) { return mix_words(z); }

/// A word of the bitset that the caller wants to see.
struct Probe {
  u64 index;
  u64 word;
};

}  // namespace matsq::kernels
