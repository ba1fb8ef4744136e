#include "opencl/library.hpp"

#include <dlfcn.h>

namespace matsq::kernels::opencl {

void* find_function(const char* name) {
  // Tools such as Oclgrind stand in for the loader by being loaded first.
  if (void* const preloaded = dlsym(RTLD_DEFAULT, name)) return preloaded;
  static void* const loader = dlopen("libOpenCL.so.1", RTLD_NOW | RTLD_LOCAL);
  if (loader == nullptr) {
    throw DeviceError(
        "there is no libOpenCL.so.1: install the loader (ocl-icd-libopencl1) and the OpenCL driver "
        "for your card, as docs/gpu.md says");
  }
  if (void* const function = dlsym(loader, name)) return function;
  throw DeviceError(std::string("libOpenCL.so.1 lacks ") + name + ": install one for OpenCL 1.2");
}

void check(cl_int status, const char* call) {
  if (status == CL_SUCCESS) return;
  const bool lacks_memory = status == CL_MEM_OBJECT_ALLOCATION_FAILURE ||
                            status == CL_OUT_OF_HOST_MEMORY || status == CL_INVALID_BUFFER_SIZE;
  // Drivers report a device that was reset, or has fallen off the bus, by many other codes.
  throw DeviceError(std::string(call) + " failed with error " + std::to_string(status) +
                    (lacks_memory
                         ? ": too little memory; close other programs, or give a smaller --memory"
                         : ": the device is lost or its driver failed; look for a reset in dmesg, "
                           "update the driver or choose another with --devices, and run it again"));
}

}  // namespace matsq::kernels::opencl
