// Most stems of n = 6 have rank 2, and so one relation y. What the search finds for them depends
// on T through y T alone, but for the term G T, so it is tabulated.
#pragma once

#include "sliced/patch.hpp"

namespace matsq::kernels::sliced {

using SweptShape = FixedShape<6, 3>;

// The numbers of 3 x 3 matrices of each rank. One of rank r is a choice of a space of dimension r
// for its rows, of which there are 7 for r = 1 or 2, times a 3 x r matrix with independent columns.
constexpr u32 invertible_stems = 7 * 6 * 4;
constexpr u32 rank_two_stems = 7 * (7 * 6);
constexpr u32 rank_one_stems = 7 * 7;

/// Where the stems of each rank begin in stems_of().
constexpr u32 first_rank_two_stem = invertible_stems;
constexpr u32 first_rank_one_stem = first_rank_two_stem + rank_two_stems;

struct PatchRange {
  const Patch* begin;
  const Patch* end;
};

/// Of all stems with the relation y, which is not zero, where y T = product. Their `top` must be
/// set anew.
PatchRange rank_two_patches(u32 y, u32 product);

}  // namespace matsq::kernels::sliced
