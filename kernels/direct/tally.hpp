// The tally over any field. With rows 1 to n - 1 fixed, the determinant is linear in row 0, so the
// singular matrices of such a line of the bitset are a hyperplane of it, or all of it.
#pragma once

#include "common/tally.hpp"
#include "direct/field.hpp"

namespace matsq::kernels::direct {

/// Over GF(2) the usual tally serves, so this one stops at n = 5.
constexpr int max_tally_size = 5;

/// Bits first, ..., last of the bitset, where `first` is the start of a word.
struct BitWindow {
  const u64* words;
  u64 first;
  u64 last;

  MATSQ_INLINE u32 at(u64 position) const {
    const u64 offset = position - first;
    return offset <= last - first ? (words[offset / 64] >> (offset % 64)) & 1 : 0;
  }
};

template <int N>
class SingularCount {
 public:
  /// Line number `line` is the matrices line q^N, ..., (line + 1) q^N - 1.
  MATSQ_INLINE SingularCount(Field field, u32 line) : field_(field) {
    u32 minors[1 << N] = {1};  // by their columns, on as many rows from row 1 on
    MATSQ_UNROLL
    for (int row = 1; row < N; ++row) {
      u32 entries[N];
      MATSQ_UNROLL
      for (u32& entry : entries) {
        entry = line % field.q;
        line /= field.q;
      }
      MATSQ_UNROLL
      for (int columns = 1; columns < 1 << N; ++columns) {
        if (size_of(columns) == row) minors[columns] = expanded(minors, entries, columns);
      }
    }
    // The last column with a cofactor is the one that follows from the others.
    u32 scale = 0;
    u32 weight = 1;
    MATSQ_UNROLL
    for (int j = 0; j < N; ++j, weight *= field.q) {
      const u32 minor = minors[((1 << N) - 1) ^ (1 << j)];
      slopes_[j] = j % 2 == 0 ? minor : field.negative(minor);
      if (minor == 0) continue;
      scale = field.negative(field.inverse(slopes_[j]));
      pivot_weight_ = weight;
    }
    MATSQ_UNROLL
    for (u32& slope : slopes_) slope = field.multiply(slope, scale);
  }

  /// The set bits of singular matrices, for the line that starts at this position.
  template <int Column = N - 1>
  MATSQ_INLINE u32 within(const BitWindow& window, u64 position, u32 pivot_digit = 0) const {
    if constexpr (Column < 0) {
      return window.at(position + pivot_digit * pivot_weight_);
    } else {
      const auto weight = static_cast<u32>(to_the(field_.q, Column));
      u32 count = 0;
      MATSQ_NO_UNROLL
      for (u32 digit = 0; digit < (weight == pivot_weight_ ? 1 : field_.q); ++digit) {
        count +=
            within<Column - 1>(window, position + digit * weight,
                               field_.add(pivot_digit, field_.multiply(slopes_[Column], digit)));
      }
      return count;
    }
  }

 private:
  static MATSQ_INLINE constexpr int size_of(int columns) {
    return (columns & 1) + (columns >> 1 & 1) + (columns >> 2 & 1) + (columns >> 3 & 1) +
           (columns >> 4);
  }

  /// Along the newest row.
  MATSQ_INLINE u32 expanded(const u32* minors, const u32* entries, int columns) const {
    u32 sum = 0;
    MATSQ_UNROLL
    for (int j = 0; j < N; ++j) {
      if ((columns >> j & 1) == 0) continue;
      sum =
          field_.add(field_.negative(sum), field_.multiply(entries[j], minors[columns ^ (1 << j)]));
    }
    return sum;
  }

  Field field_;
  u32 slopes_[N] = {};
  u32 pivot_weight_ = 0;  ///< q to the power of its column; 0 if every matrix is singular
};

/// The share of `thread` in the tally of a window, without invertible squares. The rings have none.
MATSQ_INLINE Tally tally_bits(const BitWindow& window, u64 thread, u64 threads) {
  Tally tally{};
  for (u64 i = thread; i <= (window.last - window.first) / 64; i += threads) {
    if (window.words[i] == 0) continue;  // as most are in the rings
    tally.squares += count_ones(window.words[i]);
    tally.digest += digest_of_word(window.first / 64 + i, window.words[i]);
  }
  return tally;
}

/// The same with them. One thread's invertible count may wrap; the sum does not.
template <int N>
MATSQ_INLINE Tally tally_over_field(Field field, const BitWindow& window, u64 thread, u64 threads) {
  Tally tally = tally_bits(window, thread, threads);
  tally.invertible_squares = tally.squares;
  const u64 length = to_the(field.q, N);
  for (u64 line = window.first / length + thread; line <= window.last / length; line += threads) {
    tally.invertible_squares -=
        SingularCount<N>(field, static_cast<u32>(line)).within(window, line * length);
  }
  return tally;
}

}  // namespace matsq::kernels::direct
