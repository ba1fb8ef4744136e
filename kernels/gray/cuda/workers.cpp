// Method gray on CUDA: the host's side. A launch must end well inside a display's watchdog, so both
// orders go in bounded launches, which queue up while the GPU works.
#include "cuda/worker.hpp"
#include "gray/cuda/kernels.hpp"
#include "gray/gray.hpp"
#include "gray/on_chip/lists.hpp"
#include "gray/plain_walk.hpp"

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

class CudaCorners {
 public:
  explicit CudaCorners(u64 offered_bytes) : offered_bytes_(offered_bytes) {}

  Outcome operator()(cuda::Pipeline& pipeline, const UnitBits& unit, Control& control) {
    if (unit.shape.n < chip_n) return walk_window_on_cuda(pipeline, unit, control);
    if (table_bytes_ == 0) prepare(pipeline.stream());
    const WantedWords wanted(unit, control);
    Tally sum{};
    for (const CornerRun& run : corner_runs(unit)) {
      const cuda::Kernel kernel = chip_kernel(table_bytes_, !run.is_whole(chip_n));
      const u32 resident = resident_thread_blocks(kernel);
      workspaces_.reserve(resident);
      const u32 most = resident * (wanted.has_any() ? 1 : corners_a_thread_block);
      for (u32 done = 0; done < run.corners; done += most) {
        throw_if_stopped(control);
        const u32 first = run.first_corner + done;
        const u32 count = std::min(most, run.corners - done);
        pipeline.launch(kernel, std::min(resident, count),
                        {{families_.data(), tails_.data(), tails_by_square_.data(),
                          workspaces_.data(), static_cast<u32>(chip_lists().families.size()), first,
                          count, run.first_word, run.end_word, wanted.has_any()},
                         nullptr});
        wanted.take_from_device(run, first, count, [&](u32 i, std::span<u64> words) {
          workspaces_.download<u64>(words, i, pipeline.stream());
        });
        pipeline.report_now_and_then(sum, control);
      }
    }
    return {.tally = sum + pipeline.collect(), .chip_bytes = table_bytes_};
  }

 private:
  /// Some tens of milliseconds, and enough that heavy and light corners even out.
  static constexpr u32 corners_a_thread_block = 128;

  void prepare(const cuda::Stream& stream) {
    families_.upload(chip_lists().families, stream);
    tails_.upload(chip_lists().tails, stream);
    tails_by_square_.upload(chip_lists().tails_by_square, stream);
    table_bytes_ = first_fitting_table(offered_bytes_, [](u32 bytes) {
      const cuda::Kernel kernel = chip_kernel(bytes, false);
      return cuda::fitting_thread_blocks(kernel.address(), kernel.threads, bytes) > 0;
    });
  }

  u64 offered_bytes_;
  u32 table_bytes_ = 0;
  cuda::DeviceArray<Family> families_;
  cuda::DeviceArray<Tail> tails_;
  cuda::DeviceArray<u32> tails_by_square_;
  cuda::DeviceArray<Workspace> workspaces_;
};

}  // namespace

std::unique_ptr<Worker> plain_order::on_cuda(const Gpu& gpu) {
  return cuda::make_worker(gpu, walk_window_on_cuda);
}

std::unique_ptr<Worker> corner_order::on_cuda(const Gpu& gpu) {
  return cuda::make_worker(gpu, CudaCorners(gpu.chip_bytes));
}

}  // namespace matsq::kernels::gray
