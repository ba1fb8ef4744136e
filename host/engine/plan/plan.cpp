#include "engine/plan/plan.hpp"

#include <fmt/format.h>

#include "engine/plan/cuts/corners.hpp"
#include "engine/plan/cuts/kinds.hpp"
#include "engine/plan/cuts/windows.hpp"
#include "engine/plan/field_tables.hpp"
#include "support/units.hpp"

namespace matsq {

Range words_of_shard(int n, Shard shard, u64 q) {
  const auto boundary = [&](u64 index) {
    return Integer(Integer(index) * kernels::bitset_words(n, q) / shard.parts).get_ui();
  };
  return {boundary(shard.index), boundary(shard.index + 1)};
}

std::unique_ptr<const Plan> Plan::of(const Job& job, std::optional<Order> order) {
  const kernels::Implementation& implementation = implementation_of(job.method, order);
  switch (implementation.cut) {
    case kernels::Cut::windows: return std::make_unique<WindowPlan>(job, implementation);
    case kernels::Cut::corners: return std::make_unique<CornerPlan>(job, implementation);
    case kernels::Cut::slices: return std::make_unique<SliceRangePlan>(job, implementation);
    case kernels::Cut::kinds: break;
  }
  return std::make_unique<KindPlan>(job, implementation);
}

Plan::Plan(const Job& planned, const kernels::Implementation& its_implementation)
    : job(planned),
      implementation(its_implementation),
      name(describe(job)),
      shape(implementation.shape(job.n)),
      powers(powers_over(job.q, job.power)),
      whole(words_of_shard(job.n, job.shard, job.q)) {
  powers.ring = kernel_ring(job.ring);
}

kernels::UnitBits Plan::bits_of(const Unit& unit) const {
  assert(whole.begin <= unit.range.begin && unit.range.end <= whole.end);
  kernels::UnitBits bits = words_unit(shape, unit.range.begin, unit.range.end, powers);
  bits.portions = unit.portions;
  return bits;
}

u64 Plan::end_of_unit(u64 begin, u64 positions) const {
  const u64 granule = implementation.grain(shape).unit_words;
  return kernels::divide_up(begin + positions, granule) * granule;
}

double Plan::cost(const Unit& unit) const {
  return 64 * static_cast<double>(unit.range.size()) * unit.portions.size() /
         kernels::portion_count;
}

double Plan::cost_so_far(const Unit& unit, const kernels::Control& control) const {
  return std::min(static_cast<double>(control.visited), cost(unit));
}

void Plan::learn(UnitSize& size, const Unit& unit, u64 visited, double seconds) const {
  // Long enough to hide the hand-over, short enough to lose little at an interruption or the end.
  constexpr double unit_seconds = 0.2;
  // Portions are shorter still, since many workers may wait for the last of them.
  constexpr double portions_seconds = 0.1;
  seconds = std::max(seconds, 1e-6);
  if (unit.portions.is_all()) {
    const double growth = std::min(8.0, unit_seconds / seconds);
    size.positions = static_cast<u64>(static_cast<double>(unit.range.size()) * growth);
  }
  // Light slices are mostly search, and say little about the rate in heavy ones.
  const double measured = static_cast<double>(visited) * portions_seconds / seconds;
  size.matrices = std::max(measured, size.matrices / (unit.portions.is_all() ? 1 : 2));
}

std::vector<kernels::KnownAnswer> Plan::known_answers() const {
  return implementation.known_answers(shape, powers);
}

Tally Plan::tally_of(const kernels::Outcome& outcome) const {
  const kernels::Tally& found = outcome.tally;
  Tally tally{found.matrices, found.squares, found.invertible_squares, found.digest};
  if (job.ring != Ring::field) tally.rejected = outcome.rejected;
  return tally;
}

CountResult Plan::result(const std::vector<FinishedRange>& done) const {
  CountResult sum = blank_result(job);
  sum.tally.digest = 0;
  for (const FinishedRange& unit : done) add_tally(sum.tally, unit.tally);
  return sum;
}

void Plan::require_memory(const WorkerCapacity& capacity, u64 bytes, const char* remedy) const {
  if (capacity.memory_bytes >= bytes) return;
  throw kernels::DeviceError(
      fmt::format("the bitset cannot fit: {} needs at least {} of memory, and has {}; allow more "
                  "with --memory, or {}",
                  name, format_bytes(bytes), format_bytes(capacity.memory_bytes), remedy));
}

}  // namespace matsq
