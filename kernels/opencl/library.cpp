#include "opencl/library.hpp"

#include <dlfcn.h>

#include <array>
#include <cstdlib>
#include <filesystem>

namespace matsq::kernels::opencl {

void* find_function(const char* name) {
  // Tools such as Oclgrind stand in for the loader by being loaded first.
  if (void* const preloaded = dlsym(RTLD_DEFAULT, name)) return preloaded;
  static void* const loader = dlopen("libOpenCL.so.1", RTLD_NOW | RTLD_LOCAL);
  if (loader == nullptr) {
    throw DeviceError(
        "there is no libOpenCL.so.1: install the loader (ocl-icd-libopencl1) and the OpenCL driver "
        "for your GPU, as docs/guides/gpu.md says");
  }
  if (void* const function = dlsym(loader, name)) return function;
  throw DeviceError(std::string("libOpenCL.so.1 lacks ") + name + ": install one for OpenCL 1.2");
}

std::string error_text(cl_int status) {
#define MATSQ_NAMED(name) std::pair(name, #name)
  constexpr std::array names{MATSQ_NAMED(CL_DEVICE_NOT_FOUND),
                             MATSQ_NAMED(CL_DEVICE_NOT_AVAILABLE),
                             MATSQ_NAMED(CL_COMPILER_NOT_AVAILABLE),
                             MATSQ_NAMED(CL_MEM_OBJECT_ALLOCATION_FAILURE),
                             MATSQ_NAMED(CL_OUT_OF_RESOURCES),
                             MATSQ_NAMED(CL_OUT_OF_HOST_MEMORY),
                             MATSQ_NAMED(CL_PROFILING_INFO_NOT_AVAILABLE),
                             MATSQ_NAMED(CL_BUILD_PROGRAM_FAILURE),
                             MATSQ_NAMED(CL_EXEC_STATUS_ERROR_FOR_EVENTS_IN_WAIT_LIST),
                             MATSQ_NAMED(CL_INVALID_VALUE),
                             MATSQ_NAMED(CL_INVALID_PLATFORM),
                             MATSQ_NAMED(CL_INVALID_DEVICE),
                             MATSQ_NAMED(CL_INVALID_CONTEXT),
                             MATSQ_NAMED(CL_INVALID_QUEUE_PROPERTIES),
                             MATSQ_NAMED(CL_INVALID_COMMAND_QUEUE),
                             MATSQ_NAMED(CL_INVALID_MEM_OBJECT),
                             MATSQ_NAMED(CL_INVALID_BINARY),
                             MATSQ_NAMED(CL_INVALID_BUILD_OPTIONS),
                             MATSQ_NAMED(CL_INVALID_PROGRAM),
                             MATSQ_NAMED(CL_INVALID_PROGRAM_EXECUTABLE),
                             MATSQ_NAMED(CL_INVALID_KERNEL_NAME),
                             MATSQ_NAMED(CL_INVALID_KERNEL_DEFINITION),
                             MATSQ_NAMED(CL_INVALID_KERNEL),
                             MATSQ_NAMED(CL_INVALID_ARG_INDEX),
                             MATSQ_NAMED(CL_INVALID_ARG_VALUE),
                             MATSQ_NAMED(CL_INVALID_ARG_SIZE),
                             MATSQ_NAMED(CL_INVALID_KERNEL_ARGS),
                             MATSQ_NAMED(CL_INVALID_WORK_GROUP_SIZE),
                             MATSQ_NAMED(CL_INVALID_WORK_ITEM_SIZE),
                             MATSQ_NAMED(CL_INVALID_EVENT),
                             MATSQ_NAMED(CL_INVALID_OPERATION),
                             MATSQ_NAMED(CL_INVALID_BUFFER_SIZE),
                             MATSQ_NAMED(CL_INVALID_GLOBAL_WORK_SIZE)};
#undef MATSQ_NAMED
  const auto* found = std::ranges::find(names, status, &std::pair<int, const char*>::first);
  return "error " + std::to_string(status) +
         (found == names.end() ? "" : std::string(", ") + found->second);
}

void check(cl_int status, const char* call) {
  if (status == CL_SUCCESS) return;
  // ROCm gives CL_OUT_OF_HOST_MEMORY for any failure to make a queue.
  const bool lacks_memory =
      status == CL_MEM_OBJECT_ALLOCATION_FAILURE || status == CL_INVALID_BUFFER_SIZE ||
      (status == CL_OUT_OF_HOST_MEMORY && std::string_view(call).ends_with("Buffer"));
  // Drivers report a device that was reset, or has fallen off the bus, by many other codes.
  throw DeviceError(std::string(call) + " failed with " + error_text(status) +
                    (lacks_memory
                         ? ": too little memory; close other programs, or give a smaller --memory"
                         : ": the device is lost or its driver failed; look for a reset in dmesg, "
                           "update the driver or choose another with --devices, and run it again"));
}

std::string unless_cache_is_at_fault(const std::string& remedy) {
  namespace fs = std::filesystem;
  fs::path cache;
  for (const auto& [variable, below] : {std::pair("HOME", "/.cache/pocl/kcache"),
                                        {"XDG_CACHE_HOME", "/pocl/kcache"},
                                        {"POCL_CACHE_DIR", ""}}) {
    const char* value = std::getenv(variable);
    if (value != nullptr && *value != '\0') cache = std::string(value) + below;
  }
  std::error_code error;
  fs::path folder = fs::absolute(cache, error);
  while (folder.has_relative_path() && !fs::exists(folder, error)) folder = folder.parent_path();
  std::string trial = folder / "matsq-XXXXXX";
  if (cache.empty() || (mkdtemp(trial.data()) != nullptr && fs::remove(trial, error))) {
    return remedy;
  }
  return "the driver's kernel cache, " + cache.string() + ", cannot be written" +
         ": set XDG_CACHE_HOME or POCL_CACHE_DIR to a folder that can; or else " + remedy;
}

}  // namespace matsq::kernels::opencl
