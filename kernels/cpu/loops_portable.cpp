// 128-bit vectors in the compiler's own notation: SSE2 on x86-64, NEON on ARM.
#include "cpu/inner_loops.hpp"

namespace matsq::kernels::cpu {
namespace {

struct Portable {
  using Lanes [[gnu::vector_size(16)]] = u32;
};

}  // namespace

u64 walk_any_shape(const SliceJob& job) { return walk_corners<Portable>(job.shape, job); }

const InnerLoops portable_loops = inner_loops_for<Portable>;

}  // namespace matsq::kernels::cpu
