#include "engine/plan/splitting.hpp"

#include "engine/plan/plan.hpp"

namespace matsq {

bool Splitting::is_one_slice(Range range) const {
  return plan_.adds_up(range) && plan_.bits_of({range}).slice_count() == 1;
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
