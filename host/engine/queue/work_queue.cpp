#include "engine/queue/work_queue.hpp"

#include <algorithm>

namespace matsq {
namespace {

/// A unit that has overrun is cut into about this many pieces.
constexpr u32 pieces_after_overrun = 8;

/// A unit has a whole number of granules, and at least one.
u32 whole_granules(u32 portions, u32 granule) { return std::max(1U, portions / granule) * granule; }

}  // namespace

WorkQueue::WorkQueue(const Plan& plan, const Ledger& ledger)
    : plan_(plan), ledger_(ledger), positions_(plan.whole) {
  for (const FinishedRange& finished : ledger.done) positions_.erase(finished.range);
  for (const auto& [begin, begun] : ledger.split) {
    positions_.erase(begun.range);
    split(begun.range, 0);
    for (const Range done : begun.done.intervals()) slices_[begin].portions.erase(done);
  }
}

std::optional<Unit> WorkQueue::take(UnitSize size) {
  while (!positions_.empty() && slices_.size() < most_waiting_slices()) {
    const Unit unit{take_positions(size.positions)};
    if (!is_heavy(unit, size)) return unit;
    split(unit.range, plan_.cost(unit));
  }
  return take_portions(size.matrices);
}

void WorkQueue::give_back(const Unit& unit) {
  if (unit.portions.is_all()) {
    assert(!positions_.overlaps(unit.range));
    positions_.insert(unit.range);
    return;
  }
  WaitingSlice& slice = slices_[unit.range.begin];
  slice.range = unit.range;
  assert(!slice.portions.overlaps(range_of(unit.portions)));
  slice.portions.insert(range_of(unit.portions));
}

void WorkQueue::cut_up(const Unit& unit, double visited) {
  assert(plan_.splitting);
  const auto [range, portions] = unit;
  if (!plan_.splitting->is_one_slice(range)) {
    // Its worker asks for less from now on, until the heavy slice is a unit by itself.
    give_back(unit);
  } else if (portions.is_all()) {
    split(range, pieces_after_overrun * visited);
  } else {
    give_back(unit);
    const u32 granule = plan_.splitting->portion_granule(range);
    const u32 piece = whole_granules(portions.size() / pieces_after_overrun, granule);
    for (u32 cut = portions.begin; cut <= portions.end; cut += piece) {
      slices_[range.begin].cuts.insert(cut);
    }
  }
}

u64 WorkQueue::units_left(u64 positions) const {
  u64 units = 0;
  for (const Range range : positions_.intervals()) {
    units += kernels::divide_up(range.size(), positions);
  }
  return units;
}

bool WorkQueue::is_heavy(const Unit& unit, UnitSize size) const {
  // Smaller slices take a fraction of a second anywhere, and splitting has its costs.
  constexpr double fewest_roots = 1 << 27;
  if (!plan_.splitting || plan_.splitting->roots == Splitting::Roots::counted) return false;
  return plan_.cost(unit) >= std::max(fewest_roots, 2 * size.matrices);
}

/// The ledger holds the bits of every split slice. A run of slices may have any number of heavy
/// ones, so each is finished before more is begun. A list of slices has few, and their portions are
/// best kept for the end, where they fill the workers' time evenly.
u64 WorkQueue::most_waiting_slices() const {
  const bool is_list = plan_.splitting && plan_.splitting->roots != Splitting::Roots::counted;
  return is_list ? plan_.whole.size() : 1;
}

double WorkQueue::expected_roots(const WaitingSlice& slice) const {
  const double planned = plan_.cost({slice.range});
  const auto begun = ledger_.split.find(slice.range.begin);
  if (begun == ledger_.split.end()) return std::max(slice.roots, planned);
  if (plan_.splitting->roots == Splitting::Roots::uncounted) return planned;
  const SplitSlice& done = begun->second;
  const double extrapolated =
      done.tally.matrices.get_d() * kernels::portion_count / done.portions_done();
  // Even a portion without roots costs its search.
  return std::max(planned / 4, extrapolated);
}

void WorkQueue::split(Range slice, double roots) {
  assert(plan_.splitting->is_one_slice(slice));
  slices_[slice.begin] = {slice, roots, IntervalSet({0, kernels::portion_count})};
}

Range WorkQueue::take_positions(u64 count) {
  const Range first = positions_.intervals().front();
  const u64 end = plan_.end_of_unit(first.begin, std::clamp<u64>(count, 1, first.size()));
  const Range taken{first.begin, std::min(end, first.end)};
  assert(taken.size() > 0);
  positions_.erase(taken);
  return taken;
}

std::optional<Unit> WorkQueue::take_portions(double matrices) {
  if (slices_.empty()) return std::nullopt;
  WaitingSlice& slice = slices_.begin()->second;
  const double share = std::min(0.5, matrices / expected_roots(slice));
  const u32 wanted = whole_granules(static_cast<u32>(share * kernels::portion_count),
                                    plan_.splitting->portion_granule(slice.range));
  Range taken = slice.portions.intervals().front();
  taken.end = std::min(taken.end, taken.begin + wanted);
  const auto next_cut = slice.cuts.upper_bound(taken.begin);
  if (next_cut != slice.cuts.end()) taken.end = std::min(taken.end, *next_cut);

  const Unit unit{slice.range, portions_of(taken)};
  slice.portions.erase(taken);
  if (slice.portions.empty()) slices_.erase(slices_.begin());
  return unit;
}

bool has_overrun(const Plan& plan, const Unit& unit, UnitSize size, double visited,
                 double seconds) {
  // The work of a stopped unit is lost, so one that is merely a little late is left to finish.
  constexpr double least_seconds = 1;
  if (!plan.splitting || seconds < least_seconds) return false;
  if (unit.portions.is_all()) return visited > 2 * plan.cost(unit);
  const bool can_be_cut = unit.portions.size() > plan.splitting->portion_granule(unit.range);
  return can_be_cut && visited > 4 * size.matrices;
}

UnitSize size_after_overrun(const Plan& plan, const Unit& unit, UnitSize size) {
  if (!plan.splitting->is_one_slice(unit.range)) {
    size.positions = unit.range.size() / pieces_after_overrun;
  }
  return size;
}

}  // namespace matsq
