// The known answers of method direct. A whole walk is too long, so a device must get a stretch of
// the job's own right, in a small window that has some of its powers.
#include "direct/plain.hpp"

#include <array>
#include <utility>

#include "direct/direct.hpp"
#include "direct/walk.hpp"

namespace matsq::kernels::direct {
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
      for (int l = 0; l < n; ++l) {
        result[i][j] = field.add(result[i][j], field.multiply(a[i][l], b[l][j]));
      }
    }
  }
  return result;
}

u64 square_in_ring(Ring ring, int n, u64 matrix) {
  const Digits a = digits_of({}, n, matrix);
  u64 number = 0;
  for (int i = 0; i < n * n; ++i) {
    u32 sum = 0;
    for (int l = 0; l < n; ++l) sum += a[i / n][l] * a[l][i % n];
    if (sum > 0) number |= bit(i);
    if (sum > 1 && ring == Ring::integer) number |= rejected_mark;
  }
  return number;
}

/// Over the integers a typical matrix is rejected, so the rings have a cyclic shift.
u64 typical_root(int n, const Powers& powers) {
  if (powers.ring == Ring::field) return typical_number % to_the(powers.q, n * n);
  u64 shift = 0;
  for (int i = 0; i < n; ++i) shift |= bit(i * n + (i + n - 1) % n);
  return shift;
}

}  // namespace

u64 raise_plainly(const Powers& powers, int n, u64 matrix) {
  if (powers.ring != Ring::field) return square_in_ring(powers.ring, n, matrix);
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
      for (int l = j; l < n; ++l) {
        rows[i][l] = field.add(rows[i][l], field.multiply(factor, rows[j][l]));
      }
    }
  }
  return true;
}

Tally tally_every_power(const UnitBits& unit) {
  const int n = unit.shape.n;
  const u32 q = unit.powers.q;
  const u64 size = strip_size(n, unit.powers);
  const u64 end_strip = unit.first_piece + unit.piece_count(strip_count(n, unit.powers));
  PlainBits bits{std::vector<u64>(unit.word_count())};
  for (u64 i = unit.first_piece * size; i < std::min(end_strip * size, to_the(q, n * n)); ++i) {
    record(unit, raise_plainly(unit.powers, n, i), bits);
  }
  return tally_plainly(unit, bits, [&](u64 matrix) {
    return unit.powers.ring == Ring::field && is_invertible(field_of(unit.powers), n, matrix);
  });
}

UnitBits typical_stretch(Shape shape, const Powers& powers, u64 matrices) {
  const int n = shape.n;
  const u64 size = strip_size(n, powers);
  const u64 root = typical_root(n, powers);
  // The window has the power of that root, and so of at least one matrix of the stretch.
  constexpr u64 window_words = 1 << 16;
  const u64 begin = raise_plainly(powers, n, root) / 64 / window_words * window_words;
  UnitBits unit = words_unit(shape, begin, begin + window_words, powers);
  unit.most_pieces = matrices / size + 1;
  unit.first_piece = root / size / unit.most_pieces * unit.most_pieces;
  return unit;
}

std::vector<KnownAnswer> known_answers(Shape shape, const Powers& powers) {
  return {{typical_stretch(shape, powers, 1 << 14), tally_every_power}};
}

}  // namespace matsq::kernels::direct
