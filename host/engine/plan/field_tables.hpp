#pragma once

#include "direct/field.hpp"

namespace matsq {

/// Over GF(q) modulo its Conway polynomial, for a prime power q up to 256. The tables last for
/// ever.
kernels::Powers powers_over(u64 q, u64 exponent);

}  // namespace matsq
