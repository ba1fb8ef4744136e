#include "cpu/portable.hpp"
#include "sliced/cpu/inner_loops.hpp"

namespace matsq::kernels::cpu {

u64 walk_any_shape(const SliceJob& job) { return walk_corners<Portable>(job.shape, job); }

template <>
u64 walk_slice<Vectors::portable>(const SliceJob& job) {
  return walk_bit_by_bit<Portable>(job);
}

}  // namespace matsq::kernels::cpu
