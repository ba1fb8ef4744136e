// Counting by conjugacy classes, with no matrix visited.
#pragma once

#include <cstdint>
#include <matsq/core.hpp>
#include <vector>

#pragma GCC visibility push(default)
namespace matsq {

enum class Family {
  powers,  ///< E-th powers; by default p-th powers in characteristic p, so squares for q = 2
  semisimple,
  separable,
  cyclic,
  all,
};

std::string_view name_of(Family family);
std::vector<Family> all_families();

/// By default a(n), the number of n x n matrices over GF(2) that are squares.
struct Sequence {
  Family family = Family::powers;
  std::uint64_t q = 2;                   ///< a prime power up to 2^32
  bool invertible = false;               ///< only matrices in GL(n, q)
  bool classes = false;                  ///< count conjugacy classes instead of matrices
  std::optional<std::uint64_t> power{};  ///< E, for the family of powers; the characteristic

  friend bool operator==(const Sequence&, const Sequence&) = default;
};

/// Such as "n X n matrices over GF(2) that are squares (OEIS A225371)".
std::string describe(const Sequence& sequence);

/// The largest n that formula() takes: 1500, divided by sqrt(log2 q) unless classes are counted.
int max_term(const Sequence& sequence);

/// Terms 0, ..., last, exact. Uses all cores unless `threads` says otherwise.
std::vector<Integer> formula(const Sequence& sequence, int last, const Observer& observer = {},
                             std::optional<int> threads = {});

std::string to_json(const Sequence& sequence, const std::vector<Integer>& terms);

/// Throws Failure::bad_input if a modulus is less than 2.
void validate_modulus(std::uint64_t modulus);

/// The residues of exact terms, from 0 to modulus - 1. The modulus need not be prime.
std::vector<Integer> reduce_modulo(std::vector<Integer> terms, std::uint64_t modulus);

/// For terms that are such residues, if there is a modulus.
std::string to_json(const Sequence& sequence, const std::vector<Integer>& terms,
                    std::optional<std::uint64_t> modulus);

struct WrongTerm {
  int n = 0;
  std::size_t line = 0;
  std::string found;
  std::string expected;
  std::size_t first_wrong_digit = 0;  ///< counted from 1
};

struct CheckReport {
  std::size_t terms = 0;
  int first_n = 0;
  int last_n = 0;
  std::optional<WrongTerm> wrong;  ///< the one with the least n; none if all agree
  std::string hint;  ///< another sequence that the file names, or that its terms match
  /// What the terms, or the wrong one, were compared with. A result of matsq names its own field
  /// and power, and has the invertible ones too.
  Sequence sequence{};
  bool with_invertible = false;
  /// After a wrong term, the others are compared as far as that is quick, and at least to n = 256.
  std::size_t compared_terms = 0;
  std::size_t wrong_terms = 0;
  std::string difference{};                ///< the first wrong term, less the formula's
  std::vector<std::string> causes{};       ///< a sentence that explains every wrong term, or none
  std::string input{};                     ///< the file's name
  std::string input_sha256{};              ///< of its bytes
  std::optional<std::uint64_t> modulus{};  ///< if the terms were compared modulo that
};

/// What a file may leave open.
struct TermOptions {
  std::optional<int>
      column{};  ///< that has the terms: 1 is the first after n, and any before n come last
  std::optional<int> offset{};             ///< the n of the first term of a list
  std::optional<std::uint64_t> modulus{};  ///< the terms need only be right modulo this
};

/// Compares terms, in a form that docs/reference/input.md lists, with the formula. A file without
/// terms, with one that a spreadsheet has cut, or of a sequence that has no formula, is
/// Failure::bad_input.
CheckReport check_terms(const Input& file, const Sequence& sequence, const Observer& observer = {});
CheckReport check_terms(const Input& file, const Sequence& sequence, const Observer& observer,
                        const TermOptions& options);

std::string to_json(const CheckReport& report);

/// Decimal expansions, cut off and not rounded: every digit is a digit of the constant.
struct Limits {
  std::string alpha;          ///< of a(n) / 2^(n^2)
  std::string beta;           ///< of b(n) / 2^(n^2)
  std::string alpha_hat;      ///< of a(n) / |GL(n, 2)|
  std::string beta_hat;       ///< of b(n) / |GL(n, 2)|
  std::string alpha_prime{};  ///< of the number of classes of squares, over 2^n
  std::string beta_prime{};   ///< likewise for invertible squares
};

/// To `digits` places after the point, from 1 to 5000.
Limits limits(int digits, const Observer& observer = {});

std::string to_json(const Limits& limits);

/// The paper's two figures on the speed of convergence, as one SVG document.
std::string convergence_plot();

}  // namespace matsq
#pragma GCC visibility pop
