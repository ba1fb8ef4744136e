#pragma once

#include <vector>

#include "common/worker.hpp"

namespace matsq {

/// A slice that is no more degenerate than most, and has roots.
u64 typical_slice(kernels::Shape shape);

/// Compares a worker with the plain CPU code: on all of n = 4 and, since each shape has kernels of
/// its own, on one slice of each larger shape. Throws DeviceError if they differ.
void run_known_answers(kernels::Worker& worker, kernels::Walk walk,
                       const std::vector<kernels::Shape>& shapes);

/// Matrices a second over typical slices, from a run of some hundredths of a second.
double measure_rate(kernels::Worker& worker, kernels::Shape shape);

}  // namespace matsq
