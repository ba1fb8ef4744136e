// When two slices are of one kind. The fixed rows T are a linear map on the span E of their basis
// vectors. If U is invertible, E U = E and T U = U T' on E, then B -> U^-1 B U takes the slice T
// onto the slice T', squares onto squares and roots onto roots.
#pragma once

#include <optional>

#include "sliced/matrix8x8.hpp"
#include "sliced/shape.hpp"

namespace matsq {

/// Tries seeded solutions of the linear system. It may miss a U that exists.
std::optional<kernels::sliced::Matrix8x8> find_conjugator(kernels::Shape shape, u64 from_slice,
                                                          u64 to_slice);

/// Checks all three conditions entry by entry, with none of the code that found U.
bool is_conjugator(kernels::Shape shape, u64 from_slice, u64 to_slice,
                   kernels::sliced::Matrix8x8 u);

/// Equal for slices of one kind. It only saves tries: no merge rests on it.
u64 kind_signature(kernels::Shape shape, u64 slice);

}  // namespace matsq
