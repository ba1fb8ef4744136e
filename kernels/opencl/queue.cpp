#include "opencl/queue.hpp"

namespace matsq::kernels::opencl {

void Queue::use_kernels(u32 shared_bytes) {
  const std::shared_ptr<const Program> wanted = commands_.context().program(source_, shared_bytes);
  if (wanted != program_) kernels_.clear();
  program_ = wanted;
  sums_.fill_with_zeros(groups_used_ * sizeof(Tally), commands_);
  groups_used_ = 0;
}

const Buffer& Queue::clear_table(u64 words) {
  table_.fill_with_zeros(8 * words, commands_);
  return table_;
}

void Queue::run_paced(u64 items, u64 matrices_each, Control& control,
                      const std::function<void(u64, u32)>& queue) {
  constexpr std::chrono::duration<double> between_waits(0.05);
  constexpr double fewest_matrices = 1 << 16;
  u64 matrices_queued = 0;
  Clock::time_point queued_since = Clock::now();
  for (u64 done = 0; done < items;) {
    throw_if_stopped(control);
    const u64 until_wait = divide_up(matrices_a_wait_ - matrices_queued, matrices_each);
    const u64 count = std::min<u64>({most_threads(), items - done, until_wait});
    queue(done, static_cast<u32>(count));
    done += count;
    matrices_queued += count * matrices_each;
    if (matrices_queued < matrices_a_wait_) continue;
    control.visited = collect().matrices;
    control.walked = static_cast<double>(done) / static_cast<double>(items);
    const double growth = std::min(4.0, between_waits / (Clock::now() - queued_since));
    const double next = static_cast<double>(matrices_queued) * growth;
    matrices_a_wait_ = static_cast<u64>(std::max(fewest_matrices, next));
    matrices_queued = 0;
    queued_since = Clock::now();
  }
}

void Queue::launch_tally(const UnitBits& unit, const Control& control) {
  const int n = unit.shape.n;
  const u64 run = std::min<u64>(16, plane_words(n));
  const u64 first = unit.first_word();
  const u64 past = first + unit.word_count();
  for (u64 begin = first; begin < past;) {
    if (begin > first) commands_.wait();
    throw_if_stopped(control);
    const u64 end = std::min(past, (begin / run + most_threads() / 4) * run);
    launch("tally_table", divide_up(end, run) - begin / run, n, table_, first, begin, end);
    begin = end;
  }
}

Tally Queue::collect() {
  std::vector<Tally> sums(groups_used_);
  sums_.read(0, std::as_writable_bytes(std::span(sums)), commands_);
  Tally total{};
  for (const Tally& sum : sums) total = total + sum;
  return total;
}

void Queue::show_words(const UnitBits& unit, const Control& control) {
  show_words_of(unit, control, [&](u64 i, std::span<u64> words) {
    table_.read(8 * i, std::as_writable_bytes(words), commands_);
  });
}

cl_kernel Queue::kernel_named(const char* name) {
  Owned<cl_kernel>& kernel = kernels_[name];
  if (!kernel) kernel.reset(MATSQ_CL_MADE(clCreateKernel, program_->program.get(), name));
  return kernel.get();
}

void Queue::enqueue(cl_kernel kernel, u32 threads) {
  const u32 groups = divide_up(threads, group_threads());
  if (groups > most_groups) throw std::logic_error("a launch has more groups than sums");
  groups_used_ = std::max(groups_used_, groups);
  const std::size_t local = group_threads();
  const std::size_t global = groups * local;
  cl_event event = nullptr;
  MATSQ_CL_CHECKED(clEnqueueNDRangeKernel, commands_.get(), kernel, 1, nullptr, &global, &local, 0,
                   nullptr, &event);
  commands_.add(event);
  MATSQ_CL_CHECKED(clFlush, commands_.get());
}

}  // namespace matsq::kernels::opencl
