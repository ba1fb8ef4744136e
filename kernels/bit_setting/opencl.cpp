#include "bit_setting/bit_setting.hpp"
#include "opencl/queue.hpp"

namespace matsq::kernels {

/// The build makes this from kernels.cl and loop.h.
extern const char* const bit_setting_opencl_source;

}  // namespace matsq::kernels

namespace matsq::kernels::bit_setting {

Loop loop_on_opencl(const Gpu& gpu, int table_log) {
  const auto queue = std::make_shared<opencl::Queue>(gpu, bit_setting_opencl_source);
  const u32 shared_bytes = shared_bytes_of(table_log);
  if (shared_bytes > 0 && !queue->fits("set_bits", shared_bytes)) {
    throw DeviceError("its table does not fit shared memory");
  }
  const auto run = [=](u32 rounds) -> Outcome {
    queue->use_kernels(shared_bytes);
    queue->commands().restart_clock();
    const u32 threads = queue->resident_groups() * queue->group_threads();
    if (shared_bytes > 0) {
      queue->launch("set_bits", threads, rounds);
      return {queue->collect(), queue->commands().seconds()};
    }
    const UnitBits words = words_unit({6}, 0, bit(table_log) / 64);
    const opencl::Buffer& table = queue->clear_table(words.word_count());
    queue->commands().restart_clock();
    queue->launch("set_bits", 4 * threads, table, static_cast<u32>(words.last), rounds);
    const double seconds = queue->commands().seconds();
    queue->launch_tally(words, {});
    return {queue->collect(), seconds};
  };
  return [=](u32 rounds) { return result_of_watched(gpu, [&] { return run(rounds); }); };
}

}  // namespace matsq::kernels::bit_setting
