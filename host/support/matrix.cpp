#include <matsq/matrix.hpp>

#include "support/errors.hpp"

namespace matsq {

Matrix::Matrix(int size) : size_(size) {
  if (size < 1 || size > max_size) refuse("a matrix has 1 to {} rows, not {}", max_size, size);
  entries_.resize(static_cast<std::size_t>(size) * size);
}

Matrix Matrix::from_word(int size, std::uint64_t word) {
  if (size > 8) refuse("a word holds a matrix of at most 8 rows, not {}", size);
  Matrix matrix(size);
  for (int i = 0; i < size * size; ++i) matrix.entries_[i] = ((word >> i) & 1) != 0;
  return matrix;
}

std::size_t Matrix::index(int row, int column) const {
  if (row < 0 || row >= size_ || column < 0 || column >= size_) {
    throw std::out_of_range("matsq::Matrix has no such entry");
  }
  return static_cast<std::size_t>(row) * size_ + column;
}

bool Matrix::get(int row, int column) const { return entries_[index(row, column)]; }

void Matrix::set(int row, int column, bool value) { entries_[index(row, column)] = value; }

std::string to_text(const Matrix& matrix) {
  std::string text;
  for (int i = 0; i < matrix.size(); ++i) {
    for (int j = 0; j < matrix.size(); ++j) text += matrix.get(i, j) ? '1' : '0';
    text += '\n';
  }
  return text;
}

}  // namespace matsq
