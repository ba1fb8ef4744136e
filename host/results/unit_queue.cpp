#include "results/unit_queue.hpp"

#include <algorithm>

namespace matsq {

UnitQueue::UnitQueue(const Plan& plan, const Ledger& ledger) : plan_(plan) {
  u64 next = plan.whole.begin;
  for (const FinishedUnit& unit : ledger.done) {
    if (next < unit.range.begin) give_back({next, unit.range.begin});
    next = unit.range.end;
  }
  if (next < plan.whole.end) give_back({next, plan.whole.end});
}

std::optional<Range> UnitQueue::take(u64 size) {
  if (waiting_.empty()) return std::nullopt;
  const auto [begin, end] = *waiting_.begin();
  waiting_.erase(waiting_.begin());
  const u64 granule = plan_.granule();
  size = plan_.by_kinds() ? 1 : std::clamp<u64>(size, 1, end - begin);
  const u64 cut = std::min(end, (begin + size + granule - 1) / granule * granule);
  if (cut < end) give_back({cut, end});
  return Range{begin, cut};
}

}  // namespace matsq
