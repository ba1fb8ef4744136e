// Most stems of n = 6 have rank 2, and so one relation y. What the search finds for them depends
// on T through y T alone, but for the term G T, so it is tabulated.
#pragma once

#include "sliced/patch.hpp"

namespace matsq::kernels::sliced {

using SweptShape = FixedShape<6, 3>;

/// Where the stems of each rank begin in stems_of().
constexpr u32 first_rank_two_stem = 7 * 6 * 4;
constexpr u32 first_rank_one_stem = first_rank_two_stem + 7 * 7 * 6;

struct PatchRange {
  const Patch* begin;
  const Patch* end;
};

/// Of all stems with the relation y, which is not zero, where y T = product. Their `top` must be
/// set anew.
PatchRange rank_two_patches(u32 y, u32 product);

}  // namespace matsq::kernels::sliced
