#pragma once

#include <vector>

#include "plan/plan.hpp"

namespace matsq {

/// A slice that is no more degenerate than most, and has roots.
u64 typical_slice(kernels::Shape shape);

/// Compares a worker with the plain CPU code: on all of n = 4 and, since each shape has kernels of
/// its own, on one slice of each larger shape. Throws DeviceError if they differ.
void run_known_answers(kernels::Worker& worker, kernels::Walk walk,
                       const std::vector<kernels::Shape>& shapes);

/// For method direct: about so many consecutive matrices, and a small window that some of them hit.
kernels::UnitBits typical_stretch(const Plan& plan, u64 matrices);

/// The same for the walk of a plan. The direct one is compared on a typical stretch.
void run_known_answers(kernels::Worker& worker, const Plan& plan);

}  // namespace matsq
