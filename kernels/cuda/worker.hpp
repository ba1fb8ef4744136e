// What the CUDA workers of all methods share.
#pragma once

#include "cuda/pipeline.hpp"
#include "cuda/survey.hpp"

namespace matsq::kernels::cuda {

template <class Work>
class TimedWorker final : public Worker {
 public:
  TimedWorker(int device, Work work) : device_(device), work_(std::move(work)) {}

  Outcome run(const UnitBits& unit, Control& control) override {
    check(cudaSetDevice(device_), "cudaSetDevice");
    pipeline_.collect();  // drops what a stopped unit left behind
    const EventTimer timer(pipeline_.stream());
    Outcome outcome{work_(pipeline_, unit, control)};
    outcome.seconds = timer.seconds();
    return outcome;
  }

 private:
  int device_;
  Pipeline pipeline_;
  Work work_;
};

/// Starts the GPU. For each unit, work(pipeline, unit, control) gives the tally or the outcome. It
/// must run a kernel in that pipeline, and wait for any other.
template <class Work>
std::unique_ptr<Worker> make_worker(const Gpu& gpu, Work work) {
  start_gpu(gpu);
  return std::make_unique<TimedWorker<Work>>(gpu.index, std::move(work));
}

}  // namespace matsq::kernels::cuda
