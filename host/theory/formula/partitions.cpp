#include "theory/formula/partitions.hpp"

#include "support/integers.hpp"
#include "theory/formula/family.hpp"

namespace matsq {

void for_each_partition(std::uint64_t p, int last,
                        const std::function<void(const Columns& columns, int weight)>& visit) {
  const ColumnRule& rule = entry_of(Family::powers).rule;
  Columns columns;
  const std::function<void(int)> extend = [&](int weight) {
    visit(columns, weight);
    int longest = last - weight;
    if (!columns.empty()) longest = std::min(longest, rule.longest_after(columns.back(), p));
    for (int next = 1; next <= longest; ++next) {
      columns.push_back(next);
      extend(weight + next);
      columns.pop_back();
    }
  };
  extend(0);
}

std::vector<int> blocks_of(const Columns& columns) {
  std::vector<int> blocks(columns.empty() ? 0 : columns[0]);
  for (const int column : columns) {
    for (int i = 0; i < column; ++i) ++blocks[i];
  }
  return blocks;
}

Integer centraliser_of_columns(const Columns& columns, std::uint64_t q, unsigned long degree) {
  // With Q = q^degree, each factor 1 - Q^-j of Dickson's formula is (Q^j - 1) / Q^j.
  Integer order = 1;
  unsigned long exponent = 0;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    exponent += static_cast<unsigned long>(columns[i]) * columns[i];
    const int multiplicity = columns[i] - (i + 1 < columns.size() ? columns[i + 1] : 0);
    for (int j = 1; j <= multiplicity; ++j) {
      order *= power(q, degree * j) - 1;
      exponent -= j;
    }
  }
  if (q == 2) return order << degree * exponent;
  return order * power(q, degree * exponent);
}

}  // namespace matsq
