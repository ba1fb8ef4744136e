#include "cuda/global_slices.hpp"

#include <algorithm>

namespace matsq::kernels::cuda {
namespace {

constexpr u64 max_group_slices = 256;

/// The first piece of `rest` that one launch can take: whole slices, or a part of one.
Unit next_part(const Unit& rest, u64 most_slices) {
  const int log = slice_log(rest.shape);
  const u64 inside = low_bits(log);
  const u64 whole_slices = rest.slice_count() - ((rest.last & inside) == inside ? 0 : 1);
  Unit part = rest;
  if ((rest.first & inside) != 0 || whole_slices == 0 || log < 6) {
    part.last = std::min(rest.last, rest.first | inside);
  } else {
    part.last = rest.first + (std::min(whole_slices, most_slices) << log) - 1;
  }
  return part;
}

}  // namespace

void GlobalSlices::Group::start(const Unit& part, Seeds seeds) {
  const int log = slice_log(part.shape);
  const auto slices = static_cast<u32>(part.slice_count());
  const u32 resident = global_slice_kernel(part.shape).resident_blocks();
  const u32 useful = (seeds.batches + block_warps - 1) / block_warps;
  grid = dim3(std::clamp(resident / slices, 1U, useful), slices);
  cursors.fill_with_zeros(u64{grid.x} * grid.y * block_threads, pipeline.stream());
  u64* tables = pipeline.clear_table(((u64{slices} << log) + 63) / 64);

  const auto first = static_cast<u32>(part.first & low_bits(log));
  const auto last = static_cast<u32>(part.last & low_bits(log));
  arguments = {seeds,        part.shape, part.first_slice(), first,
               last - first, tables,     cursors.data(),     nullptr};
  unit = part;
  launch();
}

void GlobalSlices::Group::launch() {
  pipeline.launch(global_slice_kernel(unit->shape), grid, arguments);
  // Nearly every group ends in one launch, so the tally is queued at once and dropped otherwise.
  pipeline.launch_tally(*unit, arguments.first / 64);
}

void GlobalSlices::Group::advance(Tally& total, const Control& control) {
  const Partial result = pipeline.collect();
  if (result.unfinished != 0) {
    total.matrices += result.tally.matrices;
    launch();
    return;
  }
  total = total + result.tally;
  pipeline.read_probes(*unit, arguments.first / 64, control);
  unit.reset();
}

Tally GlobalSlices::run(const Unit& unit, Seeds seeds, Control& control) {
  const u64 cache_bits = u64{8} * static_cast<u64>(device_attribute(cudaDevAttrL2CacheSize));
  const u64 group_slices =
      std::clamp<u64>((cache_bits / 4) >> slice_log(unit.shape), 1, max_group_slices);
  for (Group& group : groups_) {
    group.pipeline.collect();  // drops what a stopped unit left behind
    group.unit.reset();
  }

  Tally total{};
  std::optional<Unit> rest = unit;
  while (rest || groups_[0].unit || groups_[1].unit) {
    for (Group& group : groups_) {
      throw_if_stopped(control);
      if (group.unit) group.advance(total, control);
      control.visited = total.matrices;
      if (group.unit || !rest) continue;
      const Unit part = next_part(*rest, group_slices);
      group.start(part, seeds);
      rest->first = part.last + 1;
      if (part.last == unit.last) rest.reset();
    }
  }
  return total;
}

}  // namespace matsq::kernels::cuda
