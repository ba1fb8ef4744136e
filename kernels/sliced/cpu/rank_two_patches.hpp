// Most corners of n = 6 have rank 2, and so one relation y. What the search finds for them depends
// on T through y T alone, but for the term G T, so it is tabulated.
#pragma once

#include "sliced/patch.hpp"

namespace matsq::kernels::cpu {

using SweptShape = FixedShape<6, 3>;

/// Where the corners of each rank begin in corners_of().
constexpr u32 first_rank_two_corner = 7 * 6 * 4;
constexpr u32 first_rank_one_corner = first_rank_two_corner + 7 * 7 * 6;

struct PatchRange {
  const Patch* begin;
  const Patch* end;
};

/// Of all corners with the relation y, which is not zero, where y T = product. Their `top` must be
/// set anew.
PatchRange rank_two_patches(u32 y, u32 product);

}  // namespace matsq::kernels::cpu
