// A unit of work as a worker sees it.
#pragma once

#include "common/bit_matrix.hpp"
#include "common/portions.hpp"

namespace matsq::kernels {

/// How the bitset is cut: the last k rows of a square name its slice, the first m its bit there.
struct Shape {
  int n = 0;
  int k = 0;
  int m = n - k;
};

/// A slice has 2^slice_log bits.
template <class AnyShape>
MATSQ_INLINE constexpr int slice_log(AnyShape shape) {
  return shape.n * shape.m;
}

/// In the order of the public enum. The last two have only squares of zeros and ones.
enum class Ring { field, boolean, integer };

/// Which powers are counted, over which field or ring.
struct Powers {
  u64 exponent = 2;
  u32 q = 2;
  const u8* field_tables = nullptr;  ///< in the memory of whoever reads them
  Ring ring = Ring::field;

  bool are_over_gf2() const { return ring == Ring::field && q == 2; }
};

/// Bits first, ..., last of the bitset: whole words, or one slice that is smaller than a word.
struct UnitBits {
  Shape shape;
  u64 first;
  u64 last;
  Portions portions{};  ///< fewer than all only if the bits lie in one slice
  Powers powers{};
  /// The pieces of a walk: its blocks, corners or strips. Only checks and measurements take fewer
  /// than all.
  u64 first_piece = 0;
  u64 most_pieces = ~u64{0};
  /// A promise that those pieces have no square outside the unit, as if it were the whole bitset.
  bool holds_every_square = false;
  /// For a check of the kernels for heavy slices: no slice is to stay with one thread block.
  bool takes_whole_gpu = false;

  u64 first_word() const { return first / 64; }
  u64 word_count() const { return last / 64 - first / 64 + 1; }
  u64 first_slice() const { return first >> slice_log(shape); }
  u64 slice_count() const { return (last >> slice_log(shape)) - first_slice() + 1; }
  bool has_all_pieces() const { return most_pieces == ~u64{0}; }
  /// How many it takes of a walk that has `all`.
  u64 piece_count(u64 all) const {
    assert(first_piece <= all);
    return most_pieces < all - first_piece ? most_pieces : all - first_piece;
  }
};

/// How an implementation that keeps its bits in cache likes the bitset cut.
struct Grain {
  u64 unit_words;   ///< a unit that ends at multiples of this visits no matrix in vain
  u64 table_words;  ///< what one thread needs
};

/// The number of words in the whole bitset.
constexpr u64 bitset_words(int n, u64 q = 2) { return (to_the(q, n * n) - 1) / 64 + 1; }

/// The unit of words begin, ..., end - 1, or as many of them as the bitset has.
inline UnitBits words_unit(Shape shape, u64 begin, u64 end, const Powers& powers = {}) {
  const bool to_the_end = end >= bitset_words(shape.n, powers.q);
  return {shape,
          begin * 64,
          (to_the_end ? to_the(powers.q, shape.n * shape.n) : end * 64) - 1,
          {},
          powers};
}

inline UnitBits whole_unit(Shape shape, const Powers& powers = {}) {
  return words_unit(shape, 0, bitset_words(shape.n, powers.q), powers);
}

/// The unit of `count` whole slices.
inline UnitBits slices_unit(Shape shape, u64 first, u64 count) {
  assert(count > 0);
  const int log = slice_log(shape);
  return {shape, first << log, ((first + count) << log) - 1};
}

}  // namespace matsq::kernels
