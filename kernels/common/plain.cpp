#include "common/plain.hpp"

namespace matsq::kernels {

void record(const UnitBits& unit, u64 matrix, PlainBits& bits) {
  if (matrix < unit.first || matrix > unit.last) return;
  bits.words[matrix / 64 - unit.first_word()] |= u64{1} << (matrix % 64);
  ++bits.matrices;
}

int rank_of(int n, u64 matrix) {
  const u64 column = first_column_mask(n);
  int rank = 0;
  for (int i = 0; i < n; ++i) {
    const u64 row = row_of(n, matrix, i);
    if (row == 0) continue;
    ++rank;
    // Adds this row to each row that has its first entry.
    const u64 rows_with_pivot = (matrix >> lowest_one_of_64(row)) & column;
    matrix ^= rows_with_pivot * row;
  }
  return rank;
}

bool is_invertible(int n, u64 matrix) { return rank_of(n, matrix) == n; }

PlainBits square_every_matrix(const UnitBits& unit) {
  const int n = unit.shape.n;
  PlainBits bits{std::vector<u64>(unit.word_count())};
  for (u64 root = 0; root < bit(n * n); ++root) record(unit, square(n, root), bits);
  return bits;
}

Tally tally_plainly(const UnitBits& unit, const PlainBits& bits,
                    const std::function<bool(u64)>& invertible) {
  Tally tally{bits.matrices, 0, 0, 0};
  u64 index = unit.first_word();
  for (const u64 word : bits.words) {
    for (u64 rest = word; rest != 0; rest &= rest - 1) {
      ++tally.squares;
      if (invertible(index * 64 + __builtin_ctzll(rest))) ++tally.invertible_squares;
    }
    tally.digest += digest_of_word(index++, word);
  }
  return tally;
}

Tally tally_plainly(const UnitBits& unit, const PlainBits& bits) {
  return tally_plainly(unit, bits, [&](u64 matrix) { return is_invertible(unit.shape.n, matrix); });
}

Tally tally_every_square(const UnitBits& unit) {
  return tally_plainly(unit, square_every_matrix(unit));
}

}  // namespace matsq::kernels
