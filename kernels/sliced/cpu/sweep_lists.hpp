// A sweep needs the table in the layout that suits its item, and a change of layout is dear. So
// this sorts the items that vary a column c of [P Q] by the layout in which they can be swept. That
// depends on c and on alpha = P c modulo c, and S changes neither.
#pragma once

#include "sliced/cpu/job.hpp"
#include "sliced/cpu/rank_two_patches.hpp"
#include "sliced/cpu/sweep_route.hpp"
#include "sliced/item.hpp"

namespace matsq::kernels::sliced {

/// Eight items that share c and alpha: number i has top + i top_step, and last + i last_step.
struct ItemRun {
  u32 top, inverse, last;
  u32 top_step, last_step;
  u32 next;  ///< in its list; 0 ends it
};

/// A stem of rank 2, 1 or 0 has at most 2, 16 or 512 patches, of at most 8, 64 or 512 runs.
constexpr u32 max_item_runs = 294 * 2 * 8 + 49 * 16 * 64 + 512 * 512;
static_assert((max_item_runs + 1) * sizeof(ItemRun) <= sweep_scratch_words * sizeof(u64));

/// A template only for the sake of its linkage.
template <class Isa>
class SweepLists {
 public:
  explicit SweepLists(u64* scratch) : runs_(reinterpret_cast<ItemRun*>(scratch)) {}

  /// For patches with a column of the top.
  MATSQ_INLINE void add(const Patch& patch) {
    constexpr SweptShape shape;
    constexpr u32 column_zero = packed_column_zero(shape);
    const u32 c = vector_of(patch.kernel);
    // The last three entries of a row that is added to the top leave P alone.
    const bool along_top = patch.top_columns > 1;
    const u32 top_step = along_top ? ((patch.kernel >> 1) & column_zero) << 3 : 0;
    const u32 last_step = along_top ? 0 : static_cast<u32>(column_8x8(patch.bottom, 0)) << 3;
    const u32 runs = u32{1} << (patch_log(shape, patch) - 9);
    for (u32 run = 0; run < runs; ++run) {
      const u32 number = along_top ? (run & 7) | (run >> 3) << 6 : run << 3;
      const Item<u32> item = item_of<TopItems>(shape, patch, number);
      const u32 products = item.top & (c * column_zero);
      const u32 alpha = vector_of(products ^ products >> 1 ^ products >> 2);
      u32& first = first_[route.layout_for[c][alpha]][alpha == 0 || alpha == c];
      runs_[++count_] = {item.top, item.inverse, item.last[0], top_step, last_step, first};
      first = count_;
    }
  }

  /// The first run of a layout whose items each fill a tile, or else each stay in one word.
  u32 first(int layout, bool in_one_word) const { return first_[layout][in_one_word]; }
  const ItemRun& operator[](u32 run) const { return runs_[run]; }

 private:
  /// Column 0 of a packed matrix.
  static MATSQ_INLINE u32 vector_of(u32 packed) {
    return ((packed & packed_column_zero(SweptShape{})) * 0x421 >> 10) & 7;
  }

  ItemRun* runs_;
  u32 count_ = 0;
  u32 first_[layout_count][2] = {};
};

}  // namespace matsq::kernels::sliced
