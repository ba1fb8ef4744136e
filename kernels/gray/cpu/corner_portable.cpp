#include "cpu/portable.hpp"
#include "gray/cpu/corner_loops.hpp"

namespace matsq::kernels::gray {

template <>
u64 walk_corner<cpu::Vectors::portable>(const CornerJob& job) {
  return walk_corner_with<cpu::Portable>(job);
}

}  // namespace matsq::kernels::gray
