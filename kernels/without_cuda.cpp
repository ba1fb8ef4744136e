// The CUDA back end of a build without CUDA.
#include "bit_setting/bit_setting.hpp"
#include "cuda/survey.hpp"
#include "direct/direct.hpp"
#include "gray/gray.hpp"
#include "sliced/sliced.hpp"

namespace matsq::kernels {
namespace {

constexpr const char* not_built = "this matsq was built without CUDA";

}  // namespace

Survey cuda::survey_gpus() { return {{}, not_built}; }
u64 cuda::usable_memory(const Gpu& /*gpu*/) { throw DeviceError(not_built); }

std::unique_ptr<Worker> gray::corner_order::on_cuda(const Gpu& /*gpu*/) {
  throw DeviceError(not_built);
}
std::unique_ptr<Worker> gray::plain_order::on_cuda(const Gpu& /*gpu*/) {
  throw DeviceError(not_built);
}
std::unique_ptr<Worker> sliced::on_cuda(const Gpu& /*gpu*/) { throw DeviceError(not_built); }
std::unique_ptr<Worker> direct::on_cuda(const Gpu& /*gpu*/) { throw DeviceError(not_built); }
bit_setting::Loop bit_setting::loop_on_cuda(const Gpu& /*gpu*/, int /*table_log*/) {
  throw DeviceError(not_built);
}

}  // namespace matsq::kernels
