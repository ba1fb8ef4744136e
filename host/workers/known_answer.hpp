#pragma once

#include "plan/plan.hpp"

namespace matsq {

/// Compares a worker with the plain CPU code, on what its walk names for this shape. Throws
/// DeviceError if they differ. Returns the bytes of the table that it chose on the chip, if any.
u32 run_known_answers(kernels::Worker& worker, const kernels::Walk& walk, kernels::Shape shape,
                      const kernels::Powers& powers);

/// The same for each shape of a plan.
u32 run_known_answers(kernels::Worker& worker, const Plan& plan);

}  // namespace matsq
