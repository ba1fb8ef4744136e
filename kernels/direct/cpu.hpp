#pragma once

#include "cpu/window.hpp"

namespace matsq::kernels::cpu {

/// Raises the matrices of some blocks. Counts only those that belong to the window.
Outcome raise_blocks(Window& window, u64 first_block, u64 blocks, int threads, Control& control);

}  // namespace matsq::kernels::cpu
