// invertible_stems.hpp needs several products of 3 x 3 matrices for each stem, none of which
// depends on S. Taken one at a time they would delay the start of every stem, so they are found
// here for all stems of a slice, with one stem in each lane. The names are those of that file.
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
  static constexpr u32 lanes = cpu::lane_count<Shorts>;
  /// The last vector also has some singular stems, whose terms mean nothing.
  static constexpr u32 count = (invertible_stems / lanes + 1) * lanes;

  alignas(64) u16 m[count];
  u16 constant_of_b1[count];  ///< M^2 + T2
  u16 constant_of_b2[count];  ///< M T2
  u16 left_of_b1[count];      ///< G, with the factor that the table's layout needs
  u16 left_of_b2[count];      ///< likewise
  u16 step[count];            ///< left_of_b2 times M

  MATSQ_INLINE StemTerms(const Stem* stems, u16 t1, u16 t2) {
    alignas(64) u16 inverses[count];
    for (u32 i = 0; i < count; ++i) inverses[i] = part_3x3(stems[i].packed_inverse, 6, 3);
    for (u32 i = 0; i < count; i += lanes) {
      const auto g = cpu::load<Shorts>(inverses + i);
      const Shorts t1_g = product_3x3(t1, g);
      // The table holds U B, where U is that of the first layout. from_lines_to_rows() wants the
      // rows of U B1 in the order 1, 2, 0, and those of U B2 in the order 2, 0, 1.
      const Shorts for_b1 = product_3x3(rows_of_u(1, 2, 0), g);
      const Shorts for_b2 = product_3x3(rows_of_u(2, 0, 1), g);
      cpu::store(m + i, t1_g);
      cpu::store(constant_of_b1 + i, product_3x3(t1_g, t1_g) ^ t2);
      cpu::store(constant_of_b2 + i, product_3x3(t1_g, t2));
      cpu::store(left_of_b1 + i, for_b1);
      cpu::store(left_of_b2 + i, for_b2);
      cpu::store(step + i, product_3x3(for_b2, t1_g));
    }
  }

 private:
  static constexpr u16 rows_of_u(int first, int second, int third) {
    const Layout layout = route.layouts[0];
    return layout.rows[first] | layout.rows[second] << 3 | layout.rows[third] << 6;
  }
};

}  // namespace matsq::kernels::sliced
