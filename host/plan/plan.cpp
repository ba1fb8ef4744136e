#include "plan/plan.hpp"

#include <set>

#include "plan/field_tables.hpp"
#include "plan/kinds.hpp"

namespace matsq {

Range words_of_shard(int n, Shard shard, u64 q) {
  const auto boundary = [&](u64 index) {
    return Integer(Integer(index) * kernels::bitset_words(n, q) / shard.parts).get_ui();
  };
  return {boundary(shard.index), boundary(shard.index + 1)};
}

Plan::Plan(const Job& planned, std::optional<Order> order)
    : job(planned), walk(walk_of(job.method, order)), powers(powers_over(job.q, job.power)) {
  powers.ring = kernel_ring(job.ring);
  if (!by_kinds()) {
    whole = words_of_shard(job.n, job.shard, job.q);
    return;
  }
  kinds = list_kinds(job.n, job.fixed_rows);
  kind_count = kinds.size();
  hash = hash_of_kinds(kinds);
  // Dealt in turn, because the heavy kinds come first.
  std::erase_if(kinds,
                [&](const Kind& kind) { return kind.index % job.shard.parts != job.shard.index; });
  whole = {0, kinds.size()};
}

kernels::UnitBits Plan::bits_of(const Unit& unit) const {
  const auto words = [&](u64 begin, u64 end) {
    return words_unit(walk.shape(job.n), begin, end, powers);
  };
  kernels::UnitBits bits = words(unit.range.begin, unit.range.end);
  if (by_kinds()) {
    const Kind& kind = kinds.at(unit.range.begin);
    bits = kernels::slices_unit({job.n, kind.fixed_rows}, kind.slice, 1);
  }
  if (unit.portions.is_all() || !splits_by_bits(unit.range)) {
    bits.portions = unit.portions;
    return bits;
  }
  const u64 size = bits.word_count() / kernels::portion_count;
  return words(bits.first_word() + unit.portions.begin * size,
               bits.first_word() + unit.portions.end * size);
}

bool Plan::is_one_slice(Range range) const {
  if (by_kinds()) return range.size() == 1;
  return by_slices() && bits_of({range}).slice_count() == 1;
}

bool Plan::splits_by_bits(Range range) const {
  constexpr int largest_saved_slice = 25;
  return by_kinds() && job.n * (job.n - kinds.at(range.begin).fixed_rows) > largest_saved_slice;
}

u64 Plan::granule() const {
  return by_windows() || by_kinds() ? 1 : walk.grain(walk.shape(job.n)).unit_words;
}

u32 Plan::portion_granule(Range slice) const {
  if (!splits_by_bits(slice)) return 1;
  const int more_rows = walk.fixed_rows(job.n) - kinds.at(slice.begin).fixed_rows;
  return kernels::portion_count >> (job.n * more_rows);
}

double Plan::cost(const Unit& unit) const {
  double sum = by_kinds() ? 0 : 64 * static_cast<double>(unit.range.size());
  for (u64 i = unit.range.begin; by_kinds() && i < unit.range.end; ++i) {
    sum += estimated_cost(job.n, kinds[i]);
  }
  return sum * unit.portions.size() / kernels::portion_count;
}

std::vector<kernels::Shape> Plan::shapes() const {
  std::set<int> fixed_rows;
  for (const Kind& kind : kinds) fixed_rows.insert(kind.fixed_rows);
  if (fixed_rows.empty()) fixed_rows.insert(walk.fixed_rows(job.n));
  std::vector<kernels::Shape> result;
  result.reserve(fixed_rows.size());
  for (const int k : fixed_rows) result.push_back({job.n, k});
  return result;
}

}  // namespace matsq
