// The interface between the scheduler and the back ends: a unit goes in, a tally comes out.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <vector>

#include "common/tally.hpp"
#include "common/unit.hpp"

namespace matsq::kernels {

/// Is shown words first, ... of the bitset, from any thread.
using WordSink = std::function<void(u64 first, std::span<const u64> words)>;

/// The caller's line to a running unit.
struct Control {
  std::atomic<bool> stop{false};
  std::atomic<u64> visited{0};    ///< about how many matrices so far, for progress only
  std::atomic<double> walked{0};  ///< for a window, the share of all matrices so far
  std::span<Probe> probes{};      ///< inside the unit, by increasing index
  bool is_walk_only = false;      ///< a window then gets no tally, and its clearing is not timed
  WordSink on_words{};            ///< if set, for all words of a unit that has all its portions
};

struct Outcome {
  Tally tally;
  double seconds = 0;  ///< by the device's own clock
  /// The unit's words, if it has only some portions. The tally then has only `matrices`.
  std::vector<u64> words{};
  u64 rejected = 0;      ///< over the integers, the matrices visited whose square has a 2
  u32 shared_bytes = 0;  ///< the table in shared memory, if the worker had a choice of its size
};

/// Thrown by a unit that was asked to stop.
struct Stopped : std::exception {};

/// The device could not do the work. Nothing that it counted for this unit is used.
struct DeviceError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// It did the work, but wrongly.
struct WrongKnownAnswer : DeviceError {
  using DeviceError::DeviceError;
};

/// Runs units of one implementation, one after another, on a CPU core, a team of cores or a GPU.
class Worker {
 public:
  Worker() = default;
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  virtual ~Worker() = default;

  virtual Outcome run(const UnitBits& unit, Control& control) = 0;
  virtual bool is_gpu() const { return false; }
};

template <class Work>
class HostTimedWorker final : public Worker {
 public:
  explicit HostTimedWorker(Work work) : work_(std::move(work)) {}

  Outcome run(const UnitBits& unit, Control& control) override {
    using Clock = std::chrono::steady_clock;
    const Clock::time_point start = Clock::now();
    Outcome outcome{work_(unit, control)};
    outcome.seconds = std::chrono::duration<double>(Clock::now() - start).count();
    return outcome;
  }

 private:
  Work work_;
};

/// For each unit, work(unit, control) gives the tally or the outcome. The host's clock times it.
template <class Work>
std::unique_ptr<Worker> make_timed_worker(Work work) {
  return std::make_unique<HostTimedWorker<Work>>(std::move(work));
}

/// A unit that a new worker must get right, and the plain code that says what is right.
struct KnownAnswer {
  UnitBits unit;
  Tally (*plainly)(const UnitBits&);
  std::optional<bool> on_gpu{};  ///< if it is only for GPUs, or only for CPUs

  bool suits(const Worker& worker) const { return on_gpu != !worker.is_gpu(); }
};

inline void throw_if_stopped(const Control& control) {
  if (control.stop) throw Stopped{};
}

/// Goes through 0, ..., count - 1 as i does, but in leaps. The parts of a walk differ in speed, and
/// taken in this order the first few foretell the time of all.
u64 scattered(u64 i, u64 count);

/// The probes that lie in words first, ..., first + count - 1.
std::span<Probe> probes_within(const Control& control, u64 first, u64 count);

/// Gives the caller what it wants to see of a unit whose words lie on a device, where read(i,
/// words) fetches them from the unit's word i on.
void show_words_of(const UnitBits& unit, const Control& control,
                   const std::function<void(u64, std::span<u64>)>& read);

}  // namespace matsq::kernels
