#include "bit_setting/bit_setting.hpp"
#include "bit_setting/kernels.hpp"
#include "cuda/pipeline.hpp"

namespace matsq::kernels::bit_setting {

Loop loop_on_cuda(const Gpu& gpu, int table_log) {
  return [=](u32 rounds) {
    return cuda::on_device(gpu, [&]() -> Outcome {
      const cuda::Kernel kernel = cuda::bit_setting_kernel(shared_bytes_of(table_log));
      const u32 grid = resident_thread_blocks(kernel);
      const u64 words = bit(table_log) / 64;
      cuda::Pipeline pipeline;
      u64* table = pipeline.clear_table(words);
      const auto mask = static_cast<u32>(low_bits(table_log));
      pipeline.launch(kernel, grid, {table, mask, 0, nullptr});  // allocates, outside the timing

      const cuda::EventTimer timer(pipeline.stream());
      pipeline.launch(kernel, grid, {table, mask, rounds, nullptr});
      const double seconds = timer.seconds();
      pipeline.launch_tally(words_unit({6}, 0, words), 0);
      return {pipeline.collect(), seconds};
    });
  };
}

}  // namespace matsq::kernels::bit_setting
