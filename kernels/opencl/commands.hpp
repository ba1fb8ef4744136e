#pragma once

#include <chrono>
#include <deque>

#include "opencl/context.hpp"

namespace matsq::kernels::opencl {

/// A command queue, with the events of all that it has yet to finish.
class Commands {
 public:
  explicit Commands(const Gpu& gpu);
  Commands(const Commands&) = delete;
  Commands& operator=(const Commands&) = delete;
  ~Commands() { wait_quietly(); }

  Context& context() const { return *context_; }
  cl_command_queue get() const { return queue_.get(); }

  /// Takes the event of a command that has been queued.
  void add(cl_event event) { pending_.emplace_back(event); }

  /// Throws at the first command that has failed, and keeps those after it.
  void wait();
  /// Waits for all, whatever fails. Some drivers crash if memory is released, or the process ends,
  /// while they work.
  void wait_quietly() noexcept;

  /// Waits. The device's time from the start of the first command since restart_clock() to the end
  /// of the last.
  double seconds();
  void restart_clock();

 private:
  using Clock = std::chrono::steady_clock;

  void wait_for_oldest();
  void note_times(cl_event event);

  int device_index_;
  std::shared_ptr<Context> context_;
  Owned<cl_command_queue> queue_;
  std::deque<Owned<cl_event>> pending_;
  u64 first_start_ = 0;  ///< by the device's clock, in nanoseconds
  u64 last_end_ = 0;
  Clock::time_point clock_started_;
};

}  // namespace matsq::kernels::opencl
