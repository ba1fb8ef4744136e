#include <cstdlib>

#include "gray/gray.hpp"
#include "harness/test.hpp"
#include "harness/tested_worker.hpp"
#include "simulator/grid.hpp"
#include "sliced/plain.hpp"

namespace matsq::test {
namespace {

[[gnu::constructor]] void describe_machine() {
  setenv("MATSQ_TEST_WORKER", "simulated-cuda", 1);
  setenv("MATSQ_SIMULATED_MULTIPROCESSORS", "108", 1);
}

}  // namespace

TEST_CASE("no warp sets more than 1.5 times the mean of bits", "[simulator]") {
  const auto worker = make_tested_worker(implementation_of(Method::sliced));
  kernels::UnitBits heavy = kernels::slices_unit({8, 6}, 0, 1);
  heavy.portions = {0, 16};
  const kernels::UnitBits in_one_block =
      kernels::slices_unit({7, 4}, kernels::sliced::typical_slice({7, 4}), 1);
  kernels::UnitBits shared = kernels::slices_unit({7, 4}, in_one_block.first_slice(), 40);
  shared.takes_whole_gpu = true;
  for (const kernels::UnitBits& unit : {in_one_block, shared, heavy}) {
    kernels::Control control;
    simulator::take_warp_load();
    worker->run(unit, control);
    const simulator::WarpLoad load = simulator::take_warp_load();
    WARN("n = " << unit.shape.n << ": the busiest warp has " << load.busiest / load.mean
                << " of the mean");
    CHECK(load.busiest <= 1.5 * load.mean);
  }
}

TEST_CASE("the warps that share a corner have even work", "[simulator]") {
  const auto worker = make_tested_worker(implementation_of(Method::gray));
  kernels::UnitBits heaviest = kernels::whole_unit({6});
  heaviest.most_pieces = 1;
  for (const kernels::UnitBits& unit :
       {kernels::gray::corner_order::typical_corners(6, 1), heaviest}) {
    kernels::Control control;
    simulator::take_warp_load();
    worker->run(unit, control);
    const simulator::WarpLoad load = simulator::take_warp_load();
    // A thread has some twenty items, and may have one more than another.
    CHECK(load.busiest <= 1.08 * load.mean);
  }
}

TEST_CASE("a thread block that is free takes the next corner", "[simulator]") {
  // The simulator runs one thread block to its end before the next, so the first takes all three.
  const auto worker = make_tested_worker(implementation_of(Method::gray));
  kernels::Control control;
  simulator::take_warp_load();
  worker->run(kernels::gray::corner_order::typical_corners(6, 3), control);
  const simulator::WarpLoad load = simulator::take_warp_load();
  CHECK(load.busiest >= 3 * load.mean);
}

}  // namespace matsq::test
