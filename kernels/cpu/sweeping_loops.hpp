// Instantiates the sweeps and the tally of n = 6 for an instruction set. `Rest` does all else.
#pragma once

#include "cpu/sweep.hpp"
#include "cpu/tile_tally.hpp"

namespace matsq::kernels::cpu {

template <class Isa, const InnerLoops& Rest>
u64 sweep_slice(const SliceJob& job) {
  if (job.scratch == nullptr || !job.is_whole() || !job.portions.is_all())
    return Rest.walk_slice(job);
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
  search_corners(shape, job, first_rank_one_corner, job.corner_count, lists);
  const u64 swept = Sweeps<Isa>::run(lists, job.table);
  SliceJob invertible = job;
  invertible.corner_count = first_rank_two_corner;
  invertible.scratch = nullptr;
  return swept + Rest.walk_slice(invertible);
}

template <class Isa, const InnerLoops& Rest>
Tally tally_by_tiles(int n, const u64* words, u64 first, u64 count) {
  if (n == 6 && (first | count) % 64 == 0) return tally_tiles<Isa>(words, first, count);
  return Rest.tally_words(n, words, first, count);
}

template <class Isa, const InnerLoops& Rest>
constexpr InnerLoops sweeping_loops_for{sweep_slice<Isa, Rest>, tally_by_tiles<Isa, Rest>};

}  // namespace matsq::kernels::cpu
