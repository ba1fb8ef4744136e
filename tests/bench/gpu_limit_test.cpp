// A limit kernel that skipped work would make every score look worse than it is.
#include <cmath>

#include "bench/limits/gpu.hpp"
#include "harness/test.hpp"
#include "harness/tested_worker.hpp"

namespace matsq::test {

TEST_CASE("the GPU's limit kernels set as many bits as random draws would", "[cuda]") {
  constexpr int rounds = 4;
  constexpr u64 draws_of_block = u64{256} * 16 * rounds;
  const kernels::Gpu gpu = tested_device().gpu.value();
  for (const int table_log : {benchmark::shared_table_log, 22}) {
    CAPTURE(table_log);
    const kernels::Tally tally = benchmark::set_random_bits(gpu, table_log, rounds).tally;
    REQUIRE(tally.matrices > 0);
    CHECK(tally.matrices % draws_of_block == 0);

    const u64 tables =
        table_log == benchmark::shared_table_log ? tally.matrices / draws_of_block : 1;
    const auto bits = static_cast<double>(tables << table_log);
    const double expected = -bits * std::expm1(-static_cast<double>(tally.matrices) / bits);
    CHECK(std::abs(static_cast<double>(tally.squares) / expected - 1) < 0.015);
  }
}

}  // namespace matsq::test
