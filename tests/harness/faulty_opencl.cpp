// Preloaded in front of OpenCL's loader, to spoil a real driver as MATSQ_FAULT says.
//   kernel:A:B   replaces the text A by B in the kernels' source
//   lose:K       fails launch number K, and all later ones in that queue
//   hang:K       leaves the events of that queue unfinished from then on, and never releases it
//   stuck:K      never returns from launch number K
//   abort:K      aborts in launch number K, with memory to spare
//   fail-event   says that the first command has failed, and tells if a queue is released early
//   slow-start   says "starting", and takes a second to list its platforms
//   no-start     never lists them, and has an exit handler that never returns
//   no-queue     makes no queue, with ROCm's code for any such failure
//   no-memory    refuses every buffer
//   small        allows no buffer of more than 1 MiB
//   local-K      offers K KiB of local memory
//   padded       offers 64 KiB, and says that each kernel takes four bytes more than its table
//   gpus         makes every device a GPU
//   accelerator  makes the first device an accelerator
//   rocm         puts the first vendor's devices on buses 3 and 4 as ROCm tells it, and others on 4
//   discrete     is a GPU of 64 GiB, which prints each fill of 128 MiB or more and is then lost
//   integrated   is the same, with the host's memory
//   trace        prints each context, build and buffer
//   radeon       traces, and is a GPU whose groups have 256 threads by the standard query
//   a770         traces, and is a GPU of 512 compute units, 16 to a core, as in Intel's driver
// NOLINTBEGIN(readability-identifier-naming,readability-inconsistent-declaration-parameter-name)
#define CL_TARGET_OPENCL_VERSION 120
#include <CL/cl.h>
#include <dlfcn.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>
#include <string_view>

namespace {

template <class Function>
Function* real(Function* /*like*/, const char* name) {
  return reinterpret_cast<Function*>(dlsym(dlopen("libOpenCL.so.1", RTLD_NOW), name));
}

std::string fault() {
  const char* variable = std::getenv("MATSQ_FAULT");
  return variable == nullptr ? "" : variable;
}

std::atomic<cl_command_queue> lost;
std::atomic<cl_command_queue> hung;
std::atomic<cl_event> unawaited_launch;
std::atomic<cl_ulong> table_bytes;  ///< of the program that was built last

constexpr cl_device_info pci_bus_info = 0x410F;
constexpr cl_device_info amd_topology = 0x4037;
constexpr std::size_t large_bytes = 128 << 20;
bool is_large_gpu() { return fault() == "discrete" || fault() == "integrated"; }

constexpr cl_device_info amd_group_limit = 0x4031;
constexpr cl_device_info intel_units_a_core = 0x4254;
bool has_shape_of_gpu() { return fault() == "radeon" || fault() == "a770"; }

void trace(const std::string& line) {
  if (fault() == "trace" || has_shape_of_gpu()) {
    static_cast<void>(std::fputs((line + '\n').c_str(), stderr));
  }
}

[[noreturn]] void wait_for_ever() {
  for (;;) pause();
}

template <class Value>
cl_int answer(void* place, const Value& value) {
  std::memcpy(place, &value, sizeof value);
  return CL_SUCCESS;
}

}  // namespace

#define REAL(name) real(name, #name)

cl_program clCreateProgramWithSource(cl_context context, cl_uint /*count*/, const char** sources,
                                     const size_t* /*lengths*/, cl_int* status) {
  std::string source = sources[0];
  if (const std::string change = fault(); change.starts_with("kernel:")) {
    const std::size_t first = change.find(':') + 1;
    const std::size_t second = change.find(':', first);
    source.replace(source.find(change.substr(first, second - first)), second - first,
                   change.substr(second + 1));
  }
  const char* text = source.c_str();
  return REAL(clCreateProgramWithSource)(context, 1, &text, nullptr, status);
}

