// The inner loops compiled for AVX2: sweeps where a slice suits them, and else a bit at a time.
#include "cpu/avx2.hpp"
#include "sliced/cpu/inner_loops.hpp"
#include "sliced/cpu/sweeping_loops.hpp"

namespace matsq::kernels::sliced {

template <>
u64 walk_slice<cpu::Vectors::avx2>(const SliceJob& job) {
  return sweep_slice<cpu::Avx2, walk_bit_by_bit<cpu::Avx2>>(job);
}

}  // namespace matsq::kernels::sliced
