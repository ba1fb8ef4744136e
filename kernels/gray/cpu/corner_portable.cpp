// The walk of a corner (corner_loops.hpp), compiled for any CPU: four blocks at a time.
#include "cpu/portable.hpp"
#include "gray/cpu/corner_loops.hpp"

namespace matsq::kernels::gray {

template <>
u64 walk_corner<cpu::Vectors::portable>(const CornerJob& job) {
  return walk_corner_with<cpu::Portable>(job);
}

}  // namespace matsq::kernels::gray
