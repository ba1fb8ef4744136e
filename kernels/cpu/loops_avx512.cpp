#include <immintrin.h>

#include "cpu/avx512_gfni.hpp"
#include "cpu/inner_loops.hpp"

namespace matsq::kernels::cpu {
namespace {

struct NativeAvx512;

}  // namespace

const InnerLoops avx512_loops = inner_loops_for<Avx512Gfni<NativeAvx512>>;

}  // namespace matsq::kernels::cpu
