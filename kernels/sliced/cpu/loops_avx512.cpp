#include "cpu/avx512.hpp"
#include "sliced/cpu/sweeping_loops.hpp"

namespace matsq::kernels::cpu {

// Where bits are set one at a time, wide vectors only lower the clock.
template <>
u64 walk_slice<Vectors::avx512>(const SliceJob& job) {
  return sweep_slice<Avx512, walk_slice<Vectors::avx2>>(job);
}

}  // namespace matsq::kernels::cpu
