#include "simulator/machine.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <mutex>
#include <sstream>
#include <string>
#include <thread>

namespace matsq::simulator {
namespace {

thread_local int chosen_device = 0;
thread_local int calls_in_a_context = 0;

std::string setting(const char* variable, const char* otherwise) {
  const char* value = std::getenv(variable);
  return value == nullptr ? otherwise : value;
}

std::vector<int> visible_gpus() {
  const int present = std::stoi(setting("MATSQ_SIMULATED_DEVICES", "1"));
  std::istringstream list(setting("CUDA_VISIBLE_DEVICES", "0,1,2,3,4,5,6,7"));
  std::vector<int> gpus;
  for (int gpu = 0; list >> gpu && gpu >= 0 && gpu < present; list.ignore()) gpus.push_back(gpu);
  return gpus;
}

/// From words such as "launch:3:700", by call and its number.
std::map<std::pair<std::string, int>, cudaError_t> planned_faults() {
  std::map<std::pair<std::string, int>, cudaError_t> faults;
  std::istringstream words(setting("MATSQ_SIMULATED_FAULTS", ""));
  for (std::string word; words >> word;) {
    const std::size_t first = word.find(':');
    const std::size_t last = word.rfind(':');
    faults[{word.substr(0, first), std::stoi(word.substr(first + 1))}] =
        last == first ? cudaErrorUnknown
                      : static_cast<cudaError_t>(std::stoi(word.substr(last + 1)));
  }
  return faults;
}

/// Runs `work` unless the call fails.
template <class Work>
cudaError_t on_device(std::string_view call, int device, const Work& work) {
  if (const cudaError_t fault = begin_call(call)) return fault;
  if (device < 0 || device >= std::ssize(machine().gpus)) return cudaErrorInvalidDevice;
  work();
  return cudaSuccess;
}

}  // namespace

const Machine& machine() {
  static const Machine described{visible_gpus(), std::stoi(setting("MATSQ_SIMULATED_SM", "80")),
                                 std::stoi(setting("MATSQ_SIMULATED_MULTIPROCESSORS", "2")),
                                 std::stoull(setting("MATSQ_SIMULATED_MEMORY", "17179869184"))};
  return described;
}

Usage& usage() {
  static Usage so_far;
  return so_far;
}

void (*in_place_of_kernels)(const std::any& arguments) = nullptr;

int current_device() { return chosen_device; }

int context_calls() { return calls_in_a_context; }

cudaError_t begin_call(std::string_view call) {
  if (!call.starts_with("cudaGet")) ++calls_in_a_context;
  static const auto faults = planned_faults();
  static std::mutex mutex;
  static std::map<std::string, int> calls;
  static cudaError_t lasting = cudaSuccess;
  const std::lock_guard lock(mutex);
  const std::string name(call);
  const auto fault = faults.find({name, ++calls[name]});
  if (fault == faults.end()) return lasting;
  // CUDA's manual: after these two the process can do no more work on any GPU.
  if (fault->second == cudaErrorIllegalAddress || fault->second == cudaErrorLaunchTimeout) {
    lasting = fault->second;
  }
  return fault->second;
}

}  // namespace matsq::simulator

// NOLINTBEGIN(readability-identifier-naming): CUDA fixes these names.
using matsq::simulator::machine;
using matsq::simulator::on_device;

namespace {

constexpr int usual_shared_bytes = 48 << 10;

/// What a thread block may have, which is nearly all that its multiprocessor has.
std::size_t most_shared_bytes() {
  switch (machine().architecture) {
    case 60: return usual_shared_bytes;
    case 70: return 96 << 10;
    case 75: return 64 << 10;
    case 80: return 163 << 10;
    case 90: return 227 << 10;
    default: return 99 << 10;
  }
}

}  // namespace

const char* cudaGetErrorString(cudaError_t status) {
  thread_local std::string text;
  text = "simulated error " + std::to_string(status);
  return text.c_str();
}

cudaError_t cudaGetLastError() { return cudaSuccess; }

cudaError_t cudaDriverGetVersion(int* version) {
  *version = std::stoi(matsq::simulator::setting("MATSQ_SIMULATED_DRIVER", "13000"));
  return cudaSuccess;
}

cudaError_t cudaGetDeviceCount(int* count) {
  static std::once_flag has_started;
  std::call_once(has_started, [] {
    const double seconds = std::stod(matsq::simulator::setting("MATSQ_SIMULATED_START", "0"));
    std::this_thread::sleep_for(std::chrono::duration<double>(seconds));
  });
  if (machine().gpus.empty()) return cudaErrorNoDevice;
  return on_device(__func__, 0, [&] { *count = static_cast<int>(machine().gpus.size()); });
}

cudaError_t cudaGetDeviceProperties(cudaDeviceProp* properties, int device) {
  return on_device(__func__, device, [&] {
    const int sm = machine().architecture;
    *properties = {{},
                   {},
                   sm / 10,
                   sm % 10,
                   machine().multiprocessors,
                   machine().memory_bytes,
                   usual_shared_bytes,
                   most_shared_bytes(),
                   0,
                   0xC1 + machine().gpus[device],
                   0};
    static_cast<void>(std::snprintf(properties->name, sizeof properties->name,
                                    "test simulator, emulated sm_%d", sm));
    properties->uuid.bytes[0] = static_cast<char>(machine().gpus[device]);
  });
}

cudaError_t cudaDeviceGetAttribute(int* value, cudaDeviceAttr attribute, int device) {
  const int cache_bytes = std::clamp(machine().multiprocessors * 40 / 108, 6, 40)
                          << 20;  // as an A100's
  return on_device(__func__, device, [&] {
    switch (attribute) {
      case cudaDevAttrMultiProcessorCount: *value = machine().multiprocessors; break;
      case cudaDevAttrL2CacheSize: *value = cache_bytes; break;
      case cudaDevAttrMaxSharedMemoryPerBlock: *value = usual_shared_bytes; break;
      case cudaDevAttrMaxSharedMemoryPerBlockOptin: *value = static_cast<int>(most_shared_bytes());
    }
  });
}

cudaError_t cudaGetDevice(int* device) {
  return on_device(__func__, 0, [&] { *device = matsq::simulator::current_device(); });
}

cudaError_t cudaSetDevice(int device) {
  return on_device(__func__, device, [&] { matsq::simulator::chosen_device = device; });
}

cudaError_t cudaFuncGetAttributes(cudaFuncAttributes* /*attributes*/, const void* /*function*/) {
  return on_device(__func__, 0, [] {});
}

cudaError_t cudaFuncSetAttribute(const void* /*function*/, cudaFuncAttribute /*attribute*/,
                                 int value) {
  return static_cast<std::size_t>(value) > most_shared_bytes() ? cudaErrorInvalidValue
                                                               : on_device(__func__, 0, [] {});
}

cudaError_t cudaOccupancyMaxActiveBlocksPerMultiprocessor(int* blocks, const void* /*function*/,
                                                          int threads, std::size_t shared_bytes) {
  // The registers of most kernels allow two thread blocks, and never more than 1024 threads.
  const bool two_fit = threads <= 512 && 2 * shared_bytes <= most_shared_bytes();
  return on_device(__func__, 0, [&] { *blocks = two_fit ? 2 : 1; });
}
// NOLINTEND(readability-identifier-naming)
