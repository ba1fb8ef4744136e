#include "cuda/runtime.hpp"

namespace matsq::kernels::cuda {
namespace {

Event recorded_event(const Stream& stream) {
  cudaEvent_t handle = nullptr;
  check(cudaEventCreateWithFlags(&handle, cudaEventDefault), "cudaEventCreateWithFlags");
  Event event(handle);
  check(call_driver([&] { return cudaEventRecord(handle, stream.get()); }), "cudaEventRecord");
  return event;
}

int current_device() {
  int device = 0;
  check(cudaGetDevice(&device), "cudaGetDevice");
  return device;
}

void await(const Event& event) {
  await_device(Api::cuda, current_device(), [&] {
    const cudaError_t status = call_driver([&] { return cudaEventQuery(event.get()); });
    if (status != cudaErrorNotReady) check(status, "cudaEventQuery");
    return status == cudaSuccess;
  });
}

}  // namespace

void check(cudaError_t status, const char* call) {
  if (status == cudaSuccess) return;
  static_cast<void>(cudaGetLastError());  // so that a later call does not report it again
  throw DeviceError(std::string(call) + " failed: " + cudaGetErrorString(status));
}

int device_attribute(cudaDeviceAttr attribute) {
  int value = 0;
  check(cudaDeviceGetAttribute(&value, attribute, current_device()), "cudaDeviceGetAttribute");
  return value;
}

u32 fitting_thread_blocks(const void* kernel, u32 threads, u32 dynamic_shared_bytes) {
  if (dynamic_shared_bytes > 0) {
    cudaFuncAttributes attributes{};
    check(cudaFuncGetAttributes(&attributes, kernel), "cudaFuncGetAttributes");
    const u64 offered = std::max(device_attribute(cudaDevAttrMaxSharedMemoryPerBlockOptin),
                                 device_attribute(cudaDevAttrMaxSharedMemoryPerBlock));
    if (attributes.sharedSizeBytes + dynamic_shared_bytes > offered) return 0;
    check(cudaFuncSetAttribute(kernel, cudaFuncAttributeMaxDynamicSharedMemorySize,
                               static_cast<int>(dynamic_shared_bytes)),
          "cudaFuncSetAttribute");
  }
  int each = 0;
  check(cudaOccupancyMaxActiveBlocksPerMultiprocessor(&each, kernel, static_cast<int>(threads),
                                                      dynamic_shared_bytes),
        "cudaOccupancyMaxActiveBlocksPerMultiprocessor");
  return each * device_attribute(cudaDevAttrMultiProcessorCount);
}

Stream make_stream() {
  cudaStream_t handle = nullptr;
  check(cudaStreamCreateWithFlags(&handle, cudaStreamNonBlocking), "cudaStreamCreateWithFlags");
  return Stream(handle);
}

void wait_for(const Stream& stream) { await(recorded_event(stream)); }

EventTimer::EventTimer(const Stream& stream) : stream_(stream), start_(recorded_event(stream)) {}

double EventTimer::seconds() const {
  const Event stop = recorded_event(stream_);
  float milliseconds = 0;
  await(stop);
  check(cudaEventElapsedTime(&milliseconds, start_.get(), stop.get()), "cudaEventElapsedTime");
  return static_cast<double>(milliseconds) / 1e3;
}

}  // namespace matsq::kernels::cuda
