#include "cpu/avx2.hpp"
#include "sliced/cpu/inner_loops.hpp"
#include "sliced/cpu/sweeping_loops.hpp"

namespace matsq::kernels::cpu {

template <>
u64 walk_slice<Vectors::avx2>(const SliceJob& job) {
  return sweep_slice<Avx2, walk_bit_by_bit<Avx2>>(job);
}

}  // namespace matsq::kernels::cpu
