// A slice of n = 6 by whole vectors, for one instruction set. The roots with an invertible stem
// come first (invertible_stems.hpp). The others are listed and swept (sweep.hpp). Any job that is
// not a whole slice of n = 6 goes to `Rest`, which sets a bit at a time.
#pragma once

#include "sliced/cpu/invertible_stems.hpp"
#include "sliced/cpu/sweep.hpp"

namespace matsq::kernels::sliced {

template <class Isa, WalkSlice* Rest>
u64 sweep_slice(const SliceJob& job) {
  if (job.scratch == nullptr || !job.is_whole() || !job.portions.is_all()) return Rest(job);
  constexpr SweptShape shape;
  SweepLists<Isa> lists(job.scratch);
  for (u32 y = 1 << shape.m; y < 1 << shape.n; y += 1 << shape.m) {
    const PatchRange tabulated = rank_two_patches(y, times(y, job.target));
    for (const Patch* found = tabulated.begin; found != tabulated.end; ++found) {
      Patch patch = *found;
      patch.top = first_top(shape, patch.inverse, job.target);
      patch.top_columns = 1;  // as it is, but now the compiler knows
      lists.add(patch);
    }
  }
  search_stems(shape, job, first_rank_one_stem, job.stem_count, lists);
  const u64 with_invertible_stem = InvertibleStems<Isa>::run(job);
  return with_invertible_stem + Sweeps<Isa>::run(lists, job.table);
}

}  // namespace matsq::kernels::sliced
