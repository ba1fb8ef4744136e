// Joins the search to the loops that set one bit at a time, for an instruction set as in
// cpu/vectors.hpp. The shapes that hold most work are compiled in, so that their shifts are
// constants.
#pragma once

#include "sliced/cpu/vector_walk.hpp"

namespace matsq::kernels::sliced {

template <class Isa, class AnyShape>
[[gnu::noinline]] u64 walk_stems(AnyShape shape, const SliceJob& job) {
  VectorWalk<Isa, AnyShape> walk(shape, job);
  search_stems(shape, job, 0, job.stem_count, walk);
  return walk.finish();
}

/// For the shapes that hold little work. It is slow to compile, so all instruction sets share it.
u64 walk_any_shape(const SliceJob& job);

template <class Isa>
u64 walk_bit_by_bit(const SliceJob& job) {
  return with_shape<FixedShape<5, 2>, FixedShape<6, 3>, FixedShape<7, 4>, FixedShape<7, 5>,
                    FixedShape<8, 6>>(job.shape, [&](auto shape) {
    if constexpr (std::is_same_v<decltype(shape), Shape>) {
      return walk_any_shape(job);
    } else {
      return walk_stems<Isa>(shape, job);
    }
  });
}

}  // namespace matsq::kernels::sliced
