// What the CPU workers of all methods share.
#pragma once

#include <chrono>

#include "cpu/instruction_set.hpp"

namespace matsq::kernels::cpu {

/// What one worker has of the CPU.
struct Cores {
  InstructionSet set;
  int threads = 1;
};

template <class Work>
class TimedWorker final : public Worker {
 public:
  explicit TimedWorker(Work work) : work_(std::move(work)) {}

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

/// For each unit, work(unit, control) gives the tally or the outcome.
template <class Work>
std::unique_ptr<Worker> make_worker(Work work) {
  return std::make_unique<TimedWorker<Work>>(std::move(work));
}

/// Fills in the probes among words[0, count), which are words first, ... of the bitset.
inline void fill_probes(const Control& control, const u64* words, u64 first, u64 count) {
  for (Probe& probe : probes_within(control, first, count)) probe.word = words[probe.index - first];
}

}  // namespace matsq::kernels::cpu
