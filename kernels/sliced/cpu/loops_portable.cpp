// The inner loops compiled for any CPU, which has no sweeps, and for the shapes that all sets
// share.
#include "cpu/portable.hpp"
#include "sliced/cpu/inner_loops.hpp"

namespace matsq::kernels::sliced {

u64 walk_any_shape(const SliceJob& job) { return walk_stems<cpu::Portable>(job.shape, job); }

template <>
u64 walk_slice<cpu::Vectors::portable>(const SliceJob& job) {
  return walk_bit_by_bit<cpu::Portable>(job);
}

}  // namespace matsq::kernels::sliced
