#include "gray/batches.hpp"
#include "gray/gray.hpp"
#include "opencl/queue.hpp"

namespace matsq::kernels {

/// The build makes this from kernels.cl and the files named *.h.
extern const char* const gray_opencl_source;

namespace gray {
namespace {

Tally walk_window_on_opencl(opencl::Queue& queue, const UnitBits& window, Control& control) {
  const int n = window.shape.n;
  queue.begin_unit(n);
  const opencl::Buffer& table = queue.clear_table(window.word_count());
  const int parts_log = block_log(n) - thread_steps_log(n);
  queue.run_paced(window.piece_count(block_count(n)) << parts_log, bit(thread_steps_log(n)),
                  queue.most_threads(), control, [&](u64 first, u32 count) {
                    queue.launch("walk_window", count, table, window.first,
                                 window.last - window.first,
                                 (window.first_piece << parts_log) + first, count);
                  });
  for (Probe& probe : control.probes)
    probe.word = queue.read_word(probe.index - window.first_word());
  if (control.wants_tally) queue.launch_tally(window, control);
  return queue.collect();
}

class OpenClCorners {
 public:
  explicit OpenClCorners(const Gpu& gpu) : gpu_(gpu), queue_(gpu, gray_opencl_source) {}

  Tally operator()(const UnitBits& unit, Control& control) {
    const int n = unit.shape.n;
    if (n < least_corner_size) return walk_window_on_opencl(queue_, unit, control);
    queue_.begin_unit(n);
    queue_.upload(pairs_, CornerLists::of_size(n).pairs());
    queue_.upload(tails_, CornerLists::of_size(n).tails());
    const std::vector<Batch> batches =
        batches_of(unit, std::min(queue_.cache_bytes(), gpu_.memory_bytes));
    const CornerProbes probes(n, control.probes);
    for (std::span<const Batch> rest = batches; !rest.empty();) {
      // The cores of a CPU share no fast cache, so each should stay in one corner.
      const Round round = gpu_.is_cpu ? take_round(rest, 1, 0) : take_round(rest, 32);
      queue_.upload<Rectangle>(rectangles_, round.rectangles);
      for (const ListedBatch& batch : round.batches) {
        launch(batch, control);
        probes.fill(batch, [&](u64 word) { return queue_.read_word(word); });
      }
    }
    return queue_.collect();
  }

 private:
  void launch(const ListedBatch& batch, Control& control) {
    // Mesa's llvmpipe ends a thread after 65,535 turns of its loops.
    constexpr u32 most_turns = 512;
    const opencl::Buffer& table = queue_.clear_table(batch.table_words());
    const u32 threads = queue_.resident_threads();
    queue_.run_paced(batch.blocks / 2, 32, threads * most_turns, control,
                     [&](u64 first, u32 count) {
                       const auto begin = static_cast<u32>(2 * first);
                       const u32 each = blocks_a_thread(2 * count, threads);
                       queue_.launch("walk_batch", divide_up(2 * count, each), table, pairs_,
                                     tails_, rectangles_, batch.first_rectangle,
                                     batch.rectangle_count, batch.position_mask(), batch.first(),
                                     batch.span(), begin, begin + 2 * count, each);
                     });
    const auto words = static_cast<u32>(batch.table_words());
    queue_.launch("tally_batch", words / std::min<u32>(16, plane_words(batch.n)), table, words,
                  batch.first_corner);
  }

  Gpu gpu_;
  opencl::Buffer pairs_;
  opencl::Buffer tails_;
  opencl::Buffer rectangles_;
  opencl::Queue queue_;
};

}  // namespace

std::unique_ptr<Worker> plain_order::on_opencl(const Gpu& gpu) {
  return make_timed_worker([queue = opencl::Queue(gpu, gray_opencl_source)](
                               const UnitBits& unit, Control& control) mutable {
    return walk_window_on_opencl(queue, unit, control);
  });
}

std::unique_ptr<Worker> corner_order::on_opencl(const Gpu& gpu) {
  return make_timed_worker(OpenClCorners(gpu));
}

}  // namespace gray
}  // namespace matsq::kernels
