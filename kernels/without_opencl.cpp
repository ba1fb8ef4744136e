// The OpenCL back end of a build without OpenCL's headers.
#include "bit_setting/bit_setting.hpp"
#include "gray/gray.hpp"
#include "opencl/survey.hpp"

namespace matsq::kernels {
namespace {

constexpr const char* no_headers =
    "this matsq was built without OpenCL: install its headers (opencl-c-headers) and build again";

}  // namespace

Survey opencl::survey_gpus() { return {{}, no_headers}; }
u64 opencl::usable_memory(const Gpu& /*gpu*/) { throw DeviceError(no_headers); }

std::unique_ptr<Worker> gray::corner_order::on_opencl(const Gpu& /*gpu*/) {
  throw DeviceError(no_headers);
}
std::unique_ptr<Worker> gray::plain_order::on_opencl(const Gpu& /*gpu*/) {
  throw DeviceError(no_headers);
}
bit_setting::Loop bit_setting::loop_on_opencl(const Gpu& /*gpu*/, int /*table_log*/) {
  throw DeviceError(no_headers);
}

}  // namespace matsq::kernels
