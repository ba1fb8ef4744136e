#include "opencl/context.hpp"

#include <bit>

namespace matsq::kernels::opencl {
namespace {

struct Contexts {
  std::mutex mutex;
  /// By the device's number, and by whether it is taken for a CPU, on which the groups depend.
  std::map<std::pair<int, bool>, std::shared_ptr<Context>> of_devices;
};

/// Never destroyed, since a driver may have shut down before the process's destructors run.
Contexts& contexts() {
  static auto* const all = new Contexts;
  return *all;
}

std::size_t most_group_threads(cl_device_id device) {
  // Under the standard name ROCm gives the size that it prefers, and runs larger groups too. Any
  // other driver does not know this query.
  constexpr cl_device_info amd_limit = 0x4031;
  const auto usual = device_info<std::size_t>(device, CL_DEVICE_MAX_WORK_GROUP_SIZE);
  return std::max(usual, device_info<std::size_t>(device, amd_limit));
}

template <class Value>
Value kernel_info(const Program& program, const char* name, cl_device_id device,
                  cl_kernel_work_group_info what) {
  const Owned<cl_kernel> kernel(MATSQ_CL_MADE(clCreateKernel, program.program.get(), name));
  Value value{};
  MATSQ_CL_CHECKED(clGetKernelWorkGroupInfo, kernel.get(), device, what, sizeof value, &value,
                   nullptr);
  return value;
}

}  // namespace

std::shared_ptr<Context> Context::of(const Gpu& gpu) {
  if (!gpu.problem.empty()) throw DeviceError(gpu.problem);
  throw_if_hung(Api::opencl, gpu.index);
  const std::lock_guard lock(contexts().mutex);
  std::shared_ptr<Context>& context = contexts().of_devices[{gpu.index, gpu.is_cpu}];
  if (!context) context = std::make_shared<Context>(gpu);
  return context;
}

void Context::forget(const Gpu& gpu) {
  const std::lock_guard lock(contexts().mutex);
  contexts().of_devices.erase({gpu.index, gpu.is_cpu});
}

Context::Context(const Gpu& gpu) : gpu_(gpu), device_(device_with_index(gpu.index)) {
  context_.reset(MATSQ_CL_MADE(clCreateContext, nullptr, 1, &device_, nullptr, nullptr));
}

std::shared_ptr<const Program> Context::program(const char* source, u32 shared_bytes) {
  const std::lock_guard lock(mutex_);
  std::shared_ptr<const Program>& built = programs_[{source, shared_bytes}];
  if (!built) built = compile(source, shared_bytes, wanted_group_threads(shared_bytes));
  return built;
}

bool Context::fits(const char* source, u32 shared_bytes, const char* kernel) {
  const std::lock_guard lock(mutex_);
  std::shared_ptr<const Program> built = program(source, shared_bytes);
  const auto most = kernel_info<std::size_t>(*built, kernel, device_, CL_KERNEL_WORK_GROUP_SIZE);
  const u32 allowed = std::bit_floor(std::max<std::size_t>(1, most));
  // Mesa 22 allows larger groups than it says, and llvmpipe needs them to keep its loops short.
  if (allowed < built->group_threads && !gpu_.has_short_loops) {
    built = compile(source, shared_bytes, allowed);
    programs_[{source, shared_bytes}] = built;
  }
  // It also counts a table twice, so the smallest is tried whatever a driver says.
  if (shared_bytes == small_shared_table) return true;
  return kernel_info<cl_ulong>(*built, kernel, device_, CL_KERNEL_LOCAL_MEM_SIZE) <=
         device_info<cl_ulong>(device_, CL_DEVICE_LOCAL_MEM_SIZE);
}

u32 Context::wanted_group_threads(u32 shared_bytes) const {
  std::size_t wanted = shared_bytes == 0 ? 128 : shared_bytes / 128;
  // A CPU runs a group's threads one after another, and a group of one needs no atomics. But short
  // loops get through the corner 0 only with as many threads as the reduction has room for.
  if (shared_bytes > 0 && gpu_.is_cpu && !gpu_.emulated) {
    wanted = gpu_.has_short_loops ? shared_bytes / sizeof(Tally) : 1;
  }
  return std::bit_floor(std::clamp<std::size_t>(most_group_threads(device_), 1, wanted));
}

std::shared_ptr<const Program> Context::compile(const char* source, u32 shared_bytes,
                                                u32 group_threads) {
  Owned<cl_program> built(MATSQ_CL_MADE(clCreateProgramWithSource, get(), 1, &source, nullptr));
  const std::string options = "-cl-std=CL1.2 -DGROUP=" + std::to_string(group_threads) +
                              " -DSHARED_BYTES=" + std::to_string(shared_bytes);
  cl_int status = CL_SUCCESS;
  try {
    status = MATSQ_CL(clBuildProgram)(built.get(), 1, &device_, options.c_str(), nullptr, nullptr);
  } catch (const std::bad_alloc&) {
    mark_as_hung(Api::opencl, gpu_.index);  // LLVM throws through PoCL, which keeps its locks
    throw DeviceError("its driver's compiler ran out of the host's memory");
  }
  if (status == CL_SUCCESS) {
    return std::make_shared<Program>(Program{std::move(built), group_threads});
  }
  const std::string log = text_from([&](auto... rest) {
    return MATSQ_CL(clGetProgramBuildInfo)(built.get(), device_, CL_PROGRAM_BUILD_LOG, rest...);
  });
  throw DeviceError("its driver cannot compile the kernels (" + error_text(status) + "): " +
                    unless_cache_is_at_fault("update it, or choose another with --devices") +
                    ". Its log: " + log.substr(0, 4000));
}

}  // namespace matsq::kernels::opencl
