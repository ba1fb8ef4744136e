// Packed vectors, and matrices on M4RI.
#pragma once

#include <cstdint>
#include <matsq/roots.hpp>
#include <memory>
#include <vector>

struct mzd_t;

namespace matsq {

/// A row vector, 64 entries a word.
using Bits = std::vector<std::uint64_t>;

inline Bits zero_bits(int length) { return Bits((length + 63) / 64); }
inline bool bit_at(const Bits& bits, int i) { return ((bits[i / 64] >> (i % 64)) & 1) != 0; }
inline void flip_bit(Bits& bits, int i) { bits[i / 64] ^= std::uint64_t{1} << (i % 64); }

/// Adds `words` words of `term` to `sum`.
inline void add_words(std::uint64_t* sum, const std::uint64_t* term, std::size_t words) {
  for (std::size_t i = 0; i < words; ++i) sum[i] ^= term[i];
}

inline void add_bits(Bits& sum, const Bits& term) {
  add_words(sum.data(), term.data(), term.size());
}

bool dot_product(const std::uint64_t* a, const std::uint64_t* b, std::size_t words);

/// The position of the first 1, or -1.
int first_one(const Bits& bits);

/// A square matrix.
class Dense {
 public:
  explicit Dense(const Matrix& matrix);
  explicit Dense(const std::vector<Bits>& rows);

  int size() const;
  Matrix to_matrix() const;
  Dense copy() const;
  Dense transposed() const;
  /// For an invertible matrix.
  Dense inverse() const;
  Dense operator*(const Dense& other) const;
  bool operator==(const Dense& other) const;

  /// The product of a row vector and this.
  Bits applied_to(const Bits& vector) const;

 private:
  struct Free {
    void operator()(mzd_t* matrix) const;
  };

  explicit Dense(mzd_t* matrix) : matrix_(matrix) {}

  std::unique_ptr<mzd_t, Free> matrix_;
};

}  // namespace matsq
