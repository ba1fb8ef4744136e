#include "sliced/cuda/shared_slices.hpp"

#include "sliced/passes.hpp"

namespace matsq::kernels::sliced {
namespace {

/// A slice is heavy if it has over an eighth of what a multiprocessor does in a launch. It would
/// keep the others waiting.
constexpr u64 heavy_slices_a_launch = 8;

SearchMemory::Capacity capacity_for(Shape shape) {
  // Every choice of every stem of a slice with k <= 3 fits.
  if (shape.n < PassShape::n) return {512, 2048, patch_lists(shape)};
  // Every stem, and two patches for each of full rank. Only the heaviest slices have more.
  return {4096, 5120, odd_long_list + 1};
}

}  // namespace

Outcome SharedSlices::run(cuda::Pipeline& pipeline, const UnitBits& unit, Control& control,
                          const RunHeavy& run_heavy) {
  assert(unit.portions.is_all());
  assert(unit.word_count() == unit.slice_count() * (bit(slice_log(unit.shape)) / 64));
  const cuda::Stream& stream = pipeline.stream();
  const cuda::Kernel kernel = shared_slice_kernel(unit.shape, gpu_.shared_bytes).value();
  const bool has_passes = unit.shape.n == PassShape::n;
  const SearchMemory::Capacity capacity = capacity_for(unit.shape);
  const u64 waiting = has_passes ? waiting_words(kernel.dynamic_shared_bytes) : 0;
  const u64 affordable = std::max<u64>(1, bytes_ / (capacity.bytes() + 8 * waiting));
  const auto thread_blocks = static_cast<u32>(
      std::min<u64>({cuda::resident_thread_blocks(kernel), affordable, unit.slice_count()}));
  const u64 multiprocessors = std::min<u64>(gpu_.multiprocessors, thread_blocks);

  const std::span<Probe> probes = probes_within(control, unit.first_word(), unit.word_count());
  probes_.upload(probes, stream);
  waiting_.reserve(waiting * thread_blocks);
  // Each thread block may take one more slice when the launch has nearly done its share.
  heavy_slices_.reserve(heavy_slices_a_launch * multiprocessors + thread_blocks);
  counters_.reserve(1);
  SharedSliceArguments arguments{
      .space = search_memory_.prepare(unit.shape, capacity, thread_blocks, stream),
      .first_slice = unit.first_slice(),
      .slice_count = static_cast<u32>(unit.slice_count()),
      .counters = counters_.data(),
      .work_limit = gpu_.launch_matrices * multiprocessors,
      .probes = probes_.data(),
      .probe_count = static_cast<u32>(probes.size()),
      .waiting = waiting_.data(),
      .most_roots = divide_up(gpu_.launch_matrices, heavy_slices_a_launch),
      .heavy_slices = heavy_slices_.data(),
      .partials = nullptr};

  Tally sum{};
  std::vector<u64> heavy;
  while (arguments.slice_count > 0) {
    throw_if_stopped(control);
    counters_.fill_with_zeros(1, stream);
    pipeline.launch(kernel, thread_blocks, arguments);
    sum = sum + pipeline.collect();
    control.visited = sum.matrices;
    SliceCounters counted{};
    counters_.download({&counted, 1}, 0, stream);
    heavy.resize(heavy.size() + counted.heavy_slices);
    heavy_slices_.download(std::span(heavy).last(counted.heavy_slices), 0, stream);
    const u64 taken = std::min<u64>(counted.slices_taken, arguments.slice_count);
    if (taken == 0) throw DeviceError("a launch took no slice");
    arguments.first_slice += taken;
    arguments.slice_count -= taken;
  }
  probes_.download(probes, 0, stream);

  for (const u64 slice : heavy) {
    sum = sum + run_heavy(slices_unit(unit.shape, slice, 1));
    control.visited = sum.matrices;
  }
  return {.tally = sum, .shared_bytes = has_passes ? kernel.dynamic_shared_bytes : 0};
}

}  // namespace matsq::kernels::sliced
