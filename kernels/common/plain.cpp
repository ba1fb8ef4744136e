#include "common/plain.hpp"

#include <array>

#include "common/slice_search.hpp"

namespace matsq::kernels {
namespace {

void record(const Unit& unit, u64 matrix, PlainBits& bits) {
  if (matrix < unit.first || matrix > unit.last) return;
  bits.words[matrix / 64 - unit.first_word()] |= u64{1} << (matrix % 64);
  ++bits.matrices;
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

PlainBits square_every_matrix(const Unit& unit) {
  const int n = unit.shape.n;
  PlainBits bits{std::vector<u64>(unit.word_count())};
  for (u64 root = 0; root < bit(n * n); ++root) record(unit, square(n, root), bits);
  return bits;
}

PlainBits square_found_roots(const Unit& unit) {
  const Shape shape = unit.shape;
  PlainBits bits{std::vector<u64>(unit.word_count())};
  for (u64 slice = 0; slice < unit.slice_count(); ++slice) {
    const Grid target = slice_target(shape, unit.first_slice() + slice);
    for (u32 corner = 0; corner < bit(shape.k * shape.m); ++corner) {
      for_each_patch(shape, analyse_corner(shape, corner), target, [&](const Patch& patch) {
        for (u32 choice = 0; choice < bit(patch_log(shape, patch)); ++choice) {
          const Grid found = square_in_patch(shape, target, patch, choice);
          record(unit, pack_rows(shape.n, found, shape.n), bits);
        }
      });
    }
  }
  return bits;
}

Tally tally_plainly(const Unit& unit, const PlainBits& bits) {
  Tally tally{bits.matrices, 0, 0, 0};
  u64 index = unit.first_word();
  for (const u64 word : bits.words) {
    for (u64 rest = word; rest != 0; rest &= rest - 1) {
      ++tally.squares;
      if (is_invertible(unit.shape.n, index * 64 + __builtin_ctzll(rest))) {
        ++tally.invertible_squares;
      }
    }
    tally.digest += digest_of_word(index++, word);
  }
  return tally;
}

}  // namespace matsq::kernels
