// Roots of x in the field GF(2)[x] / prime, for an irreducible other than x.
#pragma once

#include <cstdint>

#include "theory/roots/polynomial.hpp"

namespace matsq {

/// The least divisor e of both the power and `multiple` for which x is a (power / e)-th power in
/// the field; 0 if there is none. Then x has a root of that power in the extension of degree e, and
/// in no smaller one.
int type_dividing(const Polynomial& prime, std::uint64_t power, int multiple);

/// The irreducible of least degree whose roots, raised to the power, are the roots of `prime`.
Polynomial root_polynomial(const Polynomial& prime, std::uint64_t power, int type);

}  // namespace matsq
