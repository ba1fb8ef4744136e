// What the tuned code of method direct is checked against: powers and determinants by the
// schoolbook, one matrix at a time, for any field and for the rings.
#pragma once

#include "common/plain.hpp"
#include "direct/field.hpp"

namespace matsq::kernels::direct {

/// Added to the Boolean square of a matrix that the integers reject, which so lies in no window.
constexpr u64 rejected_mark = bit(63);

u64 raise_plainly(const Powers& powers, int n, u64 matrix);

/// By Gaussian elimination.
bool is_invertible(Field field, int n, u64 matrix);

/// Raises the matrices of a unit's strips, one at a time.
Tally tally_every_power(const UnitBits& unit);

/// About so many matrices, and a small window that has some of their powers.
UnitBits typical_stretch(Shape shape, const Powers& powers, u64 matrices);

}  // namespace matsq::kernels::direct
