// Method direct on CUDA: the host's side. A whole walk would outlast a display's watchdog, so it
// goes in short launches into one window, which is then tallied.
#include "cuda/worker.hpp"
#include "direct/direct.hpp"
#include "direct/kernels.hpp"
#include "direct/walk.hpp"

namespace matsq::kernels::direct {
namespace {

Tally tally_window(cuda::Pipeline& pipeline, const UnitBits& unit, Arguments arguments) {
  if (unit.powers.are_over_gf2()) {
    pipeline.launch_tally(unit, 0);
    return pipeline.collect();
  }
  constexpr u64 bits_per_launch = bit(32);
  const cuda::Kernel tally = window_tally_kernel(unit.shape.n, unit.powers.ring);
  for (u64 first = unit.first; first <= unit.last; first += bits_per_launch) {
    arguments.table = pipeline.table() + (first - unit.first) / 64;
    arguments.first = first;
    arguments.last = std::min(unit.last, first + bits_per_launch - 1);
    pipeline.launch(tally, cuda::resident_thread_blocks(tally), arguments);
  }
  return pipeline.collect();
}

Outcome run_window(cuda::Pipeline& pipeline, const UnitBits& unit, Control& control) {
  const int n = unit.shape.n;
  const Field field = field_of(unit.powers);
  cuda::DeviceArray<u8> tables;
  tables.upload({field.tables, field.table_bytes()}, pipeline.stream());
  cuda::DeviceArray<u64> rejected;
  rejected.fill_with_zeros(1, pipeline.stream());
  Arguments arguments{unit.powers,
                      pipeline.clear_table(unit.word_count()),
                      unit.first,
                      unit.last,
                      0,
                      0,
                      rejected.data(),
                      nullptr};
  arguments.powers.field_tables = tables.data();

  // A few strips a thread keep a launch to a fraction of a second.
  const cuda::Kernel walk = walk_kernel(n, unit.powers);
  Tally visits =
      pipeline.walk_in_launches(unit.piece_count(strip_count(n, unit.powers)),
                                4 * cuda::resident_thread_blocks(walk) * cuda::thread_block_size,
                                control, [&](u64 first, u32 count) {
                                  arguments.first_strip = unit.first_piece + first;
                                  arguments.strip_count = count;
                                  pipeline.launch(walk, cuda::thread_blocks_for(count), arguments);
                                });
  visits = visits + pipeline.collect();
  pipeline.show_words(unit, 0, control);

  Outcome outcome{tally_window(pipeline, unit, arguments)};
  rejected.download({&outcome.rejected, 1}, 0, pipeline.stream());
  outcome.tally.matrices = visits.matrices - outcome.rejected;
  return outcome;
}

}  // namespace
std::unique_ptr<Worker> on_cuda(const Gpu& gpu) { return cuda::make_worker(gpu, run_window); }

}  // namespace matsq::kernels::direct
