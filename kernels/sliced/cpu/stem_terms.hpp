// invertible_stems.hpp needs several products of 3 x 3 matrices for each stem, none of which
// depends on S. Taken one at a time they would delay the start of every stem, so they are found
// here for all stems of a slice, with one stem in each lane. That file defines the matrices.
//
// Its table is indexed by U1 B1 and U2 B2, rather than by B1 and B2. Here U1 and U2 are the matrix
// U of the sweeps' first layout, with its rows in the orders 1, 2, 0 and 2, 0, 1. Those orders let
// from_lines_to_rows() in sweep_moves.hpp reach that layout in only two passes.
#pragma once

#include "cpu/vectors.hpp"
#include "sliced/cpu/matrix3x3.hpp"
#include "sliced/cpu/rank_two_patches.hpp"
#include "sliced/cpu/sweep_route.hpp"
#include "sliced/stems.hpp"

namespace matsq::kernels::sliced {

/// Each array is indexed by the stem's number in stems_of().
template <class Isa>
struct StemTerms {
  using Shorts = typename Isa::Shorts;
  static constexpr u32 shorts = cpu::lane_count<Shorts>;
  /// The last vector also has singular stems, whose terms mean nothing. There is at least one, so
  /// that every invertible stem has a next stem to prefetch for.
  static constexpr u32 count = (invertible_stems / shorts + 1) * shorts;

  alignas(64) u16 m[count];
  u16 constant_of_b1[count];  ///< M^2 + T2
  u16 constant_of_b2[count];  ///< M T2
  u16 left_of_b1[count];      ///< U1 G
  u16 left_of_b2[count];      ///< U2 G
  u16 step[count];            ///< U2 G M

  MATSQ_INLINE StemTerms(const Stem* stems, u16 t1, u16 t2) {
    // G multiplies the last three rows of a 6 x 6 matrix, so it is stored in the last three
    // columns.
    alignas(64) u16 inverses[count];
    for (u32 i = 0; i < count; ++i) inverses[i] = part_3x3(stems[i].packed_inverse, 6, 3);
    for (u32 i = 0; i < count; i += shorts) {
      const auto g = cpu::load<Shorts>(inverses + i);
      const Shorts t1_g = product_3x3(t1, g);
      const Shorts u1_g = product_3x3(rows_of_u(1, 2, 0), g);
      const Shorts u2_g = product_3x3(rows_of_u(2, 0, 1), g);
      cpu::store(m + i, t1_g);
      cpu::store(constant_of_b1 + i, product_3x3(t1_g, t1_g) ^ t2);
      cpu::store(constant_of_b2 + i, product_3x3(t1_g, t2));
      cpu::store(left_of_b1 + i, u1_g);
      cpu::store(left_of_b2 + i, u2_g);
      cpu::store(step + i, product_3x3(u2_g, t1_g));
    }
  }

 private:
  /// U of the first layout, with its rows in this order.
  static constexpr u16 rows_of_u(int first, int second, int third) {
    const Layout layout = route.layouts[0];
    return layout.rows[first] | layout.rows[second] << 3 | layout.rows[third] << 6;
  }
};

}  // namespace matsq::kernels::sliced
