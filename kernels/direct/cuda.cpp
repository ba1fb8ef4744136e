#include "cuda/worker.hpp"
#include "direct/direct.hpp"
#include "direct/kernels.hpp"
#include "direct/walk.hpp"

namespace matsq::kernels::cuda {
namespace {

Tally tally_window(Pipeline& pipeline, const UnitBits& unit, DirectArguments arguments) {
  if (unit.powers.q == 2) {
    pipeline.launch_tally(unit, 0);
    return pipeline.collect();
  }
  constexpr u64 bits_per_launch = bit(32);
  const Kernel tally = direct_tally_kernel(unit.shape.n);
  for (u64 first = unit.first; first <= unit.last; first += bits_per_launch) {
    arguments.table = pipeline.table() + (first - unit.first) / 64;
    arguments.first = first;
    arguments.last = std::min(unit.last, first + bits_per_launch - 1);
    pipeline.launch(tally, resident_blocks(tally), arguments);
  }
  return pipeline.collect();
}

Outcome run_direct_window(Pipeline& pipeline, const UnitBits& unit, Control& control) {
  const int n = unit.shape.n;
  const Field field = field_of(unit.powers);
  DeviceArray<u8> tables;
  tables.upload({field.tables, field.table_bytes()}, pipeline.stream());
  DirectArguments arguments{
      unit.powers, pipeline.clear_table(unit.word_count()), unit.first, unit.last, 0, 0, nullptr};
  arguments.powers.field_tables = tables.data();

  // A few blocks a thread keep a launch to a fraction of a second.
  const Kernel walk = direct_kernel(n, unit.powers);
  Tally visits = pipeline.walk_in_launches(unit.block_count(direct_block_count(n, unit.powers)),
                                           4 * resident_blocks(walk) * block_threads, control,
                                           [&](u64 first, u32 count) {
                                             arguments.first_block = unit.first_block + first;
                                             arguments.block_count = count;
                                             pipeline.launch(walk, blocks_for(count), arguments);
                                           });
  visits = visits + pipeline.collect();
  pipeline.read_probes(unit, 0, control);

  Outcome outcome{.tally = tally_window(pipeline, unit, arguments), .rejected = visits.squares};
  outcome.tally.matrices = visits.matrices - outcome.rejected;
  if (unit.powers.ring != Ring::field) outcome.tally.invertible_squares = 0;
  return outcome;
}

}  // namespace
}  // namespace matsq::kernels::cuda

namespace matsq::kernels {

std::unique_ptr<Worker> direct::on_cuda(const Gpu& gpu) {
  return cuda::make_worker(gpu, cuda::run_direct_window);
}

}  // namespace matsq::kernels
