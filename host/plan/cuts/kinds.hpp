// The positions are the shard's kinds, and a unit is the one slice that stands for a kind. Each has
// a weight of its own, so their tallies are kept apart, and there is no digest.
#pragma once

#include <set>

#include "plan/cuts/slices.hpp"
#include "plan/kinds.hpp"
#include "plan/result_fields.hpp"
#include "support/errors.hpp"

namespace matsq {

class KindPlan final : public SlicePlan {
 public:
  KindPlan(const Job& planned, const kernels::Walk& its_walk)
      : SlicePlan(planned, its_walk),
        kinds_(list_kinds(job.n, job.fixed_rows)),
        in_all_shards_(kinds_.size()) {
    hash = hash_of_kinds(kinds_);
    // Dealt in turn, because the heavy kinds come first.
    std::erase_if(
        kinds_, [&](const Kind& kind) { return kind.index % job.shard.parts != job.shard.index; });
    whole = {0, kinds_.size()};
  }

  kernels::UnitBits bits_of(const Unit& unit) const override {
    const Kind& kind = kinds_.at(unit.range.begin);
    kernels::UnitBits bits = kernels::slices_unit({job.n, kind.fixed_rows}, kind.slice, 1);
    bits.portions = unit.portions;
    if (unit.portions.is_all() || !splits_by_bits(unit.range)) return bits;
    const u64 size = bits.word_count() / kernels::portion_count;
    return Plan::bits_of({{bits.first_word() + unit.portions.begin * size,
                           bits.first_word() + unit.portions.end * size}});
  }

  std::vector<kernels::Shape> shapes() const override {
    std::set<int> fixed_rows;
    for (const Kind& kind : kinds_) fixed_rows.insert(kind.fixed_rows);
    std::vector<kernels::Shape> all(fixed_rows.size());
    std::ranges::transform(fixed_rows, all.begin(), [&](int k) {
      return kernels::Shape{job.n, k};
    });
    return all.empty() ? Plan::shapes() : all;
  }

  u64 end_of_unit(u64 begin, u64 /*positions*/) const override { return begin + 1; }
  bool is_one_slice(Range range) const override { return range.size() == 1; }
  bool adds_up(Range range) const override { return range.size() == 1; }

  AuditArea audit_area(Range unit) const override {
    const kernels::UnitBits bits = bits_of({unit});
    return {{bits.first_word(), bits.first_word() + bits.word_count()}, unit.begin, kinds_.size()};
  }

  double cost(const Unit& unit) const override {
    double sum = 0;
    for (u64 i = unit.range.begin; i < unit.range.end; ++i) sum += estimated_cost(job.n, kinds_[i]);
    return sum * unit.portions.size() / kernels::portion_count;
  }

  /// Smaller slices take a fraction of a second anywhere, and splitting has its costs.
  bool is_heavy(const Unit& unit, Appetite appetite) const override {
    return cost(unit) >= std::max<double>(1 << 27, 2 * appetite.matrices);
  }

  /// All kinds go before the portions, which are small enough to fill the end of a run evenly.
  u64 most_split_slices() const override { return kinds_.size(); }

  /// Only a small --fixed-rows makes such a slice.
  bool splits_by_bits(Range slice) const override {
    return job.n * (job.n - kinds_.at(slice.begin).fixed_rows) > 25;
  }

  u32 portion_granule(Range slice) const override {
    const int more_rows = walk.fixed_rows(job.n) - kinds_.at(slice.begin).fixed_rows;
    return splits_by_bits(slice) ? kernels::portion_count >> (job.n * more_rows) : 1;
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
  std::vector<Kind> kinds_;
  u64 in_all_shards_;
};

struct KindFields final : ResultFields {
  std::string label(const CountResult& result) const override {
    return fmt::format(", {} kinds, plan {:016x}", result.kind_count, result.plan);
  }

  Integer visited(const CountResult& result) const override {
    Integer sum = 0;
    for (const Kind& kind : result.kinds) sum += kind.tally.matrices;
    return sum;
  }

  void write(Json& json, const CountResult& result) const override {
    json["plan"] = hex_text(result.plan);
    json["kind_count"] = result.kind_count;
    Json& kinds = json["kinds"] = Json::array();
    for (const Kind& kind : result.kinds) {
      Json entry{{"index", kind.index},
                 {"fixed_rows", kind.fixed_rows},
                 {"slice", hex_text(kind.slice)},
                 {"weight", std::to_string(kind.weight)}};
      write_tally(entry, kind.tally);
      entry.erase("digest");
      kinds.push_back(std::move(entry));
    }
  }

  void read(const JsonReader& file, CountResult& result) const override {
    result.plan = file.hex("plan");
    result.kind_count = file.whole("kind_count", 1, UINT32_MAX);
    for (const JsonReader& kind : file.objects("kinds")) {
      result.kinds.push_back({kind.whole("index", 0, result.kind_count - 1),
                              static_cast<int>(kind.whole("fixed_rows", 0, result.n)),
                              kind.hex("slice"), kind.decimal64("weight"), read_tally(kind)});
    }
  }

  void check_shard(const std::string& file, const CountResult& result) const override {
    Integer expected = result.shard.index;
    for (const Kind& kind : result.kinds) {
      if (kind.index != expected) break;
      expected += result.shard.parts;
    }
    if (expected < result.kind_count ||
        expected != result.shard.index + Integer(result.shard.parts) * result.kinds.size() ||
        weighted_sum(result.kinds) != result.tally) {
      refuse("{} is truncated or damaged: its kinds are not those of its shard and tally", file);
    }
  }

  void check_sum(const CountResult& sum) const override { check_weights(sum.n, sum.kinds); }
};

}  // namespace matsq
