// Checked calls and owned resources of the CUDA runtime.
#pragma once

#include <memory>
#include <string>
#include <type_traits>

#include "common/watchdog.hpp"
#include "cuda/kernel.hpp"

namespace matsq::kernels::cuda {

/// Throws a DeviceError that names `call` unless the status is success.
void check(cudaError_t status, const char* call);

/// Runs `work` with the device current, on a thread of its own. To choose a device on the caller's
/// thread and then go back would start a context on the caller's GPU, and lose its last error.
template <class Work>
auto on_device(const Gpu& gpu, const Work& work) {
  const auto there = [&] {
    check(cudaSetDevice(gpu.index), "cudaSetDevice");
    return work();
  };
  if constexpr (std::is_void_v<decltype(work())>) {
    run_watched(gpu, there);
  } else {
    return result_of_watched(gpu, there);
  }
}

int device_attribute(cudaDeviceAttr attribute);

/// Releasing cannot throw. It fails only on a device whose error has been reported already.
template <auto Release>
struct Releaser {
  template <class Handle>
  void operator()(Handle* handle) const {
    if (any_has_hung(Api::cuda)) return;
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
    check(call_driver([&] { return cudaMemsetAsync(data(), 0, count * sizeof(T), stream.get()); }),
          "cudaMemsetAsync");
  }

  void upload(std::span<const T> values, const Stream& stream) {
    reserve(values.size());
    copy(data(), values.data(), values.size_bytes(), cudaMemcpyHostToDevice, stream);
  }

  /// Waits for the stream.
  void download(std::span<T> values, u64 offset, const Stream& stream) const {
    copy(values.data(), data() + offset, values.size_bytes(), cudaMemcpyDeviceToHost, stream);
  }

 private:
  static void copy(void* to, const void* from, u64 bytes, cudaMemcpyKind kind,
                   const Stream& stream) {
    if (bytes == 0) return;
    wait_for(stream);  // or a copy of pageable memory would do the waiting
    check(call_driver([&] { return cudaMemcpyAsync(to, from, bytes, kind, stream.get()); }),
          "cudaMemcpyAsync");
    try {
      wait_for(stream);
    } catch (const DeviceError&) {
      wait_for(stream);  // if only the wait failed, the copy must not outlive the host's bytes
      throw;
    }
  }

  std::unique_ptr<T, Releaser<cudaFree>> data_;
  u64 capacity_ = 0;
};

/// How many thread blocks the current device runs at once; 0 if none fits. Call one of these three
/// before a kernel with dynamic shared memory is launched.
u32 fitting_thread_blocks(const void* kernel, u32 threads, u32 dynamic_shared_bytes);

template <class Arguments>
u32 fitting_thread_blocks(const Kernel<Arguments>& kernel) {
  return fitting_thread_blocks(kernel.address(), kernel.threads, kernel.dynamic_shared_bytes);
}

template <class Arguments>
u32 resident_thread_blocks(const Kernel<Arguments>& kernel) {
  const u32 fitting = fitting_thread_blocks(kernel);
  if (fitting == 0) throw DeviceError("a thread block of the kernel does not fit this GPU");
  return fitting;
}

template <class Arguments>
void launch_on(const Stream& stream, const Kernel<Arguments>& kernel, u32 thread_blocks,
               const Arguments& arguments) {
  cudaLaunchConfig_t configuration{};
  configuration.gridDim = thread_blocks;
  configuration.blockDim = kernel.threads;
  configuration.dynamicSmemBytes = kernel.dynamic_shared_bytes;
  configuration.stream = stream.get();
  check(call_driver([&] { return cudaLaunchKernelEx(&configuration, kernel.function, arguments); }),
        "kernel launch");
}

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
