#include "engine/queue/work_queue.hpp"

#include <algorithm>

namespace matsq {
namespace {

/// Takes from the first of some intervals, as far as cut(begin, end).
template <class Number, class Cut>
std::pair<Number, Number> take_first(std::map<Number, Number>& intervals, const Cut& cut) {
  const auto [begin, end] = *intervals.begin();
  intervals.erase(intervals.begin());
  const Number middle = std::min<u64>(end, cut(begin, end));
  if (middle < end) intervals.emplace(middle, end);
  return {begin, middle};
}

/// The intervals from begin to end that are not among those that are `taken`.
template <class Number>
std::map<Number, Number> gaps(Number begin, Number end, const std::map<Number, Number>& taken) {
  std::map<Number, Number> left;
  for (const auto& [first, past] : taken) {
    if (begin < first) left.emplace(begin, first);
    begin = past;
  }
  if (begin < end) left.emplace(begin, end);
  return left;
}

}  // namespace

WorkQueue::WorkQueue(const Plan& plan, const Ledger& ledger) : plan_(plan), ledger_(ledger) {
  std::map<u64, u64> begun;
  for (const FinishedRange& finished : ledger.done) {
    begun[finished.range.begin] = finished.range.end;
  }
  for (const auto& [begin, slice] : ledger.split) {
    begun[begin] = slice.range.end;
    std::map<u32, u32> done;
    for (const kernels::Portions portions : slice.done) done[portions.begin] = portions.end;
    portions_[begin] = {slice.range, 0, gaps(0U, kernels::portion_count, done)};
  }
  ranges_ = gaps(plan.whole.begin, plan.whole.end, begun);
}

std::optional<Unit> WorkQueue::take(UnitSize size) {
  const std::optional<Splitting>& splitting = plan_.splitting;
  const u64 most_split = splitting ? splitting->most_split_slices() : 1;
  while (!ranges_.empty() && portions_.size() < most_split) {
    const Unit unit{take_range(size.positions)};
    if (!splitting || !splitting->is_heavy(unit, size)) return unit;
    split(unit.range, plan_.cost(unit));
  }
  return take_portions(size.matrices);
}

Range WorkQueue::take_range(u64 positions) {
  const auto [begin, end] = take_first(ranges_, [&](u64 first, u64 past) {
    return plan_.end_of_unit(first, std::clamp<u64>(positions, 1, past - first));
  });
  return {begin, end};
}

void WorkQueue::give_back(const Unit& unit) {
  if (unit.portions.is_all()) {
    ranges_.emplace(unit.range.begin, unit.range.end);
    return;
  }
  WaitingPortions& slice = portions_[unit.range.begin];
  slice.range = unit.range;
  slice.waiting.emplace(unit.portions.begin, unit.portions.end);
}

u64 WorkQueue::units_left(u64 positions) const {
  u64 units = 0;
  for (const auto& [begin, end] : ranges_) units += kernels::divide_up(end - begin, positions);
  return units;
}

void WorkQueue::split(Range slice, double roots) {
  portions_[slice.begin] = {slice, roots, {{0, kernels::portion_count}}};
}

double WorkQueue::expected_roots(const WaitingPortions& slice) const {
  const auto begun = ledger_.split.find(slice.range.begin);
  if (begun == ledger_.split.end()) return std::max(slice.roots, plan_.cost({slice.range}));
  const SplitSlice& done = begun->second;
  return plan_.splitting->expected_roots(slice.range, done.portions_done(),
                                         done.tally.matrices.get_d());
}

std::optional<Unit> WorkQueue::take_portions(double matrices) {
  if (portions_.empty()) return std::nullopt;
  WaitingPortions& slice = portions_.begin()->second;
  const u32 granule = plan_.splitting->portion_granule(slice.range);
  const double wanted = kernels::portion_count * std::min(0.5, matrices / expected_roots(slice));
  const u32 size = std::max(1U, static_cast<u32>(wanted) / granule) * granule;
  const auto [begin, end] = take_first(slice.waiting, [&](u32 first, u32) { return first + size; });
  const Unit unit{slice.range, {begin, end}};
  if (slice.waiting.empty()) portions_.erase(portions_.begin());
  return unit;
}

}  // namespace matsq
