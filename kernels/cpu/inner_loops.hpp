// Instantiates the inner loops for one instruction set, which vectors.hpp describes.
#pragma once

#include "cpu/sweep.hpp"
#include "cpu/tile_tally.hpp"
#include "cpu/vector_walk.hpp"

namespace matsq::kernels::cpu {

/// Searches corners begin, ..., end - 1 of the job's table.
template <class AnyShape, class Sink>
MATSQ_INLINE void search_corners(AnyShape shape, const SliceJob& job, u32 begin, u32 end,
                                 Sink& sink) {
  for (u32 corner = begin; corner < end && !job.is_stopped(); ++corner) {
    for_each_patch(
        shape, job.corners[corner], job.target,
        job.portions, [&](const Patch& patch) __attribute__((always_inline)) { sink.add(patch); });
  }
}

template <class Isa, class AnyShape>
[[gnu::noinline]] u64 walk_corners(AnyShape shape, const SliceJob& job, u32 end) {
  VectorWalk<Isa, AnyShape> walk(shape, job);
  search_corners(shape, job, 0, end, walk);
  return walk.finish();
}

template <class Isa>
u64 sweep_slice(const SliceJob& job) {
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
  search_corners(shape, job, first_rank_one_corner, 512, lists);
  const u64 swept = Sweeps<Isa>::run(lists, job.table);
  return swept + walk_corners<Isa>(shape, job, first_rank_two_corner);
}

template <class Isa>
u64 walk_slice(const SliceJob& job) {
  if constexpr (HasLookUp<Isa>) {
    if (job.scratch != nullptr && job.is_whole() && job.portions.is_all())
      return sweep_slice<Isa>(job);
  }
  return with_shape<FixedShape<6, 3>, FixedShape<7, 4>, FixedShape<8, 6>>(
      job.shape,
      [&](auto shape) { return walk_corners<Isa>(shape, job, u32{1} << (shape.k * shape.m)); });
}

template <class Isa>
Tally tally_words(int n, const u64* words, u64 first, u64 count) {
  if constexpr (HasLookUp<Isa>) {
    if (n == 6 && (first | count) % 64 == 0) return tally_tiles<Isa>(words, first, count);
  }
  return with_size(n, [&](auto size) {
    constexpr int fixed_n = decltype(size)::value;
    Tally tally{};
    for (u64 index = first, end = first + count; index < end;) {
      const u64 plane_end = (index | (plane_words(fixed_n) - 1)) + 1;
      const InvertibleMasks<fixed_n> masks(index);
      for (const u64 stop = plane_end < end ? plane_end : end; index < stop; ++index) {
        tally_word(tally, masks, index, words[index - first]);
      }
    }
    return tally;
  });
}

template <class Isa>
constexpr InnerLoops inner_loops_for{walk_slice<Isa>, tally_words<Isa>};

}  // namespace matsq::kernels::cpu
