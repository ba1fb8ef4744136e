#include "plan/plan.hpp"

#include <set>

#include "plan/kinds.hpp"

namespace matsq {

Range words_of_shard(int n, Shard shard) {
  const auto boundary = [&](u64 index) {
    return Integer(Integer(index) * kernels::bitset_words(n) / shard.parts).get_ui();
  };
  return {boundary(shard.index), boundary(shard.index + 1)};
}

Plan::Plan(const Job& planned) : job(planned) {
  if (!by_kinds()) {
    whole = words_of_shard(job.n, job.shard);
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

kernels::Unit Plan::unit(Range range) const {
  if (by_kinds()) {
    const Kind& kind = kinds.at(range.begin);
    return kernels::slices_unit({job.n, kind.fixed_rows}, kind.slice, 1);
  }
  return kernels::words_unit(walk(), job.n, range.begin, range.end);
}

u64 Plan::granule() const {
  if (job.method != Method::sliced) return 1;
  return kernels::slices_unit(shapes().front(), 0, 1).word_count();
}

double Plan::cost(Range range) const {
  if (!by_kinds()) return 64 * static_cast<double>(range.size());
  double sum = 0;
  for (u64 i = range.begin; i < range.end; ++i) sum += estimated_cost(job.n, kinds[i]);
  return sum;
}

std::vector<kernels::Shape> Plan::shapes() const {
  std::set<int> fixed_rows;
  for (const Kind& kind : kinds) fixed_rows.insert(kind.fixed_rows);
  if (fixed_rows.empty()) fixed_rows.insert(kernels::default_fixed_rows(job.n));
  std::vector<kernels::Shape> result;
  result.reserve(fixed_rows.size());
  for (const int k : fixed_rows) result.push_back({job.n, k});
  return result;
}

}  // namespace matsq
