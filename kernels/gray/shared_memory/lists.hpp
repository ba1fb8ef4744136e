// The lists of the corner order as a GPU wants them. To find the blocks of a corner it needs every
// tail by its square, and the product of every pair. Pairs come in families that share their
// set-up.
#pragma once

#include <vector>

#include "gray/shared_memory/layout.h"

namespace matsq::kernels::gray {

/// As CornerParameters describes them.
struct GpuCornerLists {
  std::vector<Family> families;
  std::vector<Tail> tails;
  std::vector<u32> tails_by_square;
};

/// Made at the first call, from any thread.
const GpuCornerLists& corner_lists_for_gpu();

}  // namespace matsq::kernels::gray
