// The CUDA back end of a build without CUDA.
#include "cuda/cuda_backend.hpp"

namespace matsq::kernels::cuda {
namespace {

constexpr const char* not_built = "this matsq was built without CUDA";

}  // namespace

Survey survey_gpus() { return {{}, {}, not_built}; }

u64 usable_memory(const Gpu& /*gpu*/) { throw DeviceError(not_built); }

u64 walk_gray_stretch(const Gpu& /*gpu*/, const UnitBits& /*window*/, u64 /*first*/, u64 /*count*/,
                      Control& /*control*/) {
  throw DeviceError(not_built);
}

std::unique_ptr<Worker> make_worker(const Gpu& /*gpu*/) { throw DeviceError(not_built); }

}  // namespace matsq::kernels::cuda
