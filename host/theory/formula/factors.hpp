// The factors of a generating function. docs/mathematics/formula.md defines the type of an
// irreducible.
#pragma once

#include "theory/formula/family.hpp"

namespace matsq {

/// Stands for `count` irreducible polynomials that allow the same partitions.
struct Factor {
  int degree;
  int type;         ///< e: every column is a multiple of it
  std::uint64_t k;  ///< for the rule on the columns over e
  Integer count;
};

/// All with degree times type up to `last`.
std::vector<Factor> factors_of(const Sequence& sequence, int last);

}  // namespace matsq
