// The primary rational canonical form, with its basis. docs/mathematics/roots.md has the method.
#pragma once

#include <map>

#include "theory/roots/dense.hpp"
#include "theory/roots/polynomial.hpp"

namespace matsq {

/// The vectors v B^i span a Jordan block whose minimal polynomial is a prime to this exponent.
struct Block {
  int exponent;
  Bits generator;
};

/// The Jordan blocks of each irreducible polynomial, largest first.
using CanonicalForm = std::map<Polynomial, std::vector<Block>>;

CanonicalForm canonical_form(const Dense& matrix, const Observer& observer);

/// v, v B, ..., v B^(count - 1).
std::vector<Bits> powers_of(const Dense& matrix, Bits vector, int count);

/// Adds v p(B) to `sum`, given the powers of v up to the degree of p.
void add_evaluation(Bits& sum, const Polynomial& polynomial, const std::vector<Bits>& powers);

}  // namespace matsq
