#pragma once

#include "plan/plan.hpp"

namespace matsq {

/// Compares a worker with the plain CPU code, on what its walk names for this shape. Throws
/// DeviceError if they differ.
void run_known_answers(kernels::Worker& worker, const kernels::Walk& walk, kernels::Shape shape,
                       const kernels::Powers& powers);

/// The same for each shape of a plan.
void run_known_answers(kernels::Worker& worker, const Plan& plan);

}  // namespace matsq
