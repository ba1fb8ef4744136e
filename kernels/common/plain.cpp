#include "common/plain.hpp"

#include <array>

#include "common/direct_walk.hpp"
#include "common/plain_field.hpp"
#include "common/slice_search.hpp"

namespace matsq::kernels {
namespace {

void record(const UnitBits& unit, u64 matrix, PlainBits& bits) {
  if (matrix < unit.first || matrix > unit.last) return;
  bits.words[matrix / 64 - unit.first_word()] |= u64{1} << (matrix % 64);
  ++bits.matrices;
}

/// Fills in the first m rows above given last rows. Column j of the last rows of A^2 depends only
/// on those, and on column j of the first rows, so each column is tried by itself.
class ColumnTrials {
 public:
  ColumnTrials(Shape shape, u64 wanted, u64 last_rows) : shape_(shape), last_rows_(last_rows) {
    const u64 missing = wanted ^ square(shape.n, last_rows);
    const u64 mask = first_column_mask(shape.n);
    std::array<u64, 32> adds{};  // what each column above adds to its column of the square
    for (u32 above = 1; above < bit(shape.m); ++above) {
      adds[above] = adds[above & (above - 1)] ^ ((last_rows >> lowest_one(above)) & mask);
    }
    for (int j = 0; j < shape.n; ++j) {
      for (u32 above = 0; above < bit(shape.m); ++above) {
        fits_[j] |= static_cast<u32>(adds[above] == ((missing >> j) & mask)) << above;
      }
      if (fits_[j] == 0) return;
    }
    all_fit_ = true;
  }

  template <class Found>
  void for_each_root(const Found& found, int j = 0, u64 first_rows = 0) const {
    if (j == shape_.n) return found(first_rows | last_rows_);
    for (u32 rest = all_fit_ ? fits_[j] : 0; rest != 0; rest &= rest - 1) {
      u64 column = 0;
      for (int i = 0; i < shape_.m; ++i)
        column |= u64((lowest_one(rest) >> i) & 1) << (i * shape_.n + j);
      for_each_root(found, j + 1, first_rows | column);
    }
  }

 private:
  Shape shape_;
  u64 last_rows_;
  std::array<u32, max_size> fits_{};
  bool all_fit_ = false;
};

}  // namespace

bool is_invertible(int n, u64 matrix) {
  std::array<u64, max_size> rows{};
  for (int i = 0; i < n; ++i) rows[i] = row_of(n, matrix, i);
  for (int i = 0; i < n; ++i) {
    if (rows[i] == 0) return false;
    const u64 pivot = rows[i] & -rows[i];
    for (int j = i + 1; j < n; ++j) rows[j] ^= rows[i] * static_cast<u64>((rows[j] & pivot) != 0);
  }
  return true;
}

PlainBits square_every_matrix(const UnitBits& unit) {
  const int n = unit.shape.n;
  PlainBits bits{std::vector<u64>(unit.word_count())};
  for (u64 root = 0; root < bit(n * n); ++root) record(unit, square(n, root), bits);
  return bits;
}

PlainBits square_tried_roots(const UnitBits& unit) {
  const Shape shape = unit.shape;
  const int log = slice_log(shape);
  PlainBits bits{std::vector<u64>(unit.word_count())};
  for (u64 slice = 0; slice < unit.slice_count(); ++slice) {
    for (u64 last_rows = 0; last_rows < bit(shape.n * shape.k); ++last_rows) {
      ColumnTrials(shape, (unit.first_slice() + slice) << log, last_rows << log)
          .for_each_root([&](u64 root) { record(unit, square(shape.n, root), bits); });
    }
  }
  return bits;
}

PlainBits square_found_roots(const UnitBits& unit) {
  const Shape shape = unit.shape;
  PlainBits bits{std::vector<u64>(unit.word_count())};
  for (u64 slice = 0; slice < unit.slice_count(); ++slice) {
    const Grid target = slice_target(shape, unit.first_slice() + slice);
    for (const Corner& corner : corners_of(shape)) {
      for_each_patch(shape, corner, target, unit.portions, [&](const Patch& patch) {
        for (u32 choice = 0; choice < bit(patch_log(shape, patch)); ++choice) {
          const Grid found = square_in_patch(shape, patch, choice);
          record(unit, pack_rows(shape.n, found, shape.n), bits);
        }
      });
    }
  }
  return bits;
}

PlainBits raise_every_matrix(const UnitBits& unit) {
  const int n = unit.shape.n;
  const u32 q = unit.powers.field.q;
  const u64 size = direct_block_size(n, q);
  const u64 blocks = std::min(unit.most_blocks, direct_block_count(n, q) - unit.first_block);
  const u64 end = std::min((unit.first_block + blocks) * size, to_the(q, n * n));
  PlainBits bits{std::vector<u64>(unit.word_count())};
  for (u64 matrix = unit.first_block * size; matrix < end; ++matrix) {
    record(unit, raise_plainly(unit.powers, n, matrix), bits);
  }
  return bits;
}

Tally tally_plainly(const UnitBits& unit, const PlainBits& bits) {
  Tally tally{bits.matrices, 0, 0, 0};
  u64 index = unit.first_word();
  for (const u64 word : bits.words) {
    for (u64 rest = word; rest != 0; rest &= rest - 1) {
      ++tally.squares;
      const u64 matrix = index * 64 + __builtin_ctzll(rest);
      if (unit.walk == Walk::direct ? is_invertible(unit.powers.field, unit.shape.n, matrix)
                                    : is_invertible(unit.shape.n, matrix)) {
        ++tally.invertible_squares;
      }
    }
    tally.digest += digest_of_word(index++, word);
  }
  return tally;
}

}  // namespace matsq::kernels
