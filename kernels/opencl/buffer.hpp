#pragma once

#include "opencl/commands.hpp"

namespace matsq::kernels::opencl {

/// Device memory that grows on demand. Growing discards the contents, and waits.
class Buffer {
 public:
  cl_mem get() const { return memory_.get(); }

  void reserve(u64 bytes, Commands& commands);
  void fill_with_zeros(u64 bytes, Commands& commands);

  /// Both wait.
  void write(std::span<const std::byte> bytes, Commands& commands);
  void read(u64 offset, std::span<std::byte> bytes, Commands& commands) const;

 private:
  Owned<cl_mem> memory_;
  u64 bytes_ = 0;
};

}  // namespace matsq::kernels::opencl
