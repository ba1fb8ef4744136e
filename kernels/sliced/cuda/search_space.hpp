// The lists in which a search on the GPU keeps its nodes and patches. It goes breadth first, a
// level at a time, so that all threads get equal shares of each level and then of the patches'
// items.
#pragma once

#include "sliced/search.hpp"

namespace matsq::kernels::sliced {

/// One word holds both numbers, so that one atomic addition appends to a list.
struct ListSize {
  static constexpr int items_bits = 38;
  u64 word;

  MATSQ_INLINE u32 entries() const { return static_cast<u32>(word >> items_bits); }
  MATSQ_INLINE u64 items() const { return word & low_bits(items_bits); }
  MATSQ_INLINE bool fits(u32 capacity) const { return entries() <= capacity && items() < bit(31); }
};

/// Each entry stands for some items of work. `ends` has the running sum of their numbers.
template <class Entry>
struct WorkList {
  Entry* entries;
  u32* ends;
  u64* size;
  u32 capacity;
};

struct alignas(16) ListedNode {
  SearchNode node;
  u32 stem;   ///< its place in the table
  u32 slice;  ///< counted from the first of the scope
};

/// Patches are listed by the kind of their items: TopItems, BottomItems with long_columns(), and
/// single roots.
constexpr int top_list = 0;
constexpr int long_list = 1;
constexpr int single_list = 2;
/// Where the patches are listed by their trace, as passes.hpp needs, the long ones of trace 1 go
/// here. That shape has no single roots.
constexpr int odd_long_list = 2;

/// Items have at most 512 roots.
template <class AnyShape>
MATSQ_INLINE constexpr int long_columns(AnyShape shape) {
  return shape.k <= 3 ? 3 : shape.k == 4 ? 2 : 1;
}

template <class AnyShape>
MATSQ_INLINE constexpr int patch_lists(AnyShape shape) {
  if (shape.k < shape.m) return 1;
  return sure_bottom_columns(shape) >= long_columns(shape) ? 2 : 3;
}

/// Items that are squared by plain multiplication have up to this log, and all go in the first
/// list.
constexpr int plain_item_log = 6;

template <class AnyShape>
MATSQ_INLINE constexpr int unrolled_item_log(AnyShape shape, int list) {
  if (list == top_list) return shape.n;
  return list == long_list ? shape.k * long_columns(shape) : 0;
}

struct SearchScope {
  u64 first_slice;
  u32 slice_count;  ///< up to 256
  Portions portions;
  bool unrolled;  ///< whether the items are
};

struct SearchSpace {
  /// The sizes of the lists of patches, then of nodes by level, and one word for the kernel's use.
  static constexpr int size_words = 3 + max_fixed_rows + 2;

  const Stem* stems;
  u64* sizes;
  ListedNode* nodes;  ///< two lists, which the levels use in turn
  u32* node_ends;
  Patch* patches;
  u32* patch_ends;
  u32 node_capacity;
  u32 patch_capacity;

  MATSQ_INLINE WorkList<ListedNode> node_list(int level) const {
    const u32 offset = level % 2 * node_capacity;
    return {nodes + offset, node_ends + offset, sizes + 3 + level, node_capacity};
  }

  MATSQ_INLINE WorkList<Patch> patch_list(int list) const {
    const u32 offset = list * patch_capacity;
    return {patches + offset, patch_ends + offset, sizes + list, patch_capacity};
  }

  /// The space with this number, where several lie side by side.
  MATSQ_INLINE SearchSpace neighbour(u32 number, int lists) const {
    const u32 node_offset = number * 2 * node_capacity;
    const u32 patch_offset = number * lists * patch_capacity;
    return {stems,
            sizes + number * size_words,
            nodes + node_offset,
            node_ends + node_offset,
            patches + patch_offset,
            patch_ends + patch_offset,
            node_capacity,
            patch_capacity};
  }
};

}  // namespace matsq::kernels::sliced
