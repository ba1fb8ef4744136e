// Why terms may be wrong, as far as the numbers show it.
#pragma once

#include <matsq/formula.hpp>

namespace matsq {

struct Difference {
  int n;
  Integer found;
  Integer expected;
};

/// Sentences for CheckReport::causes. There is at least one difference, and they are in order of n.
std::vector<std::string> causes_of(const std::vector<Difference>& differences,
                                   const Sequence& sequence);

}  // namespace matsq
