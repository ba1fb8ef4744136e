// The plain order on a CPU: a team of threads walks all matrices, into one window of the bitset.
// The window is in main memory, so cpu::Window fetches each word well before it sets the bit.
#pragma once

#include "cpu/window.hpp"

namespace matsq::kernels::gray {

/// Walks `blocks` blocks from `first`, `stride` apart modulo block_count(). Returns how many
/// matrices had their square in the window.
u64 walk_into(cpu::Window& window, u64 first, u64 blocks, u64 stride, int threads,
              Control& control);

Tally walk_window(const cpu::Cores& cores, const UnitBits& unit, Control& control);

}  // namespace matsq::kernels::gray
