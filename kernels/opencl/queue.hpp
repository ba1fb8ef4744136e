#pragma once

#include <chrono>
#include <functional>
#include <map>

#include "common/gpu.hpp"
#include "opencl/library.hpp"

namespace matsq::kernels::opencl {

/// Device memory, which a Queue makes grow.
struct Buffer {
  Owned<cl_mem> memory;
  u64 bytes = 0;
};

/// A device with a table, and a program that starts with prelude.cl and has tally.cl. Launches
/// queue up in it, and their results are added on demand.
class Queue {
 public:
  /// A launch has at most this many groups.
  static constexpr u32 most_groups = 1 << 14;

  Queue(const Gpu& gpu, const char* source);
  Queue(const Queue&) = delete;
  Queue& operator=(const Queue&) = delete;
  ~Queue();

  /// Compiles the kernels for that size, once, and drops what a stopped unit left behind. With
  /// `chip_bytes` they are those that have such a table in local memory.
  void begin_unit(int n, u32 chip_bytes = 0);

  /// Whether the driver compiles that kernel with such a table, and says that it fits the device.
  bool fits(const char* name, int n, u32 chip_bytes);

  /// Of the kernels of this unit.
  u32 group_threads() const { return program_->group_threads; }
  u32 most_threads() const { return most_groups * group_threads(); }
  /// About how many groups with a table on the chip keep the device busy.
  u32 resident_groups() const { return 4 * gpu_.multiprocessors; }

  /// Growing discards the contents, and waits.
  void reserve(Buffer& buffer, u64 bytes);

  /// Queues the clearing of a table of this size, and returns it.
  const Buffer& clear_table(u64 words);

  /// Waits.
  template <class T>
  void upload(Buffer& buffer, std::span<const T> values) {
    write(buffer, std::as_bytes(values));
  }

  /// Queues a kernel. The arguments, buffers or numbers of just its types, follow its `sums`.
  template <class... Arguments>
  void launch(const char* name, u32 threads, const Arguments&... arguments) {
    cl_kernel kernel = kernel_named(name);
    cl_uint index = 0;
    set_argument(kernel, index, sums_);
    (set_argument(kernel, ++index, arguments), ...);
    enqueue(kernel, threads);
  }

  /// Calls queue(first, count) for runs of up to `most` that make up `items` of so many matrices
  /// each. Waits often enough for a request to stop, and keeps each run far shorter than a
  /// display's watchdog allows, by the pace measured so far.
  void run_paced(u64 items, u64 matrices_each, u32 most, Control& control,
                 const std::function<void(u64, u32)>& queue);

  /// Queues the tally of a unit that fills the table.
  void launch_tally(const UnitBits& unit, const Control& control);

  /// Waits, and returns the sum of all that was queued in this unit.
  Tally collect();

  /// Waits. The device's time from the start of the first command since this unit began, or since
  /// restart_clock(), to the end of the last.
  double seconds();
  void restart_clock();

  /// Waits.
  void read(const Buffer& buffer, u64 offset, std::span<std::byte> bytes);
  void show_words(const UnitBits& unit, const Control& control);

 private:
  using Clock = std::chrono::steady_clock;

  struct Program {
    Owned<cl_program> program;
    std::map<std::string, Owned<cl_kernel>> kernels;
    u32 group_threads = 0;
  };

  static void set_argument(cl_kernel kernel, cl_uint index, const Buffer& buffer) {
    cl_mem memory = buffer.memory.get();
    MATSQ_CL_CHECKED(clSetKernelArg, kernel, index, sizeof(cl_mem), &memory);
  }
  static void set_argument(cl_kernel kernel, cl_uint index, std::unsigned_integral auto value) {
    MATSQ_CL_CHECKED(clSetKernelArg, kernel, index, sizeof value, &value);
  }

  void use_program(int n, u32 chip_bytes);
  void compile(int n, u32 chip_bytes, u32 group_threads);
  cl_kernel kernel_named(const char* name);
  void fill_with_zeros(Buffer& buffer, u64 bytes);
  void write(Buffer& buffer, std::span<const std::byte> bytes);
  void enqueue(cl_kernel kernel, u32 threads);
  void wait();
  void note_times(cl_event event);

  Gpu gpu_;
  const char* source_;
  cl_device_id device_;
  Owned<cl_context> context_;
  Owned<cl_command_queue> queue_;
  std::map<std::pair<int, u32>, Program> programs_;  ///< by n and the bytes on the chip
  Program* program_ = nullptr;
  int n_ = 0;
  Buffer table_;
  Buffer sums_;
  u32 groups_used_ = 0;
  std::vector<Owned<cl_event>> pending_;

  u64 first_start_ = 0;  ///< by the device's clock, in nanoseconds
  u64 last_end_ = 0;
  Clock::time_point clock_started_;

  u64 matrices_a_wait_ = 1 << 20;
  u64 matrices_queued_ = 0;
  Clock::time_point queued_since_;
};

/// For each unit, work(queue, unit, control) gives the outcome, which the device's events time.
template <class Work>
class QueueWorker final : public Worker {
 public:
  QueueWorker(const Gpu& gpu, const char* source, Work work)
      : work_(std::move(work)), queue_(gpu, source) {}

  Outcome run(const UnitBits& unit, Control& control) override {
    Outcome outcome = work_(queue_, unit, control);
    outcome.seconds = queue_.seconds();
    return outcome;
  }

  bool is_gpu() const override { return true; }

 private:
  Work work_;
  Queue queue_;  ///< last, so that it waits for the device before any buffer is released
};

template <class Work>
std::unique_ptr<Worker> make_worker(const Gpu& gpu, const char* source, Work work) {
  return std::make_unique<QueueWorker<Work>>(gpu, source, std::move(work));
}

}  // namespace matsq::kernels::opencl
