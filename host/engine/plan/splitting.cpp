#include "engine/plan/splitting.hpp"

#include "engine/plan/plan.hpp"

namespace matsq {

bool Splitting::is_one_slice(Range range) const {
  return plan_.adds_up(range) && plan_.bits_of({range}).slice_count() == 1;
}

bool Splitting::is_heavy(const Unit& unit, UnitSize size) const {
  // Smaller slices take a fraction of a second anywhere, and splitting has its costs.
  constexpr double fewest_roots = 1 << 27;
  if (roots_ == Roots::counted) return false;
  return plan_.cost(unit) >= std::max(fewest_roots, 2 * size.matrices);
}

bool Splitting::has_overrun(const Unit& unit, UnitSize size, double visited) const {
  if (unit.portions.is_all()) return visited > 2 * plan_.cost(unit);
  return unit.portions.size() > portion_granule(unit.range) && visited > 4 * size.matrices;
}

double Splitting::expected_roots(Range slice, u32 portions, double matrices) const {
  const double cost = plan_.cost({slice});
  if (roots_ == Roots::uncounted) return cost;
  // Even a portion without roots costs its search.
  return std::max(cost / 4, matrices * kernels::portion_count / portions);
}

u64 Splitting::most_split_slices() const {
  // The bits of split slices pile up, and a run of slices may have any number of heavy ones. A list
  // has few, and their portions are best kept to fill the end of a run evenly.
  return roots_ == Roots::counted ? 1 : plan_.whole.size();
}

bool Splitting::splits_by_bits(Range slice) const {
  // Only a small --fixed-rows makes a larger slice.
  constexpr int largest_slice_log = 25;
  return slice_log(plan_.bits_of({slice}).shape) > largest_slice_log;
}

u32 Splitting::portion_granule(Range slice) const {
  if (!splits_by_bits(slice)) return 1;
  const kernels::Shape shape = plan_.bits_of({slice}).shape;
  const int more_rows = plan_.implementation.fixed_rows(shape.n) - shape.k;
  return kernels::portion_count >> (shape.n * more_rows);
}

}  // namespace matsq
