#include "cuda/survey.hpp"

#include <algorithm>

#include "cuda/runtime.hpp"
#include "cuda/tally.hpp"

namespace matsq::kernels::cuda {
namespace {

/// Left free for kernel code and partial tallies.
constexpr u64 largest_reserve = u64{256} << 20;

constexpr const char* use_cuda_12 = "build with CUDA 12, as `MATSQ_PACKAGES=conda ./run` does";

std::string version_text(int version) {
  return std::to_string(version / 1000) + "." + std::to_string(version % 1000 / 10);
}

std::string why_no_device(cudaError_t status, int driver) {
  if (status == cudaErrorStubLibrary) {
    return "the libcuda that was loaded is the toolkit's stub, not the driver: take the folder "
           "`stubs` out of LD_LIBRARY_PATH";
  }
  // A missing driver gives the same status as an old one.
  if (driver == 0) return "no NVIDIA driver is installed";
  if (status == cudaErrorInsufficientDriver) {
    return "the NVIDIA driver supports CUDA " + version_text(driver) + " and this build needs " +
           version_text(CUDART_VERSION) + ": update the driver" +
           (driver / 1000 == 12 ? std::string(", or ") + use_cuda_12 : "");
  }
  if (status == cudaSuccess || status == cudaErrorNoDevice) return "no CUDA device was found";
  return std::string("CUDA does not start: ") + cudaGetErrorString(status);
}

std::string remedy_for_architecture(const Gpu& gpu) {
  const int architecture = std::stoi(gpu.model.substr(3));
  if (architecture < 60) return "matsq needs sm_60 or later";
  if (architecture < 75 && CUDART_VERSION >= 13000) {
    return std::string("CUDA 13 has dropped it, so ") + use_cuda_12;
  }
  return "build with -DCMAKE_CUDA_ARCHITECTURES=" + std::to_string(architecture);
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
    gpu.pci_address =
        pci_address_of(properties.pciDomainID, properties.pciBusID, properties.pciDeviceID, 0);
    gpu.multiprocessors = properties.multiProcessorCount;
    gpu.memory_bytes = properties.totalGlobalMem;
    gpu.shared_bytes = std::max(properties.sharedMemPerBlockOptin, properties.sharedMemPerBlock);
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

void load_kernels(const Gpu& gpu) {
  cudaFuncAttributes attributes{};
  const cudaError_t status = cudaFuncGetAttributes(&attributes, tally_kernel(1).address());
  if (status == cudaErrorNoKernelImageForDevice || status == cudaErrorInvalidDeviceFunction) {
    static_cast<void>(cudaGetLastError());
    throw DeviceError("it is " + gpu.model +
                      " and this build has code for " MATSQ_CUDA_ARCHITECTURES ": " +
                      remedy_for_architecture(gpu));
  }
  if (status == cudaErrorUnsupportedPtxVersion) {
    static_cast<void>(cudaGetLastError());
    throw DeviceError("this build has no machine code for " + gpu.model +
                      ", and the driver is too old to compile its PTX: update the driver to one "
                      "for CUDA " +
                      version_text(CUDART_VERSION) + ", or " + remedy_for_architecture(gpu));
  }
  check(status, "cudaFuncGetAttributes");
}

u64 usable_memory(const Gpu& gpu) {
  std::size_t free = 0;
  std::size_t total = 0;
  on_device(gpu, [&] { check(cudaMemGetInfo(&free, &total), "cudaMemGetInfo"); });
  return free - std::min<u64>(free / 4, largest_reserve);
}

}  // namespace matsq::kernels::cuda
