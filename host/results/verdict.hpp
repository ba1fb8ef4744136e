#pragma once

#include <matsq/count.hpp>
#include <matsq/formula.hpp>

namespace matsq {

/// The one place where enumeration and formula meet.
inline Verdict compare_with_formula(const CountResult& count) {
  return {count, formula({}, count.n).back(), formula({.invertible = true}, count.n).back()};
}

}  // namespace matsq
