#pragma once

#include "cpu/window.hpp"

namespace matsq::kernels::cpu {

/// Walks blocks first, first + stride, ... modulo gray_block_count(), `blocks` of them. Returns how
/// many matrices had their square in the window.
u64 walk_gray_blocks(Window& window, u64 first, u64 blocks, u64 stride, int threads,
                     Control& control);

}  // namespace matsq::kernels::cpu
