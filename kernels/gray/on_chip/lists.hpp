// The lists of the corner order as a GPU wants them. To find the blocks of a corner it needs every
// tail by its square, and the product of every pair. Pairs come in families that share their
// set-up.
#pragma once

#include <vector>

#include "common/gpu.hpp"
#include "gray/corner_runs.hpp"
#include "gray/on_chip/layout.h"

namespace matsq::kernels::gray {

/// As ChipLaunch describes them.
struct ChipLists {
  std::vector<Family> families;
  std::vector<Tail> tails;
  std::vector<u32> tails_by_square;
};

/// Made at the first call, from any thread.
const ChipLists& chip_lists();

/// The first of chip_tables that the device offers, and whose kernel fits(bytes) too.
template <class Fits>
u32 first_fitting_table(u64 offered_bytes, const Fits& fits) {
  for (const u32 bytes : chip_tables) {
    if (bytes <= offered_bytes && fits(bytes)) return bytes;
  }
  throw DeviceError("it has no room for a table of 32 KiB on its chip: use --order plain");
}

}  // namespace matsq::kernels::gray
