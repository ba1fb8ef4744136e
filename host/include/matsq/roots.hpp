// Roots of a single matrix over GF(2).
#pragma once

#include <cstdint>
#include <matsq/matrix.hpp>
#include <vector>

#pragma GCC visibility push(default)
namespace matsq {

/// Throws Failure::bad_input if the sizes differ.
Matrix operator*(const Matrix& a, const Matrix& b);

/// The Jordan blocks that belong to one irreducible polynomial.
struct PrimaryPart {
  std::string polynomial;  ///< such as "x^2 + x + 1"
  int degree = 0;
  std::vector<int> partition;  ///< the powers of the polynomial, largest first
};

using ConjugacyClass = std::vector<PrimaryPart>;

struct SquareRoot {
  std::optional<Matrix> root;  ///< checked by squaring; none if the matrix is not a square
  std::string obstruction;  ///< if there is none: the polynomial and the Jordan blocks in the way
  ConjugacyClass conjugacy_class;
};

/// The same matrix always gets the same root.
SquareRoot square_root(const Matrix& matrix, const Observer& observer = {});

/// Cheaper than square_root(), because it builds no root.
bool is_square(const Matrix& matrix);

/// How many square roots a matrix of this class has.
Integer count_square_roots(const ConjugacyClass& conjugacy_class, const Observer& observer = {});

Integer centraliser_order(const ConjugacyClass& conjugacy_class);
Integer class_size(const ConjugacyClass& conjugacy_class);

/// The same for any power E from 1 on.
struct Root {
  std::uint64_t power = 2;
  std::optional<Matrix> root;  ///< checked by raising it to the power; none if there is none
  std::string obstruction;
  ConjugacyClass conjugacy_class;
  /// If there is a root, for each part of the class: the least degree of a root's irreducible
  /// polynomial that leads to the part's, over the degree of that.
  std::vector<int> types;
};

/// For E = 2 it is the root that square_root() gives.
Root find_root(const Matrix& matrix, std::uint64_t power, const Observer& observer = {});

/// Such as "a square" or "an 11th power".
std::string power_in_words(std::uint64_t power);

/// Cheaper than find_root(), because it builds no root.
bool is_power(const Matrix& matrix, std::uint64_t power);

/// How many roots the matrix has, and into how many conjugacy classes they fall. These throw
/// Failure::bad_input beyond the limits in docs/mathematics/roots.md, which no square root reaches.
Integer count_roots(const Root& result, const Observer& observer = {});
Integer count_root_classes(const Root& result, const Observer& observer = {});

std::string to_json(const Root& result, const std::optional<Integer>& root_count = {});

/// With the matrix whose root it is.
std::string to_json(const Matrix& matrix, const Root& result,
                    const std::optional<Integer>& root_count = {});

/// One JSON object with the root and the class, and with the number of roots if it is given.
std::string to_json(const SquareRoot& result, const std::optional<Integer>& root_count = {});

}  // namespace matsq
#pragma GCC visibility pop
