// Checked calls and owned resources of the CUDA runtime.
#pragma once

#include <cuda_runtime.h>

#include <memory>
#include <string>
#include <type_traits>

#include "common/worker.hpp"

namespace matsq::kernels::cuda {

constexpr u32 block_threads = 256;
constexpr u32 warp_lanes = 32;

/// Throws a DeviceError that names `call` unless the status is success.
void check(cudaError_t status, const char* call);

int device_attribute(cudaDeviceAttr attribute);

/// Releasing cannot throw. It fails only on a device whose error has been reported already.
template <auto Release>
struct Releaser {
  template <class Handle>
  void operator()(Handle* handle) const {
    if (Release(handle) != cudaSuccess) static_cast<void>(cudaGetLastError());
  }
};

using Stream = std::unique_ptr<std::remove_pointer_t<cudaStream_t>, Releaser<cudaStreamDestroy>>;
using Event = std::unique_ptr<std::remove_pointer_t<cudaEvent_t>, Releaser<cudaEventDestroy>>;

Stream make_stream();
void wait_for(const Stream& stream);

/// Device memory that grows on demand. Growing discards the contents.
template <class T>
class DeviceArray {
 public:
  T* data() const { return data_.get(); }
  u64 capacity() const { return capacity_; }

  void reserve(u64 count) {
    if (count <= capacity_) return;
    data_.reset();
    capacity_ = 0;
    void* memory = nullptr;
    check(cudaMalloc(&memory, count * sizeof(T)), "cudaMalloc");
    data_.reset(static_cast<T*>(memory));
    capacity_ = count;
  }

  void fill_with_zeros(u64 count, const Stream& stream) {
    reserve(count);
    check(cudaMemsetAsync(data(), 0, count * sizeof(T), stream.get()), "cudaMemsetAsync");
  }

  void upload(std::span<const T> values, const Stream& stream) {
    reserve(values.size());
    copy(data(), values.data(), values.size(), cudaMemcpyHostToDevice, stream);
  }

  /// Waits for the stream.
  void download(std::span<T> values, u64 offset, const Stream& stream) const {
    copy(values.data(), data() + offset, values.size(), cudaMemcpyDeviceToHost, stream);
  }

 private:
  static void copy(T* to, const T* from, u64 count, cudaMemcpyKind kind, const Stream& stream) {
    if (count == 0) return;
    check(cudaMemcpyAsync(to, from, count * sizeof(T), kind, stream.get()), "cudaMemcpyAsync");
    wait_for(stream);
  }

  std::unique_ptr<T, Releaser<cudaFree>> data_;
  u64 capacity_ = 0;
};

/// A kernel of block_threads threads a block that takes one structure.
template <class Arguments>
struct Kernel {
  void (*function)(Arguments);

  /// How many blocks the current device runs at once.
  u32 resident_blocks() const {
    int blocks = 0;
    check(cudaOccupancyMaxActiveBlocksPerMultiprocessor(&blocks, address(), block_threads, 0),
          "cudaOccupancyMaxActiveBlocksPerMultiprocessor");
    if (blocks == 0) throw DeviceError("a block of the kernel does not fit this GPU");
    return blocks * device_attribute(cudaDevAttrMultiProcessorCount);
  }

  void launch(u32 blocks, const Stream& stream, const Arguments& arguments) const {
    cudaLaunchConfig_t configuration{};
    configuration.gridDim = blocks;
    configuration.blockDim = block_threads;
    configuration.stream = stream.get();
    check(cudaLaunchKernelEx(&configuration, function, arguments), "kernel launch");
  }

  const void* address() const { return reinterpret_cast<const void*>(function); }
};

/// Times the work in a stream with CUDA events, from construction on.
class EventTimer {
 public:
  explicit EventTimer(const Stream& stream);
  /// Waits for the stream.
  double seconds() const;

 private:
  const Stream& stream_;
  Event start_;
};

}  // namespace matsq::kernels::cuda
