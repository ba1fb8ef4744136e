// The positions are the shard's kinds, and a unit is the one slice that stands for a kind. Each has
// a weight of its own, so their tallies are kept apart, and there is no digest.
#pragma once

#include <set>

#include "engine/plan/cuts/slices.hpp"
#include "engine/plan/kinds.hpp"

namespace matsq {

class KindPlan final : public SliceListPlan {
 public:
  KindPlan(const Job& planned, const kernels::Implementation& its_implementation)
      : SliceListPlan(planned, its_implementation, Splitting::Roots::estimated),
        kinds_(list_kinds(job.n, job.fixed_rows)),
        in_all_shards_(kinds_.size()) {
    hash = hash_of_kinds(kinds_);
    // The shards take the kinds in turn, because the heavy kinds come first.
    std::erase_if(
        kinds_, [&](const Kind& kind) { return kind.index % job.shard.parts != job.shard.index; });
    whole = {0, kinds_.size()};
    for (const Kind& kind : kinds_) fixed_rows_.insert(kind.fixed_rows);
    if (fixed_rows_.empty()) fixed_rows_.insert(shape.k);
    shape = {job.n, *fixed_rows_.begin()};
  }

  kernels::UnitBits bits_of(const Unit& unit) const override {
    const Kind& kind = kinds_.at(unit.range.begin);
    kernels::UnitBits bits = kernels::slices_unit({job.n, kind.fixed_rows}, kind.slice, 1);
    bits.portions = unit.portions;
    if (unit.portions.is_all() || !splitting->splits_by_bits(unit.range)) return bits;
    const u64 size = bits.word_count() / kernels::portion_count;
    return kernels::words_unit(implementation.shape(job.n),
                               bits.first_word() + unit.portions.begin * size,
                               bits.first_word() + unit.portions.end * size);
  }

  std::vector<kernels::KnownAnswer> known_answers() const override {
    std::vector<kernels::KnownAnswer> answers;
    for (const int k : fixed_rows_) {
      std::ranges::copy(implementation.known_answers({job.n, k}, powers),
                        std::back_inserter(answers));
    }
    return answers;
  }

  /// The common kinds come first, and spend most of their time searching and waiting for memory. As
  /// measured at n = 8, a root takes ten times as long there as in the heavy kinds.
  double expected_effort(const Unit& unit) const override {
    const double common_roots = std::exp2(slice_log(implementation.shape(job.n)));
    const double kinds =
        static_cast<double>(unit.range.size()) * unit.portions.size() / kernels::portion_count;
    return cost(unit) + 9 * common_roots * kinds;
  }

  AuditArea audit_area(Range unit) const override {
    const kernels::UnitBits bits = bits_of({unit});
    return {{bits.first_word(), bits.first_word() + bits.word_count()}, unit.begin, kinds_.size()};
  }

  Tally tally_of(const kernels::Outcome& outcome) const override {
    return {outcome.tally.matrices, outcome.tally.squares, outcome.tally.invertible_squares, {}};
  }

  CountResult result(const std::vector<FinishedRange>& done) const override {
    CountResult sum = blank_result(job);
    sum.kinds = kinds_;
    sum.kind_count = in_all_shards_;
    sum.plan = hash;
    for (const FinishedRange& unit : done) sum.kinds.at(unit.range.begin).tally = unit.tally;
    sum.tally = weighted_sum(sum.kinds);
    return sum;
  }

 private:
  double cost_at(u64 position) const override { return estimated_cost(job.n, kinds_[position]); }

  std::vector<Kind> kinds_;
  u64 in_all_shards_;
  std::set<int> fixed_rows_;  ///< that occur among the kinds
};

}  // namespace matsq
