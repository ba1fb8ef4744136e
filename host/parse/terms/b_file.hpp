// Reads the terms of a sequence, in the forms that docs/reference/input.md lists.
#pragma once

#include <array>
#include <matsq/core.hpp>

namespace matsq {

struct Term {
  int n;
  std::string digits;  ///< without leading zeros; with "-" if negative; a fraction has a "/"
  std::size_t line;
};

inline mpq_class value_of(const Term& term) {
  mpq_class value(term.digits, 10);
  value.canonicalize();
  return value;
}

struct TermList {
  std::vector<Term> terms{};  ///< never empty
  bool numbered = false;      ///< if the file gives no n, the terms are numbered from 0
  bool gives_each_n = false;
  std::array<std::optional<Error>, 2> doubts{};  ///< why they may not start at 0, or at 1
  std::string notation{};
  std::string passed_over{};
  std::string heading{};  ///< its titles and first comments, which may name the sequence

  /// Appends the term of the next n.
  void add(const std::string& file, std::size_t line, std::string_view field);
  void number_from(std::uint64_t first);
};

/// What a file may leave open, as the public TermOptions describes it.
struct TermChoices {
  std::optional<int> column{};
  std::optional<int> offset{};
};

/// Far more than can be checked. The limit keeps the memory small.
constexpr std::size_t max_terms = 10000;

TermList parse_b_file(const Input& input, const TermChoices& options = {});

/// The JSON of each result in what `count`, `verify` or `merge` has printed; none for another file.
std::vector<std::string> own_results_in(const Input& input);

}  // namespace matsq
