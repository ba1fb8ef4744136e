#pragma once

#include <matsq/count.hpp>
#include <matsq/formula.hpp>

namespace matsq {

/// The one place where enumeration and formula meet.
inline Verdict compare_with_formula(const CountResult& count) {
  const auto term = [&](bool invertible) {
    return formula({Family::powers, count.q, invertible, false, count.power}, count.n).back();
  };
  return {count, term(false), term(true)};
}

}  // namespace matsq
