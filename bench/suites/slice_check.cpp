#include "bench/suites/slice_check.hpp"

#include <map>

#include "engine/plan/conjugator.hpp"
#include "engine/plan/kinds.hpp"
#include "sliced/sliced.hpp"

namespace matsq::benchmark {

kernels::Tally counts_by_orbits(const std::vector<kernels::UnitBits>& units) {
  const kernels::Shape shape = units.front().shape;
  std::multimap<u64, u64> kinds_by_signature;
  for (const Kind& kind : list_kinds(shape.n, shape.k)) {
    kinds_by_signature.emplace(kind_signature(shape, kind.slice), kind.slice);
  }
  const auto representative = [&](u64 slice) {
    const auto [begin, end] = kinds_by_signature.equal_range(kind_signature(shape, slice));
    for (auto kind = begin; kind != end; ++kind) {
      if (find_conjugator(shape, slice, kind->second)) return kind->second;
    }
    return slice;
  };
  std::map<u64, u64> weights;
  for (const kernels::UnitBits& unit : units) {
    for (u64 i = 0; i < unit.slice_count(); ++i) ++weights[representative(unit.first_slice() + i)];
  }

  const auto worker = kernels::sliced::on_cpu({kernels::cpu::instruction_sets().back()});
  kernels::Tally sum{};
  for (const auto& [slice, weight] : weights) {
    kernels::Control control;
    const kernels::Tally one = worker->run(slices_unit(shape, slice, 1), control).tally;
    sum = sum + kernels::Tally{weight * one.matrices, weight * one.squares,
                               weight * one.invertible_squares, 0};
  }
  return sum;
}

}  // namespace matsq::benchmark
