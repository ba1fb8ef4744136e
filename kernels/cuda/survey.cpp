#include "cuda/survey.hpp"

#include <algorithm>

#include "cuda/runtime.hpp"
#include "cuda/tally.hpp"

namespace matsq::kernels::cuda {
namespace {

/// Left free for kernel code and partial tallies.
constexpr u64 largest_reserve = u64{256} << 20;

std::string version_text(int version) {
  return std::to_string(version / 1000) + "." + std::to_string(version % 1000 / 10);
}

std::string why_no_device(cudaError_t status, int driver) {
  // A missing driver gives the same status as an old one.
  if (driver == 0) return "no NVIDIA driver is installed";
  if (status == cudaErrorInsufficientDriver) {
    return "the NVIDIA driver supports CUDA " + version_text(driver) + " and this build needs " +
           version_text(CUDART_VERSION) + ": update the driver";
  }
  if (status == cudaSuccess || status == cudaErrorNoDevice) return "no CUDA device was found";
  return std::string("CUDA does not start: ") + cudaGetErrorString(status);
}

Gpu describe(int index, int driver) {
  Gpu gpu;
  gpu.index = index;
  gpu.driver = "CUDA " + version_text(driver);
  gpu.uuid = std::to_string(index);
  try {
    cudaDeviceProp properties{};
    check(cudaGetDeviceProperties(&properties, index), "cudaGetDeviceProperties");
    gpu.name = properties.name;
    gpu.model = "sm_" + std::to_string(properties.major * 10 + properties.minor);
    gpu.uuid.clear();
    for (const unsigned char byte : properties.uuid.bytes) gpu.uuid += std::to_string(byte) + '.';
    gpu.multiprocessors = properties.multiProcessorCount;
    gpu.memory_bytes = properties.totalGlobalMem;
    gpu.emulated = gpu.name.find("emulated") != std::string::npos;
  } catch (const DeviceError& error) {
    gpu.name = "unknown";
    gpu.problem = error.what();
  }
  return gpu;
}

}  // namespace

Survey survey_gpus() {
  Survey survey;
  int driver = 0;
  int count = 0;
  cudaError_t status = cudaDriverGetVersion(&driver);
  if (status == cudaSuccess) status = cudaGetDeviceCount(&count);
  if (status != cudaSuccess || count == 0) {
    static_cast<void>(cudaGetLastError());
    survey.problem = why_no_device(status, driver);
    return survey;
  }
  for (int index = 0; index < count; ++index) survey.gpus.push_back(describe(index, driver));
  return survey;
}

void start_gpu(const Gpu& gpu) {
  if (!gpu.problem.empty()) throw DeviceError(gpu.problem);
  check(cudaSetDevice(gpu.index), "cudaSetDevice");
  cudaFuncAttributes attributes{};
  const cudaError_t status = cudaFuncGetAttributes(&attributes, tally_kernel(1).address());
  if (status == cudaErrorNoKernelImageForDevice || status == cudaErrorInvalidDeviceFunction) {
    static_cast<void>(cudaGetLastError());
    throw DeviceError("it is " + gpu.model +
                      " and this build has code for " MATSQ_CUDA_ARCHITECTURES
                      " (see CMAKE_CUDA_ARCHITECTURES)");
  }
  if (status == cudaErrorUnsupportedPtxVersion) {
    static_cast<void>(cudaGetLastError());
    throw DeviceError("this build has no machine code for " + gpu.model +
                      ", and the driver is too old to compile its PTX: update the driver to one "
                      "for CUDA " +
                      version_text(CUDART_VERSION) +
                      ", or build with -DCMAKE_CUDA_ARCHITECTURES=" + gpu.model.substr(3));
  }
  check(status, "cudaFuncGetAttributes");
}

u64 usable_memory(const Gpu& gpu) {
  check(cudaSetDevice(gpu.index), "cudaSetDevice");
  std::size_t free = 0;
  std::size_t total = 0;
  check(cudaMemGetInfo(&free, &total), "cudaMemGetInfo");
  return free - std::min<u64>(free / 4, largest_reserve);
}

}  // namespace matsq::kernels::cuda
