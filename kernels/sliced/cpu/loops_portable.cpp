// 128-bit vectors in the compiler's own notation: SSE2 on x86-64, NEON on ARM.
#include "sliced/cpu/inner_loops.hpp"

namespace matsq::kernels::cpu {
namespace {

struct Portable {
  using Lanes [[gnu::vector_size(16)]] = u32;
};

}  // namespace

u64 walk_any_shape(const SliceJob& job) { return walk_corners<Portable>(job.shape, job); }

template <>
u64 walk_slice<Vectors::portable>(const SliceJob& job) {
  return walk_bit_by_bit<Portable>(job);
}

}  // namespace matsq::kernels::cpu
