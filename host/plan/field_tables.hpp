#pragma once

#include "common/field.hpp"

namespace matsq {

/// GF(q) modulo its Conway polynomial, for a prime power q up to 256. The tables last for ever.
kernels::Field field_of_size(u32 q);

}  // namespace matsq