cl_int clGetPlatformIDs(cl_uint room, cl_platform_id* platforms, cl_uint* count) {
  if (fault() == "no-start") {
    static_cast<void>(std::atexit(wait_for_ever));
    wait_for_ever();
  }
  if (fault() == "slow-start" && platforms == nullptr) {
    static_cast<void>(std::fputs("starting\n", stderr));
    for (int step = 0; step < 20; ++step) usleep(50'000);
  }
  return REAL(clGetPlatformIDs)(room, platforms, count);
}

cl_context clCreateContext(const cl_context_properties* properties, cl_uint count,
                           const cl_device_id* devices,
                           void (*notify)(const char*, const void*, size_t, void*), void* data,
                           cl_int* status) {
  trace("context");
  return REAL(clCreateContext)(properties, count, devices, notify, data, status);
}

cl_int clBuildProgram(cl_program program, cl_uint count, const cl_device_id* devices,
                      const char* options, void (*notify)(cl_program, void*), void* data) {
  trace(std::string("build ") + options);
  constexpr std::string_view table_option = "SHARED_BYTES=";
  if (const char* const found = std::strstr(options, table_option.data())) {
    table_bytes = std::strtoul(found + table_option.size(), nullptr, 10);
  }
  return REAL(clBuildProgram)(program, count, devices, options, notify, data);
}

cl_int clEnqueueNDRangeKernel(cl_command_queue queue, cl_kernel kernel, cl_uint dimensions,
                              const size_t* offset, const size_t* global, const size_t* local,
                              cl_uint waits, const cl_event* waited, cl_event* event) {
  static std::atomic<int> launches;
  const std::string number = std::to_string(++launches);
  if (fault() == "lose:" + number) lost = queue;
  if (fault() == "hang:" + number) hung = queue;
  if (fault() == "abort:" + number) {
    errno = 0;
    std::abort();
  }
  if (fault() == "stuck:" + number) {
    static_cast<void>(std::fputs("stuck\n", stderr));
    wait_for_ever();
  }
  if (queue == lost) return CL_OUT_OF_RESOURCES;
  const cl_int status = REAL(clEnqueueNDRangeKernel)(queue, kernel, dimensions, offset, global,
                                                     local, waits, waited, event);
  if (status == CL_SUCCESS) unawaited_launch = *event;
  return status;
}

cl_int clGetEventInfo(cl_event event, cl_event_info what, size_t size, void* value,
                      size_t* needed) {
  static const auto ask = REAL(clGetEventInfo);
  static std::atomic<bool> has_failed;
  // The commands before a launch are pending with it.
  if (fault() == "fail-event" && unawaited_launch != nullptr && !has_failed.exchange(true)) {
    return answer<cl_int>(value, CL_OUT_OF_RESOURCES);
  }
  if (event == unawaited_launch) unawaited_launch = nullptr;
  cl_command_queue queue = nullptr;
  ask(event, CL_EVENT_COMMAND_QUEUE, sizeof(cl_command_queue), &queue, nullptr);
  return queue == hung ? answer<cl_int>(value, CL_SUBMITTED)
                       : ask(event, what, size, value, needed);
}

cl_int clReleaseCommandQueue(cl_command_queue queue) {
  if (queue == hung) wait_for_ever();
  if (fault() == "fail-event" && unawaited_launch != nullptr) {
    static_cast<void>(std::fputs("released early\n", stderr));
  }
  return REAL(clReleaseCommandQueue)(queue);
}

cl_command_queue clCreateCommandQueue(cl_context context, cl_device_id device,
                                      cl_command_queue_properties properties, cl_int* status) {
  if (fault() != "no-queue") return REAL(clCreateCommandQueue)(context, device, properties, status);
  *status = CL_OUT_OF_HOST_MEMORY;
  return nullptr;
}

cl_int clEnqueueFillBuffer(cl_command_queue queue, cl_mem buffer, const void* pattern,
                           size_t pattern_size, size_t offset, size_t size, cl_uint waits,
                           const cl_event* waited, cl_event* event) {
  const bool is_large = is_large_gpu() && size >= large_bytes;
  if (is_large) {
    static_cast<void>(std::fprintf(stderr, "fill of %zu MiB at %zu\n", size >> 20, offset >> 20));
    lost = queue;
  }
  return REAL(clEnqueueFillBuffer)(queue, buffer, pattern, pattern_size, is_large ? 0 : offset,
                                   is_large ? pattern_size : size, waits, waited, event);
}

cl_mem clCreateBuffer(cl_context context, cl_mem_flags flags, size_t size, void* host,
                      cl_int* status) {
  trace("buffer " + std::to_string(size));
  if (is_large_gpu()) size = std::min(size, large_bytes);
  if (fault() != "no-memory") return REAL(clCreateBuffer)(context, flags, size, host, status);
  *status = CL_MEM_OBJECT_ALLOCATION_FAILURE;
  return nullptr;
}

cl_int clGetDeviceInfo(cl_device_id device, cl_device_info what, size_t size, void* value,
                       size_t* needed) {
  const auto ask = REAL(clGetDeviceInfo);
  const std::string name = fault();
  static cl_device_id first = device;
  cl_uint vendor = 0;
  ask(device, CL_DEVICE_VENDOR_ID, sizeof vendor, &vendor, nullptr);
  static const cl_uint first_vendor = vendor;
  switch (what) {
    case CL_DEVICE_MAX_MEM_ALLOC_SIZE:
      if (name == "small") return answer<cl_ulong>(value, 1 << 20);
      [[fallthrough]];
    case CL_DEVICE_GLOBAL_MEM_SIZE:
      if (is_large_gpu()) return answer(value, cl_ulong{64} << 30);
      break;
    case CL_DEVICE_HOST_UNIFIED_MEMORY:
      return answer<cl_bool>(value, name == "discrete" ? CL_FALSE : CL_TRUE);
    case CL_DEVICE_LOCAL_MEM_SIZE:
      if (name.starts_with("local-")) {
        return answer<cl_ulong>(value, std::stoul(name.substr(6)) << 10);
      }
      if (name == "padded") return answer<cl_ulong>(value, 64 << 10);
      break;
    case CL_DEVICE_MAX_WORK_GROUP_SIZE:
      if (name == "radeon") return answer<size_t>(value, 256);
      break;
    case amd_group_limit:
      if (name == "radeon") return answer<size_t>(value, 1024);
      break;
    case CL_DEVICE_MAX_COMPUTE_UNITS:
      if (name == "a770") return answer<cl_uint>(value, 512);
      break;
    case intel_units_a_core:
      if (name == "a770") return answer<cl_uint>(value, 16);
      break;
    case CL_DEVICE_TYPE:
      if (name == "accelerator" && device == first) {
        return answer<cl_device_type>(value, CL_DEVICE_TYPE_ACCELERATOR);
      }
      if (name == "gpus" || name == "rocm" || is_large_gpu() || has_shape_of_gpu()) {
        return answer<cl_device_type>(value, CL_DEVICE_TYPE_GPU);
      }
      break;
    case pci_bus_info:
      if (name == "rocm" && vendor != first_vendor) {
        return answer(value, std::array<cl_uint, 4>{0, 4});
      }
      break;
    case amd_topology:
      if (name == "rocm") {
        std::array<cl_uchar, 24> topology{1};
        topology[21] = device == first ? 3 : 4;
        return answer(value, topology);
      }
      break;
    default: break;
  }
  return ask(device, what, size, value, needed);
}

cl_int clGetKernelWorkGroupInfo(cl_kernel kernel, cl_device_id device,
                                cl_kernel_work_group_info what, size_t size, void* value,
                                size_t* needed) {
  const cl_int status = REAL(clGetKernelWorkGroupInfo)(kernel, device, what, size, value, needed);
  // The driver's own answer is of no use here: that of PoCL 6 is 0 for every kernel.
  if (what == CL_KERNEL_LOCAL_MEM_SIZE && fault() == "padded") {
    return answer<cl_ulong>(value, table_bytes + 4);
  }
  return status;
}
// NOLINTEND(readability-identifier-naming,readability-inconsistent-declaration-parameter-name)
