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

/// Column j of the last k rows of A^2 depends on those rows of A, and on its column j.
/// Calls found(A) for each way to fill in columns 0, ..., j of the first m rows.
template <class Found>
void try_columns(Shape shape, u64 wanted, u64 root, int j, const Found& found) {
  if (j < 0) return found(root);
  const int n = shape.n;
  for (u64 entries = 0; entries < bit(shape.m); ++entries) {
    u64 tried = root;
    for (int i = 0; i < shape.m; ++i) tried |= ((entries >> i) & 1) << (i * n + j);
    u64 column = 0;
    for (int l = 0; l < n; ++l) column ^= (tried >> l) * ((tried >> (l * n + j)) & 1);
    const u64 wrong = (column ^ (wanted >> j)) & first_column_mask(n);
    if (wrong >> slice_log(shape) == 0) try_columns(shape, wanted, tried, j - 1, found);
  }
}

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
      try_columns(shape, (unit.first_slice() + slice) << log, last_rows << log, shape.n - 1,
                  [&](u64 root) { record(unit, square(shape.n, root), bits); });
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
