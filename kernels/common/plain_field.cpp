#include "common/plain_field.hpp"

#include <array>
#include <utility>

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
  const Field field = powers.field;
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

}  // namespace matsq::kernels
