// Takes as many slices at a time as suit the L2 cache, searches them, and walks their patches in
// short launches. If a list overflows, it searches fewer portions at a time.
#include "sliced/cuda/global_slices.hpp"

#include <algorithm>
#include <utility>

namespace matsq::kernels::sliced {
namespace {

constexpr u64 max_scope_slices = 256;
/// This keeps a launch to a fraction of a second, well inside a display's watchdog.
constexpr u64 roots_per_thread = 4096;

u32 grid_for(u64 items, u32 resident) {
  return static_cast<u32>(std::clamp<u64>(
      (items + cuda::thread_block_size - 1) / cuda::thread_block_size, 1, resident));
}

WalkKernel walk_kernel_for(const UnitBits& unit) {
  const u64 inside = low_bits(slice_log(unit.shape));
  return walk_kernel(unit.shape, (unit.first & inside) == 0 && (unit.last & inside) == inside);
}

/// The start of `rest`: whole slices, or what it has of one.
UnitBits leading_slices(const UnitBits& rest, u64 most_slices) {
  const int log = slice_log(rest.shape);
  const u64 inside = low_bits(log);
  const u64 whole_slices = rest.slice_count() - ((rest.last & inside) == inside ? 0 : 1);
  UnitBits leading = rest;
  if ((rest.first & inside) != 0 || whole_slices == 0) {
    leading.last = std::min(rest.last, rest.first | inside);
  } else {
    leading.last = rest.first + (std::min(whole_slices, most_slices) << log) - 1;
  }
  return leading;
}

u32 first_position(const UnitBits& unit) { return unit.first & low_bits(slice_log(unit.shape)); }

}  // namespace

SearchMemory::Capacity GlobalSlices::list_capacity(Shape shape) const {
  constexpr int least_log = 14;
  const auto with_log = [&](int log) {
    return SearchMemory::Capacity{u32{1} << log, u32{1} << log, patch_lists(shape)};
  };
  // The longest lists take about 100 MB for each of the two streams, which also need a table each.
  const u64 table_bytes = bit(slice_log(shape)) / 8;
  int log = std::clamp(shape.n * shape.k - 4, least_log, 19);
  while (log > least_log && 2 * (with_log(log).bytes() + table_bytes) > bytes_) --log;
  return with_log(log);
}

u64 GlobalSlices::slices_at_a_time(Shape shape) const {
  if (slice_log(shape) < 6 || walk_kernel(shape, true).one_slice) return 1;
  const SearchMemory::Capacity capacity = list_capacity(shape);
  const auto cache_bytes = static_cast<u64>(cuda::device_attribute(cudaDevAttrL2CacheSize));
  const u64 spare_bytes = bytes_ / 2 - std::min(bytes_ / 2, capacity.bytes());
  const u64 table_bits = 8 * std::min(cache_bytes / 4, spare_bytes);
  // A stem gives about one patch for each choice of its first relation.
  const int patches_log = shape.k * shape.m + 2 * std::max(0, shape.k - shape.m);
  const u64 fitting =
      std::min<u64>(table_bits >> slice_log(shape), capacity.patches >> patches_log);
  return std::clamp<u64>(fitting, 1, max_scope_slices);
}

bool GlobalSlices::search_and_walk(Turn& turn, Portions portions, Outcome& sum,
                                   Control& control) const {
  const UnitBits& unit = *turn.unit;
  const Shape shape = unit.shape;
  const WalkKernel walk = walk_kernel_for(unit);
  const SearchMemory::Capacity lists = list_capacity(shape);
  const u32 capacity = lists.patches;
  const cuda::Stream& stream = turn.pipeline.stream();
  const SearchSpace space = turn.memory.prepare(shape, lists, 1, stream);
  const SearchScope scope{unit.first_slice(), static_cast<u32>(unit.slice_count()), portions,
                          walk.unrolled};
  const cuda::Kernel search = search_kernel(shape);
  const u32 search_grid = grid_for(capacity / 4, cuda::resident_thread_blocks(search));
  for (int level = 0; level <= shape.k; ++level) {
    cuda::launch_on(stream, search, search_grid, {space, scope, shape, level});
  }
  const std::vector<u64> sizes = turn.memory.list_sizes(stream);
  if (!std::ranges::all_of(sizes, [&](u64 size) { return ListSize{size}.fits(capacity); })) {
    return false;
  }

  u64 most_items = 0;
  u64 roots = 0;
  for (int list = 0; list < patch_lists(shape); ++list) {
    const u64 items = ListSize{sizes[list]}.items();
    most_items = std::max(most_items, items);
    roots += items << (walk.unrolled ? unrolled_item_log(shape, list) : plain_item_log);
  }
  const u32 thread_blocks = grid_for(most_items, cuda::resident_thread_blocks(walk.kernel));
  const auto launches =
      static_cast<u32>(roots / (roots_per_thread * thread_blocks * cuda::thread_block_size) + 1);
  const u32 first = first_position(unit);
  const auto span = static_cast<u32>(unit.last & low_bits(slice_log(shape))) - first;
  for (u32 launch = 0; launch < launches; ++launch) {
    throw_if_stopped(control);
    turn.pipeline.launch(walk.kernel, thread_blocks,
                         {space, shape, scope.first_slice, first, span, launch, launches,
                          turn.pipeline.table(), nullptr});
    turn.pipeline.report_now_and_then(sum.tally, control);
  }
  return true;
}

void GlobalSlices::start(Turn& turn, const UnitBits& unit, Outcome& sum, Control& control) {
  turn.unit = unit;
  turn.pipeline.clear_table(((unit.slice_count() << slice_log(unit.shape)) + 63) / 64);
  bool overflowed = false;
  for (u32 begin = unit.portions.begin; begin < unit.portions.end;) {
    throw_if_stopped(control);
    const Portions portions{begin, std::min(unit.portions.end, begin + portions_per_search_)};
    if (search_and_walk(turn, portions, sum, control)) {
      begin = portions.end;
      continue;
    }
    if (portions.size() == 1) {
      throw DeviceError("the search outgrew its lists: allow more with --memory");
    }
    portions_per_search_ = portions.size() / 2;
    overflowed = true;
  }
  // The next slices are likely to be as heavy, but not for ever.
  if (!overflowed) portions_per_search_ = std::min(portion_count, portions_per_search_ * 5 / 4 + 1);
  if (unit.portions.is_all()) turn.pipeline.launch_tally(unit, first_position(unit) / 64);
}

void GlobalSlices::collect(Turn& turn, Outcome& sum, Control& control) {
  if (!turn.unit) return;
  const UnitBits unit = *std::exchange(turn.unit, std::nullopt);
  sum.tally = sum.tally + turn.pipeline.collect();
  control.visited = sum.tally.matrices;
  turn.pipeline.show_words(unit, first_position(unit) / 64, control);
  if (unit.portions.is_all()) return;
  sum.words = turn.pipeline.read_words(first_position(unit) / 64, unit.word_count());
}

Outcome GlobalSlices::run(cuda::Pipeline& first, const UnitBits& unit, Control& control) {
  if (!second_) second_.emplace();
  second_->collect();  // drops what a stopped unit left behind
  std::array<Turn, 2> turns{{{first, memories_[0]}, {*second_, memories_[1]}}};
  if (unit.slice_count() == 1) portions_per_search_ = portion_count;
  const u64 most_slices = slices_at_a_time(unit.shape);
  Outcome sum{};
  UnitBits rest = unit;
  for (std::size_t i = 0;; ++i) {
    Turn& turn = turns[i % turns.size()];
    collect(turn, sum, control);
    const UnitBits leading = leading_slices(rest, most_slices);
    start(turn, leading, sum, control);
    if (leading.last == unit.last) break;
    rest.first = leading.last + 1;
  }
  for (Turn& turn : turns) collect(turn, sum, control);
  return sum;
}

}  // namespace matsq::kernels::sliced
