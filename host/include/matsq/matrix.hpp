// A matrix over GF(2) as a value, and as text.
#pragma once

#include <cstdint>
#include <matsq/core.hpp>
#include <vector>

#pragma GCC visibility push(default)
namespace matsq {

/// A square matrix over GF(2).
class Matrix {
 public:
  static constexpr int max_size = 4096;

  /// The zero matrix. Throws Failure::bad_input unless 1 <= size <= max_size.
  explicit Matrix(int size);

  /// For size <= 8: entry (i, j) is bit i * size + j, as in the enumeration.
  static Matrix from_word(int size, std::uint64_t word);

  int size() const { return size_; }

  /// Rows and columns count from 0. These throw std::out_of_range outside the matrix.
  bool get(int row, int column) const;
  void set(int row, int column, bool value);

  friend bool operator==(const Matrix&, const Matrix&) = default;

 private:
  std::size_t index(int row, int column) const;

  int size_;
  std::vector<bool> entries_;
};

/// Reads tables and the notations of the usual languages, as docs/reference/input.md lists them.
/// Text that could change the matrix is Failure::bad_input. One notice says what was read and
/// passed over.
Matrix parse_matrix(const Input& input);
Matrix parse_matrix(const Input& input, const Observer& observer);

/// One line of 0s and 1s for each row.
std::string to_text(const Matrix& matrix);

}  // namespace matsq
#pragma GCC visibility pop
