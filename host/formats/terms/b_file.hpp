// Reads the terms of a sequence, in the forms that docs/formats.md lists.
#pragma once

#include <matsq/core.hpp>
#include <vector>

namespace matsq {

struct Term {
  int n;
  std::string digits;  ///< without leading zeros; with "-" if negative
  std::size_t line;
};

struct TermList {
  std::vector<Term> terms;  ///< never empty
  bool numbered;            ///< if the file gives no n, the terms are numbered from 0
  std::vector<std::size_t> title_lines;
};

/// Far more than can be checked. The limit keeps the memory small.
constexpr std::size_t max_terms = 10000;

TermList parse_b_file(const Input& input);

}  // namespace matsq
