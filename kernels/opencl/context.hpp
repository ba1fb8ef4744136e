// A device's context, and the programs that are compiled for it. Both are slow to make, so all
// workers of a process share them.
#pragma once

#include <map>
#include <mutex>

#include "opencl/library.hpp"

namespace matsq::kernels::opencl {

struct Program {
  Owned<cl_program> program;
  u32 group_threads;
};

class Context {
 public:
  static std::shared_ptr<Context> of(const Gpu& gpu);
  /// After a failure the context may be lost, so the next worker gets a new one.
  static void forget(const Gpu& gpu);

  explicit Context(const Gpu& gpu);

  cl_context get() const { return context_.get(); }
  cl_device_id device() const { return device_; }

  /// The source starts with prelude.cl. With `shared_bytes` its kernels are those that have such a
  /// table in local memory.
  std::shared_ptr<const Program> program(const char* source, u32 shared_bytes);

  /// Whether the driver says that this kernel fits the device. If it wants smaller groups, the
  /// program is compiled again for those.
  bool fits(const char* source, u32 shared_bytes, const char* kernel);

 private:
  u32 wanted_group_threads(u32 shared_bytes) const;
  std::shared_ptr<const Program> compile(const char* source, u32 shared_bytes, u32 group_threads);

  Gpu gpu_;
  cl_device_id device_;
  Owned<cl_context> context_;
  std::recursive_mutex mutex_;
  std::map<std::pair<const char*, u32>, std::shared_ptr<const Program>> programs_;
};

}  // namespace matsq::kernels::opencl
