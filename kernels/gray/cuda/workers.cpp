// Method gray on CUDA: the host's side. A launch must end well inside a display's watchdog, so both
// orders go in bounded launches.
#include "cuda/worker.hpp"
#include "gray/cuda/kernels.hpp"
#include "gray/gray.hpp"
#include "gray/plain_walk.hpp"
#include "gray/shared_memory/driver.hpp"
#include "gray/shared_memory/lists.hpp"

namespace matsq::kernels::gray {
namespace {

using cuda::thread_blocks_for;

Outcome walk_window_on_cuda(cuda::Pipeline& pipeline, const UnitBits& window, Control& control) {
  const int n = window.shape.n;
  const u64 span = window.last - window.first;
  const cuda::Kernel kernel =
      window_kernel(n, span == low_bits(n * n) || window.holds_every_square);
  const u32 resident = resident_thread_blocks(kernel);
  u64* table = pipeline.clear_table(window.word_count());
  std::optional<cuda::EventTimer> timer;
  if (control.is_walk_only) timer.emplace(pipeline.stream());
  const int parts_log = block_log(n) - thread_steps_log(n);
  // Two blocks a thread keep a launch to a fraction of a second.
  const Tally sum = pipeline.walk_in_launches(
      window.piece_count(block_count(n)) << parts_log, 2 * resident * cuda::thread_block_size,
      control, [&](u64 first, u32 count) {
        pipeline.launch(
            kernel, std::min(resident, thread_blocks_for(count)),
            {table, window.first, span, (window.first_piece << parts_log) + first, count, nullptr});
      });
  const double seconds = timer ? timer->seconds() : 0;
  pipeline.show_words(window, 0, control);
  if (!control.is_walk_only) pipeline.launch_tally(window, 0);
  return {sum + pipeline.collect(), seconds};
}

class CudaCorners final : public CornerDevice {
 public:
  explicit CudaCorners(const Gpu& gpu) : driver_(gpu) {}

  Outcome operator()(cuda::Pipeline& pipeline, const UnitBits& unit, Control& control) {
    if (unit.shape.n < shared_memory_n) return walk_window_on_cuda(pipeline, unit, control);
    pipeline_ = &pipeline;
    if (!has_lists_) upload_lists();
    return driver_.run(*this, unit, control);
  }

  bool fits(u32 table_bytes) override {
    return cuda::fitting_thread_blocks(corner_kernel(table_bytes, false)) > 0;
  }

  u32 resident_thread_blocks(u32 table_bytes, bool is_cut) override {
    return cuda::resident_thread_blocks(kernel_for(table_bytes, is_cut));
  }

  Tally run(const CornerLaunch& launch) override {
    const CornerRun& corners = launch.run;
    workspaces_.reserve(launch.thread_blocks);
    if (launch.keeps_words) {
      kept_words_.reserve(u64{corners.corners} * corner_words(shared_memory_n));
    }
    corners_taken_.fill_with_zeros(1, pipeline_->stream());
    const CornerParameters arguments{families_.data(),
                                     tails_.data(),
                                     tails_by_square_.data(),
                                     workspaces_.data(),
                                     corners_taken_.data(),
                                     kept_words_.data(),
                                     static_cast<u32>(corner_lists_for_gpu().families.size()),
                                     corners.first_corner,
                                     corners.corners,
                                     launch.most_taken,
                                     corners.first_word,
                                     corners.end_word,
                                     launch.keeps_words};
    pipeline_->launch(kernel_for(launch.table_bytes, !corners.is_whole(shared_memory_n)),
                      launch.thread_blocks, {arguments, nullptr});
    return pipeline_->collect();
  }

  void read_words(u32 first, std::span<u64> words) override {
    kept_words_.download(words, u64{first} * corner_words(shared_memory_n), pipeline_->stream());
  }

 private:
  static cuda::Kernel<CornerArguments> kernel_for(u32 table_bytes, bool is_cut) {
    const cuda::Kernel usual = corner_kernel(table_bytes, is_cut);
    if (is_cut || table_bytes != medium_shared_table) return usual;
    const u32 wide_ones = cuda::fitting_thread_blocks(wide_corner_kernel());
    return wide_ones == cuda::fitting_thread_blocks(usual) ? wide_corner_kernel() : usual;
  }

  void upload_lists() {
    families_.upload(corner_lists_for_gpu().families, pipeline_->stream());
    tails_.upload(corner_lists_for_gpu().tails, pipeline_->stream());
    tails_by_square_.upload(corner_lists_for_gpu().tails_by_square, pipeline_->stream());
    has_lists_ = true;
  }

  CornerDriver driver_;
  cuda::Pipeline* pipeline_ = nullptr;
  bool has_lists_ = false;
  cuda::DeviceArray<Family> families_;
  cuda::DeviceArray<Tail> tails_;
  cuda::DeviceArray<u32> tails_by_square_;
  cuda::DeviceArray<Workspace> workspaces_;
  cuda::DeviceArray<u32> corners_taken_;
  cuda::DeviceArray<u64> kept_words_;
};

}  // namespace

std::unique_ptr<Worker> plain_order::on_cuda(const Gpu& gpu) {
  return cuda::make_worker(gpu, walk_window_on_cuda);
}

std::unique_ptr<Worker> corner_order::on_cuda(const Gpu& gpu) {
  return cuda::make_worker(gpu, CudaCorners(gpu));
}

}  // namespace matsq::kernels::gray
