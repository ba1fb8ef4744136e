#include "results/ledger.hpp"

#include <algorithm>

#include "plan/kinds.hpp"
#include "support/errors.hpp"
#include "support/integers.hpp"

namespace matsq {
namespace {

Integer visits_in(const Tally& tally) { return tally.matrices + tally.rejected.value_or(0); }

}  // namespace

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

void Ledger::add(const FinishedRange& unit) {
  const auto after = std::ranges::find_if(
      done, [&](const FinishedRange& other) { return other.range.begin > unit.range.begin; });
  const auto position = static_cast<std::size_t>(after - done.begin());
  done.insert(after, unit);
  if (entry_of(job.method).by_kinds) return;  // kinds have different weights

  const auto join_to_previous = [&](std::size_t i) {
    if (i == 0 || i >= done.size() || done[i - 1].range.end != done[i].range.begin) return;
    done[i - 1].range.end = done[i].range.end;
    add_tally(done[i - 1].tally, done[i].tally);
    done.erase(done.begin() + static_cast<std::ptrdiff_t>(i));
  };
  join_to_previous(position + 1);
  join_to_previous(position);
}

std::optional<FinishedUnit> Ledger::add_portions(const Plan& plan, const FinishedUnit& finished) {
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

double Ledger::fraction_done(const Plan& plan) const {
  double cost = 0;
  for (const FinishedRange& unit : done) cost += plan.cost({unit.range});
  for (const auto& [begin, slice] : split)
    cost += plan.cost({slice.range, {0, slice.portions_done()}});
  return is_complete(plan) ? 1 : cost / plan.cost({plan.whole});
}

double Ledger::matrices_visited() const {
  double matrices = 0;
  for (const FinishedRange& unit : done) matrices += visits_in(unit.tally).get_d();
  for (const auto& [begin, slice] : split) matrices += slice.tally.matrices.get_d();
  return matrices;
}

CountResult Ledger::result(const Plan& plan) const {
  CountResult result = blank_result(job);
  result.backend = common_backend(backends);
  result.devices.assign(devices.begin(), devices.end());
  result.seconds = seconds;
  if (plan.by_kinds()) {
    result.kinds = plan.kinds;
    result.kind_count = plan.kind_count;
    result.plan = plan.hash;
    for (const FinishedRange& unit : done) result.kinds.at(unit.range.begin).tally = unit.tally;
    result.tally = weighted_sum(result.kinds);
  } else {
    result.tally.digest = 0;
    for (const FinishedRange& unit : done) add_tally(result.tally, unit.tally);
  }
  if (result.shard.parts == 1) check_matrices(result);
  return result;
}

Integer CountResult::visited() const {
  if (entry_of(method).by_classes != nullptr) return squared_roots;
  if (!entry_of(method).by_kinds) return visits_in(tally);
  Integer sum = 0;
  for (const Kind& kind : kinds) sum += kind.tally.matrices;
  return sum;
}

}  // namespace matsq
