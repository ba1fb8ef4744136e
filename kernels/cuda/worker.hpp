// What the CUDA workers of all methods share.
#pragma once

#include "cuda/pipeline.hpp"
#include "cuda/survey.hpp"

namespace matsq::kernels::cuda {

template <class Work>
class TimedWorker final : public Worker {
 public:
  TimedWorker(Gpu gpu, Work work)
      : gpu_(std::move(gpu)), state_(std::make_unique<State>(std::move(work))) {}

  ~TimedWorker() override {
    try {
      on_device(gpu_, [&] { state_.reset(); });
    } catch (const std::exception&) {
      state_.reset();  // a lost device, or no thread to be had
    }
  }

  Outcome run(const UnitBits& unit, Control& control) override {
    return on_device(gpu_, [&] {
      state_->pipeline.collect();  // drops what a stopped unit left behind
      const EventTimer timer(state_->pipeline.stream());
      Outcome outcome{state_->work(state_->pipeline, unit, control)};
      if (!control.is_walk_only) outcome.seconds = timer.seconds();
      return outcome;
    });
  }

  bool is_gpu() const override { return true; }

 private:
  struct State {
    explicit State(Work given) : work(std::move(given)) {}

    Pipeline pipeline;
    Work work;
  };

  Gpu gpu_;
  std::unique_ptr<State> state_;
};

/// Starts the GPU. For each unit, work(pipeline, unit, control) gives the tally or the outcome. It
/// must run a kernel in that pipeline, wait for any other, and time itself if it is only to walk.
template <class Work>
std::unique_ptr<Worker> make_worker(const Gpu& gpu, Work work) {
  if (!gpu.problem.empty()) throw DeviceError(gpu.problem);
  return on_device(gpu, [&] {
    load_kernels(gpu);
    return std::make_unique<TimedWorker<Work>>(gpu, std::move(work));
  });
}

}  // namespace matsq::kernels::cuda
