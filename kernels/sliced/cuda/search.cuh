// The search of sliced/search.hpp on a GPU. Depth first, the lanes of a warp would part at once, so
// it goes a level at a time. Level 0 starts the stems, and a slice needs k more.
#pragma once

#include "sliced/cuda/work_list.cuh"
#include "sliced/passes.hpp"

namespace matsq::kernels::sliced {

/// Puts a node in the list of this level, or its patch in that of its kind.
template <bool ByTrace, class AnyShape>
__device__ __forceinline__ void list_node(AnyShape shape, const SearchSpace& space, bool unrolled,
                                          int level, bool alive, const ListedNode& listed,
                                          const Stem& stem, Matrix8x8 target) {
  const bool is_patch = alive && listed.node.is_patch();
  append(space.node_list(level), listed, alive && !is_patch ? choice_count(stem) : 0);
  if (!__any_sync(all_lanes, is_patch)) return;

  Patch patch = patch_of(shape, stem, target, listed.node);
  patch.slice = static_cast<u8>(listed.slice);
  const int log = patch_log(shape, patch);
  int own_list = top_list;
  if (unrolled && patch.top_columns == 0) {
    own_list = patch.bottom_columns >= long_columns(shape) ? long_list : single_list;
  }
  const int item_log = unrolled ? unrolled_item_log(shape, own_list) : smaller(log, plain_item_log);
  const u32 items = is_patch ? u32{1} << (log - item_log) : 0;
  if constexpr (ByTrace) {
    if (own_list == long_list && trace_of_patch(patch, target) == 1) own_list = odd_long_list;
  }
  MATSQ_NO_UNROLL
  for (int list = 0; list < (ByTrace ? odd_long_list + 1 : patch_lists(shape)); ++list) {
    append(space.patch_list(list), patch, list == own_list ? items : 0);
  }
}

/// target_of(i) is the target of slice i of the scope.
template <bool ByTrace = false, class AnyShape, class TargetOf>
__device__ __forceinline__ void search_level(AnyShape shape, const SearchSpace& space,
                                             const SearchScope& scope, int level, Share share,
                                             TargetOf target_of) {
  if (level > 0) {
    for_each_item(space.node_list(level - 1), share, [&](bool alive, ListedNode listed, u32 item) {
      const Stem stem = space.stems[listed.stem];
      const Matrix8x8 target = target_of(listed.slice);
      const u32 choice = item & (choice_count(stem) - 1);
      note_choice(listed.node, choice);
      alive = alive && choose(shape, stem, target, listed.node, choice) &&
              listed.node.may_lie_in(scope.portions);
      list_node<ByTrace>(shape, space, scope.unrolled, level, alive, listed, stem, target);
    });
    return;
  }
  const int stems_log = shape.k * shape.m;
  const u32 starts = scope.slice_count << stems_log;
  MATSQ_NO_UNROLL
  for (u32 i = share.thread; i / cuda::warp_lanes * cuda::warp_lanes < starts; i += share.threads) {
    ListedNode listed{
        {}, i & static_cast<u32>(low_bits(stems_log)), i < starts ? i >> stems_log : 0};
    const Stem stem = space.stems[listed.stem];
    const Matrix8x8 target = target_of(listed.slice);
    const bool alive = begin_search(shape, stem, target, listed.node) && i < starts &&
                       listed.node.may_lie_in(scope.portions);
    list_node<ByTrace>(shape, space, scope.unrolled, level, alive, listed, stem, target);
  }
}

}  // namespace matsq::kernels::sliced
