#include "theory/roots/dense.hpp"

#include <m4ri/m4ri.h>

#include <algorithm>
#include <bit>
#include <mutex>

#include "support/errors.hpp"

namespace matsq {
namespace {

/// M4RI's allocator has a global cache, which not every build of it guards.
std::mutex& m4ri_mutex() {
  static std::mutex mutex;
  return mutex;
}

template <class Call, class... Arguments>
auto exclusively(Call call, Arguments... arguments) {
  const std::lock_guard lock(m4ri_mutex());
  return call(arguments...);
}

}  // namespace

bool dot_product(const std::uint64_t* a, const std::uint64_t* b, std::size_t words) {
  std::uint64_t sum = 0;
  for (std::size_t i = 0; i < words; ++i) sum ^= a[i] & b[i];
  return std::popcount(sum) % 2 != 0;
}

int first_one(const Bits& bits) {
  for (std::size_t i = 0; i < bits.size(); ++i) {
    if (bits[i] != 0) return static_cast<int>(64 * i) + std::countr_zero(bits[i]);
  }
  return -1;
}

void Dense::Free::operator()(mzd_t* matrix) const { exclusively(mzd_free, matrix); }

Dense::Dense(const Matrix& matrix) : Dense(exclusively(mzd_init, matrix.size(), matrix.size())) {
  for (int i = 0; i < size(); ++i) {
    for (int j = 0; j < matrix.size(); ++j) {
      mzd_write_bit(matrix_.get(), i, j, matrix.get(i, j) ? 1 : 0);
    }
  }
}

Dense::Dense(const std::vector<Bits>& rows)
    : Dense(exclusively(mzd_init, static_cast<int>(rows.size()), static_cast<int>(rows.size()))) {
  for (int i = 0; i < size(); ++i) std::ranges::copy(rows[i], mzd_row(matrix_.get(), i));
}

int Dense::size() const { return matrix_->nrows; }

Matrix Dense::to_matrix() const {
  Matrix matrix(size());
  for (int i = 0; i < size(); ++i) {
    for (int j = 0; j < size(); ++j) matrix.set(i, j, mzd_read_bit(matrix_.get(), i, j) != 0);
  }
  return matrix;
}

Dense Dense::copy() const { return Dense(exclusively(mzd_copy, nullptr, matrix_.get())); }

Dense Dense::transposed() const {
  return Dense(exclusively(mzd_transpose, nullptr, matrix_.get()));
}

Dense Dense::inverse() const { return Dense(exclusively(mzd_inv_m4ri, nullptr, matrix_.get(), 0)); }

Dense Dense::operator*(const Dense& other) const {
  return Dense(exclusively(mzd_mul, nullptr, matrix_.get(), other.matrix_.get(), 0));
}

bool Dense::operator==(const Dense& other) const {
  return mzd_equal(matrix_.get(), other.matrix_.get()) != 0;
}

Bits Dense::applied_to(const Bits& vector) const {
  Bits image(vector.size());
  for (std::size_t i = 0; i < vector.size(); ++i) {
    for (std::uint64_t rest = vector[i]; rest != 0; rest &= rest - 1) {
      const int row = static_cast<int>(64 * i) + std::countr_zero(rest);
      add_words(image.data(), mzd_row(matrix_.get(), row), image.size());
    }
  }
  return image;
}

Matrix operator*(const Matrix& a, const Matrix& b) {
  if (a.size() != b.size()) refuse("cannot multiply sizes {} and {}", a.size(), b.size());
  return (Dense(a) * Dense(b)).to_matrix();
}

}  // namespace matsq
