#include "engine/ledger/ledger.hpp"

#include <algorithm>

#include "support/errors.hpp"
#include "support/integers.hpp"

namespace matsq {

std::string common_backend(const std::set<std::string>& backends) {
  return backends.size() == 1 ? *backends.begin() : "mixed";
}

void check_matrices(const CountResult& result) {
  const Integer all = matrix_count(result.n, result.q);
  if (visits_in(result.tally) == all) return;
  fail(Failure::mismatch,
       "self-check failed: {} matrices were accounted for, not {}^{} = {}; the count is void",
       visits_in(result.tally).get_str(), result.q, result.n * result.n, all.get_str());
}

void Ledger::add(const Plan& plan, const FinishedRange& unit) {
  assert(plan.whole.begin <= unit.range.begin && unit.range.end <= plan.whole.end);
  const auto after = std::ranges::find_if(
      done, [&](const FinishedRange& other) { return other.range.begin > unit.range.begin; });
  const auto position = static_cast<std::size_t>(after - done.begin());
  // No position may be counted twice.
  assert(after == done.end() || unit.range.end <= after->range.begin);
  assert(after == done.begin() || std::prev(after)->range.end <= unit.range.begin);
  done.insert(after, unit);

  const auto join_to_previous = [&](std::size_t i) {
    if (i == 0 || i >= done.size() || done[i - 1].range.end != done[i].range.begin) return;
    if (!plan.adds_up({done[i - 1].range.begin, done[i].range.end})) return;
    done[i - 1].range.end = done[i].range.end;
    add_tally(done[i - 1].tally, done[i].tally);
    done.erase(done.begin() + static_cast<std::ptrdiff_t>(i));
  };
  join_to_previous(position + 1);
  join_to_previous(position);
}

std::optional<FinishedUnit> Ledger::add_portions(const Plan& plan, const FinishedUnit& finished) {
  assert(!finished.unit.portions.is_all());
  const Range range = finished.unit.range;
  SplitSlice& slice = split.try_emplace(range.begin, SplitSlice{range}).first->second;
  slice.add(finished);
  if (slice.portions_done() < kernels::portion_count) return std::nullopt;
  return split.extract(range.begin).mapped().joined(plan);
}

bool Ledger::is_complete(const Plan& plan) const {
  u64 positions = 0;
  for (const FinishedRange& unit : done) positions += unit.range.size();
  return positions == plan.whole.size();
}

Effort Ledger::effort(const Plan& plan) const {
  Effort effort{0, plan.expected_effort({plan.whole})};
  for (const FinishedRange& unit : done) {
    effort.spent += plan.spent_effort({unit.range}, unit.tally.matrices.get_d());
    effort.left -= plan.expected_effort({unit.range});
  }
  for (const auto& [begin, slice] : split) {
    // The portions of a slice are about equal, so the finished ones foretell the others.
    const u32 finished = slice.portions_done();
    const double spent =
        plan.spent_effort({slice.range, {0, finished}}, slice.tally.matrices.get_d());
    effort.spent += spent;
    effort.left += spent * (kernels::portion_count - finished) / std::max(finished, 1U);
    effort.left -= plan.expected_effort({slice.range});
  }
  // Rounding must neither finish a job early nor leave a remainder of a finished one.
  effort.left = is_complete(plan) ? 0 : std::max(effort.left, 1.0);
  return effort;
}

double Ledger::matrices_visited() const {
  double matrices = 0;
  for (const FinishedRange& unit : done) matrices += visits_in(unit.tally).get_d();
  for (const auto& [begin, slice] : split) matrices += slice.tally.matrices.get_d();
  return matrices;
}

CountResult Ledger::result(const Plan& plan) const {
  assert(is_complete(plan));
  CountResult result = plan.result(done);
  result.backend = common_backend(backends);
  result.devices.assign(devices.begin(), devices.end());
  result.seconds = seconds;
  result.audited_matrices = audited_matrices;
  if (result.shard.parts == 1) check_matrices(result);
  return result;
}

}  // namespace matsq
