#include "bench/limits/gpu.hpp"

namespace matsq::benchmark {

BareLoop bare_loop_on_cuda(const kernels::Gpu& /*gpu*/, int /*table_log*/) {
  throw kernels::DeviceError("this matsq was built without CUDA");
}

}  // namespace matsq::benchmark
