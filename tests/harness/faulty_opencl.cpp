// Preloaded in front of OpenCL's loader, to spoil a real driver as MATSQ_FAULT says.
//   kernel:A:B   replaces the text A by B in the kernels' source
//   lose:K       fails launch number K, and all later ones in that queue
//   no-memory    refuses every buffer
//   small        allows no buffer of more than 1 MiB
//   local-K      offers K KiB of local memory
//   padded       offers 64 KiB, and says that each kernel takes four bytes more than it does
//   cards        makes every device a GPU
// NOLINTBEGIN(readability-identifier-naming,readability-inconsistent-declaration-parameter-name)
#define CL_TARGET_OPENCL_VERSION 120
#include <CL/cl.h>
#include <dlfcn.h>

#include <atomic>
#include <cstdlib>
#include <string>

namespace {

template <class Function>
Function* real(Function* /*like*/, const char* name) {
  return reinterpret_cast<Function*>(dlsym(dlopen("libOpenCL.so.1", RTLD_NOW), name));
}

std::string fault() {
  const char* variable = std::getenv("MATSQ_FAULT");
  return variable == nullptr ? "" : variable;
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

cl_int clEnqueueNDRangeKernel(cl_command_queue queue, cl_kernel kernel, cl_uint dimensions,
                              const size_t* offset, const size_t* global, const size_t* local,
                              cl_uint waits, const cl_event* waited, cl_event* event) {
  static std::atomic<int> launches;
  static std::atomic<cl_command_queue> lost;
  if (fault() == "lose:" + std::to_string(++launches)) lost = queue;
  if (queue == lost) return CL_OUT_OF_RESOURCES;
  return REAL(clEnqueueNDRangeKernel)(queue, kernel, dimensions, offset, global, local, waits,
                                      waited, event);
}

cl_mem clCreateBuffer(cl_context context, cl_mem_flags flags, size_t size, void* host,
                      cl_int* status) {
  if (fault() != "no-memory") return REAL(clCreateBuffer)(context, flags, size, host, status);
  *status = CL_MEM_OBJECT_ALLOCATION_FAILURE;
  return nullptr;
}

cl_int clGetDeviceInfo(cl_device_id device, cl_device_info what, size_t size, void* value,
                       size_t* needed) {
  const cl_int status = REAL(clGetDeviceInfo)(device, what, size, value, needed);
  if (what == CL_DEVICE_MAX_MEM_ALLOC_SIZE && fault() == "small")
    *static_cast<cl_ulong*>(value) = 1 << 20;
  if (what == CL_DEVICE_LOCAL_MEM_SIZE && fault().starts_with("local-"))
    *static_cast<cl_ulong*>(value) = std::stoul(fault().substr(6)) << 10;
  if (what == CL_DEVICE_LOCAL_MEM_SIZE && fault() == "padded")
    *static_cast<cl_ulong*>(value) = 64 << 10;
  if (what == CL_DEVICE_TYPE && fault() == "cards")
    *static_cast<cl_device_type*>(value) = CL_DEVICE_TYPE_GPU;
  return status;
}

cl_int clGetKernelWorkGroupInfo(cl_kernel kernel, cl_device_id device,
                                cl_kernel_work_group_info what, size_t size, void* value,
                                size_t* needed) {
  const cl_int status = REAL(clGetKernelWorkGroupInfo)(kernel, device, what, size, value, needed);
  if (what == CL_KERNEL_LOCAL_MEM_SIZE && fault() == "padded") *static_cast<cl_ulong*>(value) += 4;
  return status;
}
// NOLINTEND(readability-identifier-naming,readability-inconsistent-declaration-parameter-name)
