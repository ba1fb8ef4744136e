// A slice of n = 6 by sweeps, for one instruction set. The roots with a singular stem are listed
// and swept (sweep.hpp). Those with an invertible one cannot be, and go to `Rest`, a bit at a time.
#pragma once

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
  const u64 swept = Sweeps<Isa>::run(lists, job.table);
  SliceJob invertible = job;
  invertible.stem_count = first_rank_two_stem;
  invertible.scratch = nullptr;
  return swept + Rest(invertible);
}

}  // namespace matsq::kernels::sliced
