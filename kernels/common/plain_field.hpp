// Slow and obvious versions for any field.
#pragma once

#include "common/field.hpp"

namespace matsq::kernels {

u64 raise_plainly(const Powers& powers, int n, u64 matrix);

/// By Gaussian elimination.
bool is_invertible(Field field, int n, u64 matrix);

}  // namespace matsq::kernels
