#include "bench/limits/cuda_kernels.hpp"
#include "bench/limits/gpu.hpp"
#include "cuda/pipeline.hpp"

namespace matsq::benchmark {

kernels::Outcome set_random_bits(const kernels::Gpu& gpu, int table_log, u32 rounds) {
  namespace cuda = kernels::cuda;
  return cuda::on_device(gpu.index, [&]() -> kernels::Outcome {
    const cuda::Kernel kernel = cuda::limit_kernel(table_log == shared_table_log);
    const u32 thread_blocks = resident_thread_blocks(kernel);
    const u64 words = kernels::bit(table_log) / 64;
    cuda::Pipeline pipeline;
    u64* table = pipeline.clear_table(words);
    const auto mask = static_cast<u32>(kernels::low_bits(table_log));
    pipeline.launch(kernel, thread_blocks,
                    {table, mask, 0, nullptr});  // allocates, outside the timing

    const cuda::EventTimer timer(pipeline.stream());
    pipeline.launch(kernel, thread_blocks, {table, mask, rounds, nullptr});
    const double seconds = timer.seconds();
    pipeline.launch_tally(kernels::words_unit({6}, 0, words), 0);
    return {pipeline.collect(), seconds};
  });
}

}  // namespace matsq::benchmark
