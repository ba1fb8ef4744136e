// A unit is a run of slices, and each thread of a CPU is a worker. A slice that proves heavy is
// shared among the workers in portions of its roots.
#pragma once

#include <cmath>

#include "common/plain.hpp"
#include "engine/plan/plan.hpp"

namespace matsq {

/// About how many roots a slice has for each of its bits, as fitted at n = 7 and 8. A slice is
/// heavy if its fixed rows, or those rows plus the identity, are far from independent.
inline double roots_for_each_bit(kernels::Shape shape, u64 slice) {
  u64 identity = 0;
  for (int i = 0; i < shape.n; ++i) identity |= kernels::bit(i * shape.n + i);
  const int rank = std::min(kernels::rank_of(shape.n, slice),
                            kernels::rank_of(shape.n, slice ^ identity >> slice_log(shape)));
  const int nullity = shape.k - rank;
  return std::exp2(0.55 * nullity * nullity);
}

/// What all plans whose units are slices share.
class SlicePlan : public Plan {
 public:
  SlicePlan(const Job& planned, const kernels::Implementation& its_implementation,
            Splitting::Roots roots)
      : Plan(planned, its_implementation) {
    splitting.emplace(*this, roots);
  }

  int cpu_workers(int threads) const override { return threads; }

  u64 first_unit_size(const WorkerCapacity& capacity) const override {
    require_memory(capacity, table_bytes());
    return std::clamp<u64>(whole.size() / (4 * capacity.workers), 1,
                           capacity.slices * end_of_unit(0, 1));
  }
};

/// The positions are the words of the bitset. The first slices have thousands of times more roots
/// than most, so progress counts the roots that were visited and not the words.
class SliceRangePlan final : public SlicePlan {
 public:
  SliceRangePlan(const Job& planned, const kernels::Implementation& its_implementation)
      : SlicePlan(planned, its_implementation, Splitting::Roots::counted) {
    // The whole bitset has as many roots as bits. A shard can have many more.
    if (job.shard.parts > 1 && whole.size() > 0) roots_for_each_bit_ = sampled_roots_for_each_bit();
  }

  double expected_effort(const Unit& unit) const override {
    return roots_for_each_bit_ * cost(unit);
  }
  double spent_effort(const Unit& /*unit*/, double matrices) const override { return matrices; }

 private:
  double sampled_roots_for_each_bit() const {
    constexpr u64 samples = 256;
    const kernels::UnitBits bits = bits_of({whole});
    double sum = 0;
    for (u64 i = 1; i <= samples; ++i) {
      const u64 offset = kernels::mix(i * kernels::golden_gamma) % bits.slice_count();
      sum += roots_for_each_bit(shape, bits.first_slice() + offset);
    }
    return sum / samples;
  }

  double roots_for_each_bit_ = 1;
};

/// Each position stands for one slice, whose tally is kept apart from the others.
class SliceListPlan : public SlicePlan {
 public:
  using SlicePlan::SlicePlan;

  u64 end_of_unit(u64 begin, u64 /*positions*/) const override { return begin + 1; }
  bool adds_up(Range range) const override { return range.size() == 1; }

  double cost(const Unit& unit) const override {
    double sum = 0;
    for (u64 i = unit.range.begin; i < unit.range.end; ++i) sum += cost_at(i);
    return sum * unit.portions.size() / kernels::portion_count;
  }

 protected:
  virtual double cost_at(u64 position) const = 0;
};

}  // namespace matsq
