#include "gpu_limit.hpp"

#include "cuda/pipeline.hpp"
#include "gpu_limit_kernels.hpp"

namespace matsq::benchmark {

kernels::Outcome set_random_bits(const kernels::Gpu& gpu, int table_log, u32 rounds) {
  namespace cuda = kernels::cuda;
  return cuda::on_device(gpu.index, [&]() -> kernels::Outcome {
    const cuda::Kernel kernel = cuda::limit_kernel(table_log == shared_table_log);
    const u32 blocks = resident_blocks(kernel);
    const u64 words = kernels::bit(table_log) / 64;
    cuda::Pipeline pipeline;
    u64* table = pipeline.clear_table(words);
    const auto mask = static_cast<u32>(kernels::low_bits(table_log));
    pipeline.launch(kernel, blocks, {table, mask, 0, nullptr});  // allocates, outside the timing

    const cuda::EventTimer timer(pipeline.stream());
    pipeline.launch(kernel, blocks, {table, mask, rounds, nullptr});
    const double seconds = timer.seconds();
    pipeline.launch_tally(kernels::words_unit({6}, 0, words), 0);
    return {pipeline.collect(), seconds};
  });
}

}  // namespace matsq::benchmark
