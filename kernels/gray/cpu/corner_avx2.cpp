// The walk of a corner (corner_loops.hpp), compiled for AVX2: eight blocks at a time.
#include "cpu/avx2.hpp"
#include "gray/cpu/corner_loops.hpp"

namespace matsq::kernels::gray {

template <>
u64 walk_corner<cpu::Vectors::avx2>(const CornerJob& job) {
  return walk_corner_with<cpu::Avx2>(job);
}

/// A product's six pairs would leave most of a wider vector empty.
template <>
u64 walk_corner<cpu::Vectors::avx512>(const CornerJob& job) {
  return walk_corner<cpu::Vectors::avx2>(job);
}

}  // namespace matsq::kernels::gray
