// OpenCL's functions, looked up at run time so that matsq starts where there is no OpenCL.
#pragma once

#define CL_TARGET_OPENCL_VERSION 120
#include <CL/cl.h>

#include <memory>
#include <string>

#include "common/watchdog.hpp"

namespace matsq::kernels::opencl {

/// Opens the loader at the first call. Throws a DeviceError if it or the function is missing.
void* find_function(const char* name);

/// Such as "error -6, CL_OUT_OF_HOST_MEMORY".
std::string error_text(cl_int status);

/// A driver that cannot write its cache hides its devices, or compiles nothing.
std::string unless_cache_is_at_fault(const std::string& remedy);

/// Throws a DeviceError that names the call, and a remedy, unless the status is success.
void check(cl_int status, const char* call);

}  // namespace matsq::kernels::opencl

#define MATSQ_CL(name)                                                         \
  [] {                                                                         \
    static void* const address = matsq::kernels::opencl::find_function(#name); \
    return reinterpret_cast<decltype(&(name))>(address);                       \
  }()

/// Calls a function that returns a status, and checks that. The function must not take long.
#define MATSQ_CL_CHECKED(name, ...) \
  matsq::kernels::opencl::check(    \
      matsq::kernels::call_driver([&] { return MATSQ_CL(name)(__VA_ARGS__); }), #name)

/// Calls a function that returns a handle, and checks its last argument.
#define MATSQ_CL_MADE(name, ...)                              \
  [&] {                                                       \
    cl_int status = CL_SUCCESS;                               \
    const auto handle = MATSQ_CL(name)(__VA_ARGS__, &status); \
    matsq::kernels::opencl::check(status, #name);             \
    return handle;                                            \
  }()

namespace matsq::kernels::opencl {

/// A release fails only on a device whose error has been reported already.
struct Release {
  template <class Handle>
  void operator()(Handle handle) const {
    if (!any_has_hung(Api::opencl)) release(handle);
  }

  static void release(cl_context context) { MATSQ_CL(clReleaseContext)(context); }
  static void release(cl_command_queue queue) { MATSQ_CL(clReleaseCommandQueue)(queue); }
  static void release(cl_mem memory) { MATSQ_CL(clReleaseMemObject)(memory); }
  static void release(cl_program program) { MATSQ_CL(clReleaseProgram)(program); }
  static void release(cl_kernel kernel) { MATSQ_CL(clReleaseKernel)(kernel); }
  static void release(cl_event event) { MATSQ_CL(clReleaseEvent)(event); }
};

template <class Handle>
using Owned = std::unique_ptr<std::remove_pointer_t<Handle>, Release>;

/// Zero if the device does not say.
template <class Value>
Value device_info(cl_device_id device, cl_device_info what) {
  Value value{};
  MATSQ_CL(clGetDeviceInfo)(device, what, sizeof value, &value, nullptr);
  return value;
}

/// What query(size, text, size_needed) gives, without blanks at its ends; empty if it fails.
template <class Query>
std::string text_from(const Query& query) {
  std::size_t size = 0;
  if (query(0, nullptr, &size) != CL_SUCCESS) return {};
  std::string text(size, '\0');
  query(size, text.data(), nullptr);
  text.erase(text.find_last_not_of(std::string_view(" \n\0", 3)) + 1);
  return text.erase(0, text.find_first_not_of(' '));
}

inline std::string device_text(cl_device_id device, cl_device_info what) {
  return text_from([&](auto... rest) { return MATSQ_CL(clGetDeviceInfo)(device, what, rest...); });
}

/// The device of a Gpu from survey_gpus().
cl_device_id device_with_index(int index);

}  // namespace matsq::kernels::opencl
