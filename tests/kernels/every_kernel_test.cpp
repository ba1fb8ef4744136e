// Together with the other tests of this tag, these launch every CUDA kernel on a small unit.
// tests/cli/split_barriers.sh inspects those launches, and fails if any kernel is missing.
#include "engine/plan/field_tables.hpp"
#include "engine/workers/known_answer.hpp"
#include "harness/test.hpp"
#include "harness/tested_worker.hpp"

namespace matsq::test {
namespace {

void check_known_answers(kernels::Worker& worker, const kernels::Implementation& implementation,
                         kernels::Shape shape, const kernels::Powers& powers = {}) {
  CAPTURE(shape.n, shape.k, powers.q, powers.ring);
  CHECK_NOTHROW(run_known_answers(worker, implementation, shape, powers));
}

}  // namespace

TEST_CASE("the kernels of each size of table give their known answers", "[.][every-kernel]") {
  for (const u32 bytes :
       {kernels::large_shared_table, kernels::medium_shared_table, kernels::small_shared_table}) {
    CAPTURE(bytes);
    kernels::Gpu gpu = tested_device().gpu.value();
    if (bytes > gpu.shared_bytes) continue;
    gpu.shared_bytes = bytes;
    const kernels::Implementation& gray = implementation_of(Method::gray);
    const kernels::Implementation& sliced = implementation_of(Method::sliced);
    if (bytes != kernels::large_shared_table) check_known_answers(*gray.start(gpu), gray, {6});
    if (bytes != kernels::small_shared_table) {
      check_known_answers(*sliced.start(gpu), sliced, {7, 4});
    }
  }
}

TEST_CASE("the kernels of each shape of slice give their known answers", "[.][every-kernel]") {
  const kernels::Implementation& implementation = implementation_of(Method::sliced);
  const auto worker = make_tested_worker(implementation);
  for (const kernels::Shape shape : {kernels::Shape{5, 2}, {6, 3}, {7, 5}, {8, 5}, {8, 6}}) {
    check_known_answers(*worker, implementation, shape);
  }
}

TEST_CASE("the kernels for windows give their known answers", "[.][every-kernel]") {
  const kernels::Implementation& plain = implementation_of(Method::gray, Order::plain);
  const kernels::Implementation& direct = implementation_of(Method::direct);
  const auto plain_worker = make_tested_worker(plain);
  const auto direct_worker = make_tested_worker(direct);
  kernels::Powers boolean = powers_over(2, 2);
  boolean.ring = kernels::Ring::boolean;
  for (int n = 1; n <= 6; ++n) {
    check_known_answers(*plain_worker, plain, {n});
    check_known_answers(*direct_worker, direct, {n}, boolean);
    check_known_answers(*direct_worker, direct, {n}, powers_over(2, 3));
    if (n <= 5) check_known_answers(*direct_worker, direct, {n}, powers_over(3, 2));
  }
  check_known_answers(*direct_worker, direct, {4}, powers_over(4, 2));
}

}  // namespace matsq::test
