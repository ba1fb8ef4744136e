#include "simulator/streams.hpp"

#include <chrono>
#include <cstring>
#include <mutex>
#include <set>
#include <utility>

#include "simulator/grid.hpp"
#include "simulator/machine.hpp"
#include "simulator/memory.hpp"

struct SimulatedStream {
  int device;
  int launches = 0;
  std::vector<std::function<void()>> queue{};
  bool hangs = false;

  void finish() {
    if (hangs) matsq::simulator::report_misuse("this call would wait for ever");
    for (const std::function<void()>& work : std::exchange(queue, {})) work();
  }
};

struct SimulatedEvent {
  SimulatedStream* stream = nullptr;
  int launches_before = 0;
  std::chrono::steady_clock::time_point time;
};

namespace matsq::simulator {
namespace {

std::mutex streams_mutex;
std::set<SimulatedStream*> streams;

cudaError_t enqueue(std::string_view call, cudaStream_t stream, std::function<void()> work) {
  if (const cudaError_t fault = begin_call(call)) return fault;
  if (stream->device != current_device()) report_misuse("a stream of another device was used");
  stream->queue.push_back(std::move(work));
  return cudaSuccess;
}

}  // namespace

void finish_streams(int device) {
  const std::lock_guard lock(streams_mutex);
  for (SimulatedStream* stream : streams) {
    if (stream->device == device) stream->finish();
  }
}

cudaError_t launch(const cudaLaunchConfig_t& configuration, std::any arguments,
                   std::function<void()> thread) {
  const dim3 grid = configuration.gridDim;
  const dim3 block = configuration.blockDim;
  if (grid.x == 0 || grid.y == 0 || grid.y > 65535 || block.x > 1024 || block.x % warp_size != 0) {
    return cudaErrorInvalidConfiguration;
  }
  ++configuration.stream->launches;
  ++usage().launches;
  if (in_place_of_kernels != nullptr) {
    return enqueue("launch", configuration.stream, [arguments] { in_place_of_kernels(arguments); });
  }
  return enqueue("launch", configuration.stream,
                 [=, bytes = configuration.dynamicSmemBytes, body = std::move(thread)] {
                   run_grid(grid, block, bytes, body);
                 });
}

}  // namespace matsq::simulator

// NOLINTBEGIN(readability-identifier-naming): CUDA fixes these names.
namespace simulator = matsq::simulator;

cudaError_t cudaMemsetAsync(void* memory, int value, std::size_t bytes, cudaStream_t stream) {
  simulator::check_device_bytes(memory, bytes);
  return simulator::enqueue(__func__, stream,
                            [=] { simulator::fill_device_bytes(memory, value, bytes); });
}

cudaError_t cudaMemcpyAsync(void* to, const void* from, std::size_t bytes, cudaMemcpyKind kind,
                            cudaStream_t stream) {
  simulator::check_device_bytes(kind == cudaMemcpyHostToDevice ? to : from, bytes);
  if (!stream->queue.empty()) {
    simulator::report_misuse("a copy would spin until the stream is idle");
  }
  const cudaError_t status =
      simulator::enqueue(__func__, stream, [=] { std::memcpy(to, from, bytes); });
  // With pageable host memory the real call is done with the host's bytes when it returns.
  if (status == cudaSuccess) stream->finish();
  return status;
}

cudaError_t cudaStreamCreateWithFlags(cudaStream_t* stream, unsigned /*flags*/) {
  if (const cudaError_t fault = simulator::begin_call(__func__)) return fault;
  *stream = new SimulatedStream{simulator::current_device()};
  const std::lock_guard lock(simulator::streams_mutex);
  simulator::streams.insert(*stream);
  return cudaSuccess;
}

cudaError_t cudaStreamDestroy(cudaStream_t stream) {
  const std::lock_guard lock(simulator::streams_mutex);
  stream->finish();
  simulator::streams.erase(stream);
  delete stream;
  return cudaSuccess;
}

cudaError_t cudaEventCreateWithFlags(cudaEvent_t* event, unsigned /*flags*/) {
  if (const cudaError_t fault = simulator::begin_call(__func__)) return fault;
  *event = new SimulatedEvent;
  return cudaSuccess;
}

cudaError_t cudaEventRecord(cudaEvent_t event, cudaStream_t stream) {
  event->stream = stream;
  event->launches_before = stream->launches;
  return simulator::enqueue(__func__, stream,
                            [=] { event->time = std::chrono::steady_clock::now(); });
}

cudaError_t cudaEventQuery(cudaEvent_t event) {
  const cudaError_t fault = simulator::begin_call(__func__);
  if (fault == cudaErrorNotReady) event->stream->hangs = true;
  if (fault != cudaSuccess) return fault;
  if (event->stream->hangs) return cudaErrorNotReady;
  event->stream->finish();
  ++simulator::usage().waits;
  return cudaSuccess;
}

cudaError_t cudaEventElapsedTime(float* milliseconds, cudaEvent_t start, cudaEvent_t stop) {
  if (const cudaError_t fault = simulator::begin_call(__func__)) return fault;
  if (start->stream != stop->stream || start->launches_before == stop->launches_before) {
    simulator::report_misuse("events timed a stream that ran no kernel");
  }
  *milliseconds = std::chrono::duration<float, std::milli>(stop->time - start->time).count();
  return cudaSuccess;
}

cudaError_t cudaEventDestroy(cudaEvent_t event) {
  if (event->stream != nullptr) event->stream->finish();  // its queue may refer to the event
  delete event;
  return cudaSuccess;
}
// NOLINTEND(readability-identifier-naming)
