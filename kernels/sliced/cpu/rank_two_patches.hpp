// Most stems R of n = 6 have rank 2, and so one relation: a row y with y R = 0. Let T be the rows
// that name the slice. The search for such a stem's patches uses only y T, apart from each patch's
// `top`, which is G T for the patch's `inverse` G. So the patches are tabulated by y and y T.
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

/// The patches of all stems with the relation y, in a slice where y T = product. The caller must
/// set the `top` of each.
PatchRange rank_two_patches(u32 y, u32 product);

}  // namespace matsq::kernels::sliced
