// The stem of a root A = [P Q; R S] is R. It decides the linear system for the first rows of A, and
// is the same in every slice. So each R is analysed once, and the search reads a table.
#pragma once

#include <vector>

#include "sliced/matrix8x8.hpp"
#include "sliced/shape.hpp"

namespace matsq::kernels::sliced {

struct alignas(16) Stem {
  Matrix8x8 rows;       ///< R, in place
  Matrix8x8 inverse;    ///< G with R G R = R
  Matrix8x8 kernel;     ///< `nullity` columns c with R c = 0
  Matrix8x8 relations;  ///< `relation_count` rows y with y R = 0
  u32 packed_inverse;
  u32 packed_kernel;
  u32 index;  ///< R's rows, m bits apart
  u8 nullity;
  u8 relation_count;
};

Stem analyse_stem(Shape shape, u32 index);

/// All 2^(km), made once. They are sorted by rank, so that neighbours take the same branches.
const std::vector<Stem>& stems_of(Shape shape);

}  // namespace matsq::kernels::sliced
