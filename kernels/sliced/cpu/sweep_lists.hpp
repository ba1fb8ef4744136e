// A sweep needs the table in the layout that suits its item, and a change of layout is dear. So
// this sorts the items that vary a column c of [P Q] by the layout in which they can be swept. That
// depends on c and on alpha = P c modulo c, and S changes neither.
#pragma once

#include "sliced/cpu/job.hpp"
#include "sliced/cpu/rank_two_patches.hpp"
#include "sliced/cpu/sweep_route.hpp"
#include "sliced/item.hpp"

namespace matsq::kernels::sliced {

/// Eight items that share c and alpha. Item i has top XOR (top_step * i) as its `top`, and likewise
/// its `last`.
struct ItemRun {
  u32 top, inverse, last;
  u32 top_step, last_step;
  u32 next;  ///< in its list; 0 ends it
};

/// A stem whose kernel has dimension d also has d relations (see search.hpp). The search makes at
/// most d choices, of 2^d values each, so it finds at most 2^(d d) patches. In a patch, each of the
/// d columns of the kernel can be added to any of the 6 columns of the top. Each relation y fixes
/// the three bits of y S, which leaves at most 3 (3 - d) free bits in S. So a patch has at most
/// 2^(6d + 9 - 3d) roots, which are 2^(3d) runs of 8 x 64 roots.
constexpr u32 most_runs_of_stem(int d) { return u32{1} << (d * d + 3 * d); }

constexpr u32 max_item_runs = rank_two_stems * most_runs_of_stem(1) +
                              rank_one_stems * most_runs_of_stem(2) + most_runs_of_stem(3);
static_assert((max_item_runs + 1) * sizeof(ItemRun) <= sweep_scratch_words * sizeof(u64));

/// A column of three entries is either a vector, with entry i in bit i, or column 0 of a packed
/// matrix, with entry i in bit 6i. Multiplying by this number adds three copies of a word, shifted
/// by 0, 5 and 10 bits. In both uses below no two set bits of the copies meet, so nothing carries.
constexpr u32 three_copies = 1 | 1 << 5 | 1 << 10;

/// Copy i has entry i in bit i + 5i.
MATSQ_INLINE u32 packed_column_of(u32 vector) {
  return (vector * three_copies) & packed_column_zero(SweptShape{});
}

/// Copy 2 - i has entry i in bit 6i + 5 (2 - i), which is 10 + i.
MATSQ_INLINE u32 vector_of(u32 packed) {
  return ((packed & packed_column_zero(SweptShape{})) * three_copies >> 10) & 7;
}

/// The parameter gives each instruction set its own copy of these functions. Otherwise the linker
/// could keep only a copy that was compiled for an instruction set that the CPU lacks.
template <class Isa>
class SweepLists {
 public:
  explicit SweepLists(u64* scratch) : runs_(reinterpret_cast<ItemRun*>(scratch)) {}

  /// For patches with a column of the top.
  MATSQ_INLINE void add(const Patch& patch) {
    assert(patch.top_columns > 1 || (patch.top_columns == 1 && patch.bottom_columns > 0));
    constexpr SweptShape shape;
    constexpr u32 column_zero = packed_column_zero(shape);
    const u32 c = vector_of(patch.kernel);
    // The eight items of a run must share alpha = P c. If the kernel has a second column, they
    // differ in how that is added to Q, which leaves P alone. Otherwise they differ in S. A
    // change D of S changes P by G D R, and R c = 0.
    const bool along_top = patch.top_columns > 1;
    const u32 top_step = along_top ? ((patch.kernel >> 1) & column_zero) << 3 : 0;
    const u32 last_step = along_top ? 0 : static_cast<u32>(column_8x8(patch.bottom, 0)) << 3;
    const u32 runs = u32{1} << (patch_log(shape, patch) - 9);
    for (u32 run = 0; run < runs; ++run) {
      // The first item of a run has zeros in those three bits of its number in which the run
      // varies.
      const u32 number = along_top ? (run & 7) | (run >> 3) << 6 : run << 3;
      const Item<u32> item = item_of<TopItems>(shape, patch, number);
      // Entry i of alpha is the parity of row i of P masked by c.
      const u32 products = item.top & (c * column_zero);
      const u32 alpha = vector_of(products ^ products >> 1 ^ products >> 2);
      u32& first = first_[route.layout_for[c][alpha]][alpha == 0 || alpha == c];
      assert(count_ < max_item_runs);
      runs_[++count_] = {item.top, item.inverse, item.last[0], top_step, last_step, first};
      first = count_;
    }
  }

  /// The first run of a layout whose items each fill a tile, or else each stay in one word.
  u32 first(int layout, bool in_one_word) const { return first_[layout][in_one_word]; }
  const ItemRun& operator[](u32 run) const { return runs_[run]; }

 private:
  ItemRun* runs_;
  u32 count_ = 0;
  u32 first_[layout_count][2] = {};
};

}  // namespace matsq::kernels::sliced
