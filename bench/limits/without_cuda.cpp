#include "bench/limits/gpu.hpp"

namespace matsq::benchmark {

kernels::Outcome set_random_bits(const kernels::Gpu& /*gpu*/, int /*table_log*/, u32 /*rounds*/) {
  throw kernels::DeviceError("this matsq was built without CUDA");
}

}  // namespace matsq::benchmark
