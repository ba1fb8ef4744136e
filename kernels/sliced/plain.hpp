// What the tuned code of method sliced is checked against: two slow and obvious ways to the roots
// of a slice, one without the search and one with it.
#pragma once

#include "common/plain.hpp"

namespace matsq::kernels::sliced {

/// Tries every last k rows, and for each every column above them. It shares nothing with the
/// search, and takes 2^(nk) steps a slice.
PlainBits square_tried_roots(const UnitBits& unit);

/// Squares the roots that the slice search finds, one at a time.
PlainBits square_found_roots(const UnitBits& unit);

/// A slice that is no more degenerate than most, and has roots.
u64 typical_slice(Shape shape);

/// What a worker must get right before it is given units of one bit.
std::vector<KnownAnswer> known_answers_for_bits(Shape shape);

}  // namespace matsq::kernels::sliced
