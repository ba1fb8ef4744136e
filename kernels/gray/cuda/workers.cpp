#include "cuda/worker.hpp"
#include "gray/batches.hpp"
#include "gray/cuda/kernels.hpp"
#include "gray/gray.hpp"

namespace matsq::kernels::gray {
namespace {

using cuda::thread_blocks_for;

Tally walk_window_on_cuda(cuda::Pipeline& pipeline, const UnitBits& window, Control& control) {
  const int n = window.shape.n;
  const u64 span = window.last - window.first;
  const cuda::Kernel kernel =
      window_kernel(n, span == low_bits(n * n) || window.holds_every_square);
  const u32 resident = resident_thread_blocks(kernel);
  u64* table = pipeline.clear_table(window.word_count());
  const int parts_log = block_log(n) - thread_steps_log(n);
  // Two blocks a thread keep a launch to a fraction of a second.
  const Tally sum = pipeline.walk_in_launches(
      window.piece_count(block_count(n)) << parts_log, 2 * resident * cuda::thread_block_size,
      control, [&](u64 first, u32 count) {
        pipeline.launch(
            kernel, std::min(resident, thread_blocks_for(count)),
            {table, window.first, span, (window.first_piece << parts_log) + first, count, nullptr});
      });
  pipeline.read_probes(window, 0, control);
  if (control.wants_tally) pipeline.launch_tally(window, 0);
  return sum + pipeline.collect();
}

class CudaCorners {
 public:
  explicit CudaCorners(u64 memory_bytes) : memory_bytes_(memory_bytes) {}

  Tally operator()(cuda::Pipeline& pipeline, const UnitBits& unit, Control& control) {
    const int n = unit.shape.n;
    if (n < least_corner_size) return walk_window_on_cuda(pipeline, unit, control);
    const CornerLists& lists = CornerLists::of_size(n);
    pairs_.upload(lists.pairs(), pipeline.stream());
    tails_.upload(lists.tails(), pipeline.stream());
    const u64 half_cache = cuda::device_attribute(cudaDevAttrL2CacheSize) / 2;
    const std::vector<Batch> batches = batches_of(unit, std::min(half_cache, memory_bytes_));
    const CornerProbes probes(n, control.probes);
    Tally sum{};
    for (std::span<const Batch> rest = batches; !rest.empty();) {
      throw_if_stopped(control);
      // The host lists a round while the GPU walks the one before.
      const Round round = take_round(rest, cuda::Pipeline::queue_depth / 2);
      sum = sum + pipeline.collect();
      control.visited = sum.matrices;
      rectangles_.upload(round.rectangles, pipeline.stream());
      for (const ListedBatch& batch : round.batches) {
        launch(pipeline, batch);
        probes.fill(batch, [&](u64 word) { return pipeline.read_words(word, 1)[0]; });
      }
    }
    return sum + pipeline.collect();
  }

 private:
  void launch(cuda::Pipeline& pipeline, const ListedBatch& batch) const {
    u64* const table = pipeline.clear_table(batch.table_words());
    const cuda::Kernel walk = batch_kernel(batch.n, !batch.is_whole());
    const u32 each =
        blocks_a_thread(batch.blocks, resident_thread_blocks(walk) * cuda::thread_block_size);
    pipeline.launch(
        walk, thread_blocks_for(divide_up(batch.blocks, each)),
        {{table, pairs_.data(), tails_.data(), rectangles_.data() + batch.first_rectangle,
          batch.rectangle_count, batch.position_mask(), batch.first(), batch.span()},
         batch.blocks,
         each,
         nullptr});
    const cuda::Kernel tally = batch_tally_kernel(batch.n);
    const auto words = static_cast<u32>(batch.table_words());
    pipeline.launch(
        tally, std::min(resident_thread_blocks(tally), thread_blocks_for(divide_up(words, 16))),
        {table, words, batch.first_corner, nullptr});
  }

  u64 memory_bytes_;
  cuda::DeviceArray<u32> pairs_;
  cuda::DeviceArray<u32> tails_;
  cuda::DeviceArray<Rectangle> rectangles_;
};

}  // namespace

std::unique_ptr<Worker> plain_order::on_cuda(const Gpu& gpu) {
  return cuda::make_worker(gpu, walk_window_on_cuda);
}

std::unique_ptr<Worker> corner_order::on_cuda(const Gpu& gpu) {
  return cuda::make_worker(gpu, CudaCorners(gpu.memory_bytes));
}

}  // namespace matsq::kernels::gray
