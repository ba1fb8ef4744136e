// The sweeps compiled for AVX-512. What they leave is set a bit at a time by the loops for AVX2.
#include "cpu/avx512.hpp"
#include "sliced/cpu/sweeping_loops.hpp"

namespace matsq::kernels::sliced {

// Where bits are set one at a time, wide vectors only lower the clock.
template <>
u64 walk_slice<cpu::Vectors::avx512>(const SliceJob& job) {
  return sweep_slice<cpu::Avx512, walk_slice<cpu::Vectors::avx2>>(job);
}

}  // namespace matsq::kernels::sliced
