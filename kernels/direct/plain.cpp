#include "direct/plain.hpp"

#include <array>
#include <utility>

#include "direct/direct.hpp"
#include "direct/walk.hpp"

namespace matsq::kernels {
namespace {

using Digits = std::array<std::array<u32, 8>, 8>;

Digits digits_of(Field field, int n, u64 matrix) {
  Digits digits{};
  for (int i = 0; i < n * n; ++i, matrix /= field.q) digits[i / n][i % n] = matrix % field.q;
  return digits;
}

Digits product(Field field, int n, const Digits& a, const Digits& b) {
  Digits result{};
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) {
      for (int l = 0; l < n; ++l)
        result[i][j] = field.add(result[i][j], field.multiply(a[i][l], b[l][j]));
    }
  }
  return result;
}

}  // namespace

u64 raise_plainly(const Powers& powers, int n, u64 matrix) {
  const Field field = field_of(powers);
  Digits result{};
  for (std::size_t i = 0; i < result.size(); ++i) result[i][i] = 1;
  Digits doubling = digits_of(field, n, matrix);
  for (u64 rest = powers.exponent; rest != 0; rest /= 2) {
    if (rest % 2 == 1) result = product(field, n, result, doubling);
    if (rest > 1) doubling = product(field, n, doubling, doubling);
  }
  u64 number = 0;
  for (int i = n * n - 1; i >= 0; --i) number = number * field.q + result[i / n][i % n];
  return number;
}

bool is_invertible(Field field, int n, u64 matrix) {
  Digits rows = digits_of(field, n, matrix);
  for (int j = 0; j < n; ++j) {
    int pivot = j;
    while (pivot < n && rows[pivot][j] == 0) ++pivot;
    if (pivot == n) return false;
    std::swap(rows[j], rows[pivot]);
    for (int i = j + 1; i < n; ++i) {
      const u32 factor = field.negative(field.multiply(rows[i][j], field.inverse(rows[j][j])));
      for (int l = j; l < n; ++l)
        rows[i][l] = field.add(rows[i][l], field.multiply(factor, rows[j][l]));
    }
  }
  return true;
}

Tally tally_every_power(const UnitBits& unit) {
  const int n = unit.shape.n;
  const u32 q = unit.powers.q;
  const u64 size = direct_block_size(n, q);
  const u64 end_block = unit.first_block + unit.block_count(direct_block_count(n, q));
  PlainBits bits{std::vector<u64>(unit.word_count())};
  for (u64 i = unit.first_block * size; i < std::min(end_block * size, to_the(q, n * n)); ++i) {
    record(unit, raise_plainly(unit.powers, n, i), bits);
  }
  return tally_plainly(unit, bits,
                       [&](u64 matrix) { return is_invertible(field_of(unit.powers), n, matrix); });
}

UnitBits typical_stretch(Shape shape, const Powers& powers, u64 matrices) {
  const int n = shape.n;
  const u64 size = direct_block_size(n, powers.q);
  const u64 root = typical_number % to_the(powers.q, n * n);
  // The window has the power of that root, and so of at least one matrix of the stretch.
  constexpr u64 window_words = 1 << 16;
  const u64 begin = raise_plainly(powers, n, root) / 64 / window_words * window_words;
  UnitBits unit = words_unit(shape, begin, begin + window_words, powers);
  unit.most_blocks = matrices / size + 1;
  unit.first_block = root / size / unit.most_blocks * unit.most_blocks;
  return unit;
}

std::vector<KnownAnswer> direct::known_answers(Shape shape, const Powers& powers) {
  return {{typical_stretch(shape, powers, 1 << 14), tally_every_power}};
}

}  // namespace matsq::kernels
