// Why terms are wrong, where the numbers themselves show it.
#pragma once

#include <matsq/formula.hpp>

namespace matsq {

struct ComparedTerm {
  int n;
  mpq_class found;
  Integer expected;
};

/// A sentence that explains every wrong term, and that no right term contradicts; empty if there is
/// none. The terms are all that were compared, and at least one is wrong.
std::string cause_of(const std::vector<ComparedTerm>& terms);

}  // namespace matsq
