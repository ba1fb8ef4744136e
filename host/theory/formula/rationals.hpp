// The rational numbers, as a Field of series.hpp.
#pragma once

#include "support/errors.hpp"
#include "theory/formula/series.hpp"

namespace matsq {

struct Rationals {
  using Element = mpq_class;

  static Element add(const Element& a, const Element& b) { return a + b; }
  static Element subtract(const Element& a, const Element& b) { return a - b; }
  static Element multiply(const Element& a, const Element& b) { return a * b; }
  static Element invert(const Element& a) { return 1 / a; }

  Element dot(const Element* a, const Element* b, int count) const {
    throw_if_cancelled(observer);
    Element sum = 0;
    for (int i = 0; i < count; ++i) sum += a[i] * b[i];
    return sum;
  }
  static Element residue(const Integer& value) { return value; }

  const Observer& observer;
};

inline std::vector<Integer> as_integers(const Series<Rationals>& terms) {
  std::vector<Integer> integers;
  for (const mpq_class& term : terms) {
    if (term.get_den() != 1) fail(Failure::mismatch, "a term is not an integer");
    integers.push_back(term.get_num());
  }
  return integers;
}

}  // namespace matsq
