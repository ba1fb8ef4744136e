// Method gray on OpenCL: the host's side. Devices differ a thousandfold in speed, so both orders go
// in launches that are sized by the pace so far.
#include "gray/gray.hpp"
#include "gray/plain_walk.hpp"
#include "gray/shared_memory/driver.hpp"
#include "gray/shared_memory/lists.hpp"
#include "opencl/queue.hpp"

namespace matsq::kernels {

/// The build makes this from kernels.cl and the files named *.h.
extern const char* const gray_opencl_source;

namespace gray {
namespace {

Outcome walk_window_on_opencl(opencl::Queue& queue, const UnitBits& window, Control& control) {
  const int n = window.shape.n;
  queue.use_kernels();
  const opencl::Buffer& table = queue.clear_table(window.word_count());
  if (control.is_walk_only) queue.commands().restart_clock();
  const int parts_log = block_log(n) - thread_steps_log(n);
  queue.run_paced(window.piece_count(block_count(n)) << parts_log, bit(thread_steps_log(n)),
                  control, [&](u64 first, u32 count) {
                    queue.launch("walk_window", count, n, table, window.first,
                                 window.last - window.first,
                                 (window.first_piece << parts_log) + first, count);
                  });
  queue.show_words(window, control);
  if (!control.is_walk_only) queue.launch_tally(window, control);
  return {queue.collect()};
}

class OpenClCorners final : public CornerDevice {
 public:
  explicit OpenClCorners(const Gpu& gpu) : driver_(gpu) {}

  Outcome operator()(opencl::Queue& queue, const UnitBits& unit, Control& control) {
    if (unit.shape.n < shared_memory_n) return walk_window_on_opencl(queue, unit, control);
    queue_ = &queue;
    if (!has_lists_) upload_lists();
    return driver_.run(*this, unit, control);
  }

  bool fits(u32 table_bytes) override {
    return queue_->fits(whole_kernel, table_bytes) && queue_->fits(cut_kernel, table_bytes);
  }

  u32 resident_thread_blocks(u32 /*table_bytes*/, bool /*is_cut*/) override {
    return queue_->resident_groups();
  }

  Tally run(const CornerLaunch& launch) override {
    const CornerRun& corners = launch.run;
    opencl::Commands& commands = queue_->commands();
    workspaces_.reserve(launch.thread_blocks * sizeof(Workspace), commands);
    kept_words_.reserve(launch.keeps_words ? corners.corners * corner_bytes : 8, commands);
    corners_taken_.fill_with_zeros(8, commands);
    queue_->use_kernels(launch.table_bytes);
    queue_->launch(corners.is_whole(shared_memory_n) ? whole_kernel : cut_kernel,
                   launch.thread_blocks * queue_->group_threads(), families_, tails_,
                   tails_by_square_, workspaces_, corners_taken_, kept_words_,
                   static_cast<u32>(corner_lists_for_gpu().families.size()), corners.first_corner,
                   corners.corners, launch.most_taken, corners.first_word, corners.end_word,
                   u32{launch.keeps_words});
    return queue_->collect();
  }

  void read_words(u32 first, std::span<u64> words) override {
    kept_words_.read(first * corner_bytes, std::as_writable_bytes(words), queue_->commands());
  }

 private:
  static constexpr const char* whole_kernel = "walk_whole_corners";
  static constexpr const char* cut_kernel = "walk_cut_corners";

  void upload_lists() {
    const GpuCornerLists& lists = corner_lists_for_gpu();
    families_.write(std::as_bytes(std::span(lists.families)), queue_->commands());
    tails_.write(std::as_bytes(std::span(lists.tails)), queue_->commands());
    tails_by_square_.write(std::as_bytes(std::span(lists.tails_by_square)), queue_->commands());
    has_lists_ = true;
  }

  CornerDriver driver_;
  opencl::Queue* queue_ = nullptr;
  bool has_lists_ = false;
  opencl::Buffer families_;
  opencl::Buffer tails_;
  opencl::Buffer tails_by_square_;
  opencl::Buffer workspaces_;
  opencl::Buffer corners_taken_;
  opencl::Buffer kept_words_;
};

}  // namespace

std::unique_ptr<Worker> plain_order::on_opencl(const Gpu& gpu) {
  return opencl::make_worker(gpu, gray_opencl_source, walk_window_on_opencl);
}

std::unique_ptr<Worker> corner_order::on_opencl(const Gpu& gpu) {
  return opencl::make_worker(gpu, gray_opencl_source, OpenClCorners(gpu));
}

}  // namespace gray
}  // namespace matsq::kernels
