#include "bench/limits/cuda_kernels.hpp"
#include "bench/limits/gpu.hpp"
#include "cuda/pipeline.hpp"

namespace matsq::benchmark {

BareLoop bare_loop_on_cuda(const kernels::Gpu& gpu, int table_log) {
  namespace cuda = kernels::cuda;
  return [=](u32 rounds) {
    return cuda::on_device(gpu.index, [&]() -> kernels::Outcome {
      const cuda::Kernel kernel = cuda::limit_kernel(chip_bytes_of(table_log));
      const u32 grid = resident_thread_blocks(kernel);
      const u64 words = kernels::bit(table_log) / 64;
      cuda::Pipeline pipeline;
      u64* table = pipeline.clear_table(words);
      const auto mask = static_cast<u32>(kernels::low_bits(table_log));
      pipeline.launch(kernel, grid, {table, mask, 0, nullptr});  // allocates, outside the timing

      const cuda::EventTimer timer(pipeline.stream());
      pipeline.launch(kernel, grid, {table, mask, rounds, nullptr});
      const double seconds = timer.seconds();
      pipeline.launch_tally(kernels::words_unit({6}, 0, words), 0);
      return {pipeline.collect(), seconds};
    });
  };
}

}  // namespace matsq::benchmark
