#pragma once

#include <functional>

#include "opencl/buffer.hpp"

namespace matsq::kernels::opencl {

/// The launches of one program, which has tally.cl, and a table for them. They queue up, and their
/// results are added on demand.
class Queue {
 public:
  /// A launch has at most this many groups.
  static constexpr u32 most_groups = 1 << 14;

  Queue(const Gpu& gpu, const char* source) : gpu_(gpu), source_(source), commands_(gpu) {}

  Commands& commands() { return commands_; }

  /// Chooses the kernels, as Context::program() does. Drops what a stopped unit left behind.
  void use_kernels(u32 shared_bytes = 0);

  bool fits(const char* kernel, u32 shared_bytes) {
    return commands_.context().fits(source_, shared_bytes, kernel);
  }

  /// Of the kernels in use.
  u32 group_threads() const { return program_->group_threads; }
  u32 most_threads() const { return most_groups * group_threads(); }
  /// About how many groups with a table in shared memory keep the device busy.
  u32 resident_groups() const { return 4 * gpu_.multiprocessors; }

  /// Queues the clearing of a table of this size, and returns it.
  const Buffer& clear_table(u64 words);

  /// Queues a kernel. The arguments, buffers or numbers of just its types, follow its `sums`.
  template <class... Arguments>
  void launch(const char* name, u32 threads, const Arguments&... arguments) {
    cl_kernel kernel = kernel_named(name);
    cl_uint index = 0;
    set_argument(kernel, index, sums_);
    (set_argument(kernel, ++index, arguments), ...);
    enqueue(kernel, threads);
  }

  /// Calls queue(first, count) for runs that make up `items` of so many matrices each, one for each
  /// thread. Waits often enough for a request to stop, and keeps each run far shorter than a
  /// display's watchdog allows, by the pace measured so far.
  void run_paced(u64 items, u64 matrices_each, Control& control,
                 const std::function<void(u64, u32)>& queue);

  /// Queues the tally of a unit that fills the table.
  void launch_tally(const UnitBits& unit, const Control& control);

  /// Waits, and returns the sum of all that was queued since use_kernels().
  Tally collect();

  /// Waits.
  void show_words(const UnitBits& unit, const Control& control);

 private:
  using Clock = std::chrono::steady_clock;

  static void set_argument(cl_kernel kernel, cl_uint index, const Buffer& buffer) {
    cl_mem memory = buffer.get();
    MATSQ_CL_CHECKED(clSetKernelArg, kernel, index, sizeof(cl_mem), &memory);
  }
  static void set_argument(cl_kernel kernel, cl_uint index, std::integral auto value) {
    MATSQ_CL_CHECKED(clSetKernelArg, kernel, index, sizeof value, &value);
  }

  cl_kernel kernel_named(const char* name);
  void enqueue(cl_kernel kernel, u32 threads);

  Gpu gpu_;
  const char* source_;
  std::shared_ptr<const Program> program_;
  std::map<std::string, Owned<cl_kernel>> kernels_;
  Buffer table_;
  Buffer sums_;
  u32 groups_used_ = most_groups;  ///< whose sums may not be zero
  u64 matrices_a_wait_ = 1 << 20;
  Commands commands_;  ///< last, so that it waits for the device before any buffer is released
};

/// For each unit, work(queue, unit, control) gives the outcome, which the device's events time.
template <class Work>
class QueueWorker final : public Worker {
 public:
  QueueWorker(const Gpu& gpu, const char* source, Work work)
      : gpu_(gpu), work_(std::move(work)), queue_(gpu, source) {}

  Outcome run(const UnitBits& unit, Control& control) override try {
    return result_of_watched(gpu_, [&] {
      queue_.commands().restart_clock();
      Outcome outcome = work_(queue_, unit, control);
      outcome.seconds = queue_.commands().seconds();
      return outcome;
    });
  } catch (const DeviceError&) {
    Context::forget(gpu_);
    throw;
  }

  bool is_gpu() const override { return true; }

 private:
  Gpu gpu_;
  Work work_;
  Queue queue_;  ///< last, so that it waits for the device before any buffer is released
};

template <class Work>
std::unique_ptr<Worker> make_worker(const Gpu& gpu, const char* source, Work work) {
  return std::make_unique<QueueWorker<Work>>(gpu, source, std::move(work));
}

}  // namespace matsq::kernels::opencl
