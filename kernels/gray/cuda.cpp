#include <algorithm>

#include "cuda/worker.hpp"
#include "gray/gray.hpp"
#include "gray/kernels.hpp"
#include "gray/plain_walk.hpp"

namespace matsq::kernels {
namespace {

Tally walk_window_on_cuda(cuda::Pipeline& pipeline, const UnitBits& window, Control& control) {
  using cuda::block_threads;
  const int n = window.shape.n;
  const u64 span = window.last - window.first;
  const cuda::Kernel kernel = cuda::gray_kernel(n, span == low_bits(n * n));
  const u32 resident = resident_blocks(kernel);
  // Two blocks a thread keep a launch to a fraction of a second.
  const u64 per_launch = u64{2} * resident * block_threads;
  u64* table = pipeline.clear_table(window.word_count());
  const int parts_log = gray_block_log(n) - cuda::gray_steps_log(n);
  const u64 begin = window.first_block << parts_log;
  const u64 end = begin + (window.block_count(gray_block_count(n)) << parts_log);
  Tally sum{};
  for (u64 first = begin; first < end; first += per_launch) {
    throw_if_stopped(control);
    const auto count = static_cast<u32>(std::min(per_launch, end - first));
    pipeline.launch(kernel, std::min(resident, (count + block_threads - 1) / block_threads),
                    {table, window.first, span, first, count, nullptr});
    pipeline.report_now_and_then(sum, control);
  }
  pipeline.read_probes(window, 0, control);
  if (control.wants_tally) pipeline.launch_tally(window, 0);
  return sum + pipeline.collect();
}

}  // namespace

std::unique_ptr<Worker> gray::on_cuda(const Gpu& gpu) {
  return cuda::make_worker(gpu, walk_window_on_cuda);
}

}  // namespace matsq::kernels
