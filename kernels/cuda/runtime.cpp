#include "cuda/runtime.hpp"

namespace matsq::kernels::cuda {
namespace {

Event recorded_event(const Stream& stream) {
  cudaEvent_t handle = nullptr;
  check(cudaEventCreateWithFlags(&handle, cudaEventBlockingSync), "cudaEventCreateWithFlags");
  Event event(handle);
  check(cudaEventRecord(handle, stream.get()), "cudaEventRecord");
  return event;
}

}  // namespace

void check(cudaError_t status, const char* call) {
  if (status == cudaSuccess) return;
  static_cast<void>(cudaGetLastError());  // so that a later call does not report it again
  throw DeviceError(std::string(call) + " failed: " + cudaGetErrorString(status));
}

int device_attribute(cudaDeviceAttr attribute) {
  int device = 0;
  int value = 0;
  check(cudaGetDevice(&device), "cudaGetDevice");
  check(cudaDeviceGetAttribute(&value, attribute, device), "cudaDeviceGetAttribute");
  return value;
}

Stream make_stream() {
  cudaStream_t handle = nullptr;
  check(cudaStreamCreateWithFlags(&handle, cudaStreamNonBlocking), "cudaStreamCreateWithFlags");
  return Stream(handle);
}

void wait_for(const Stream& stream) {
  check(cudaEventSynchronize(recorded_event(stream).get()), "cudaEventSynchronize");
}

EventTimer::EventTimer(const Stream& stream) : stream_(stream), start_(recorded_event(stream)) {}

double EventTimer::seconds() const {
  const Event stop = recorded_event(stream_);
  float milliseconds = 0;
  check(cudaEventSynchronize(stop.get()), "cudaEventSynchronize");
  check(cudaEventElapsedTime(&milliseconds, start_.get(), stop.get()), "cudaEventElapsedTime");
  return static_cast<double>(milliseconds) / 1e3;
}

}  // namespace matsq::kernels::cuda
