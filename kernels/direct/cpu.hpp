// The walk of method direct on a CPU, apart from its worker, so that the benchmark can time it
// alone.
#pragma once

#include "cpu/window.hpp"

namespace matsq::kernels::direct {

/// Raises the matrices of some strips. Counts only those that belong to the window.
Outcome raise_strips(cpu::Window& window, u64 first_strip, u64 strips, int threads,
                     Control& control);

}  // namespace matsq::kernels::direct
