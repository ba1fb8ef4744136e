#include "opencl/commands.hpp"

namespace matsq::kernels::opencl {

Commands::Commands(const Gpu& gpu) : device_index_(gpu.index), context_(Context::of(gpu)) {
  queue_.reset(MATSQ_CL_MADE(clCreateCommandQueue, context_->get(), context_->device(),
                             CL_QUEUE_PROFILING_ENABLE));
}

void Commands::wait() {
  if (pending_.empty()) return;
  MATSQ_CL_CHECKED(clFlush, get());
  while (!pending_.empty()) wait_for_oldest();
}

void Commands::wait_quietly() noexcept {
  if (pending_.empty()) return;
  if (!any_has_hung(Api::opencl)) MATSQ_CL(clFlush)(get());
  while (!pending_.empty()) {
    try {
      wait_for_oldest();
    } catch (const std::exception&) {
      // Whoever used the device has heard of its failure, or no longer cares.
    }
  }
}

void Commands::wait_for_oldest() {
  const Owned<cl_event> event = std::move(pending_.front());
  pending_.pop_front();
  await_device(Api::opencl, device_index_, [&] {
    cl_int state = CL_QUEUED;
    MATSQ_CL_CHECKED(clGetEventInfo, event.get(), CL_EVENT_COMMAND_EXECUTION_STATUS, sizeof state,
                     &state, nullptr);
    if (state < 0) check(state, "a kernel");
    return state == CL_COMPLETE;
  });
  note_times(event.get());
}

void Commands::restart_clock() {
  wait();
  first_start_ = 0;
  last_end_ = 0;
  clock_started_ = Clock::now();
}

double Commands::seconds() {
  wait();
  if (last_end_ > first_start_) return 1e-9 * static_cast<double>(last_end_ - first_start_);
  // Mesa 22's rusticl gives no times.
  return std::chrono::duration<double>(Clock::now() - clock_started_).count();
}

void Commands::note_times(cl_event event) {
  const auto time_of = [&](cl_profiling_info what) {
    cl_ulong time = 0;
    MATSQ_CL(clGetEventProfilingInfo)(event, what, sizeof time, &time, nullptr);
    return time;
  };
  if (last_end_ == 0) first_start_ = time_of(CL_PROFILING_COMMAND_START);
  last_end_ = time_of(CL_PROFILING_COMMAND_END);
}

}  // namespace matsq::kernels::opencl
