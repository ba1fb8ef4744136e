// What the search needs to know about the lower left corner R of a root.
#pragma once

#include <vector>

#include "sliced/grid.hpp"
#include "sliced/shape.hpp"

namespace matsq::kernels {

struct alignas(16) Corner {
  Grid rows;       ///< R, in place
  Grid inverse;    ///< G with R G R = R
  Grid kernel;     ///< `nullity` columns c with R c = 0
  Grid relations;  ///< `relation_count` rows y with y R = 0
  u32 packed_inverse;
  u32 packed_kernel;
  u32 index;  ///< R's rows, m bits apart
  u8 nullity;
  u8 relation_count;
};

Corner analyse_corner(Shape shape, u32 index);

/// All 2^(km), made once. They are sorted by rank, so that neighbours take the same branches.
const std::vector<Corner>& corners_of(Shape shape);

}  // namespace matsq::kernels
