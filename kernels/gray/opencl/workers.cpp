// Method gray on OpenCL: the host's side. Devices differ a thousandfold in speed, so both orders go
// in launches that the queue sizes by the pace so far.
#include <array>

#include "gray/gray.hpp"
#include "gray/on_chip/lists.hpp"
#include "gray/plain_walk.hpp"
#include "opencl/queue.hpp"

namespace matsq::kernels {

/// The build makes this from kernels.cl and the files named *.h.
extern const char* const gray_opencl_source;

namespace gray {
namespace {

Outcome walk_window_on_opencl(opencl::Queue& queue, const UnitBits& window, Control& control) {
  const int n = window.shape.n;
  queue.begin_unit(n);
  const opencl::Buffer& table = queue.clear_table(window.word_count());
  if (control.is_walk_only) queue.restart_clock();
  const int parts_log = block_log(n) - thread_steps_log(n);
  queue.run_paced(window.piece_count(block_count(n)) << parts_log, bit(thread_steps_log(n)),
                  queue.most_threads(), control, [&](u64 first, u32 count) {
                    queue.launch("walk_window", count, table, window.first,
                                 window.last - window.first,
                                 (window.first_piece << parts_log) + first, count);
                  });
  queue.show_words(window, control);
  if (!control.is_walk_only) queue.launch_tally(window, control);
  return {queue.collect()};
}

class OpenClCorners {
 public:
  explicit OpenClCorners(const Gpu& gpu)
      : offered_bytes_(gpu.chip_bytes), corners_a_group_(gpu.has_short_loops ? 1 : 16) {}

  Outcome operator()(opencl::Queue& queue, const UnitBits& unit, Control& control) {
    if (unit.shape.n < chip_n) return walk_window_on_opencl(queue, unit, control);
    if (table_bytes_ == 0) prepare(queue);
    queue.begin_unit(chip_n, table_bytes_);
    const WantedWords wanted(unit, control);
    const u32 groups = queue.resident_groups();
    const u32 most = groups * (wanted.has_any() ? 1 : corners_a_group_);
    for (const CornerRun& run : corner_runs(unit)) {
      const char* const kernel = kernels[run.is_whole(chip_n) ? 0 : 1];
      queue.run_paced(
          run.corners, bit(corner_bits_log(chip_n)), most, control, [&](u64 done, u32 count) {
            const auto first = static_cast<u32>(run.first_corner + done);
            queue.launch(kernel, std::min(groups, count) * queue.group_threads(), families_, tails_,
                         tails_by_square_, workspaces_,
                         static_cast<u32>(chip_lists().families.size()), first, count,
                         run.first_word, run.end_word, u32{wanted.has_any()});
            wanted.take_from_device(run, first, count, [&](u32 i, std::span<u64> words) {
              queue.read(workspaces_, i * sizeof(Workspace), std::as_writable_bytes(words));
            });
          });
    }
    return {.tally = queue.collect(), .chip_bytes = table_bytes_};
  }

 private:
  static constexpr std::array kernels{"walk_whole_corners", "walk_cut_corners"};

  void prepare(opencl::Queue& queue) {
    queue.upload<Family>(families_, chip_lists().families);
    queue.upload<Tail>(tails_, chip_lists().tails);
    queue.upload<u32>(tails_by_square_, chip_lists().tails_by_square);
    queue.reserve(workspaces_, queue.resident_groups() * sizeof(Workspace));
    table_bytes_ = first_fitting_table(offered_bytes_, [&](u32 bytes) {
      return std::ranges::all_of(
          kernels, [&](const char* kernel) { return queue.fits(kernel, chip_n, bytes); });
    });
  }

  u64 offered_bytes_;
  u32 corners_a_group_;
  u32 table_bytes_ = 0;
  opencl::Buffer families_;
  opencl::Buffer tails_;
  opencl::Buffer tails_by_square_;
  opencl::Buffer workspaces_;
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
