// A baseline kernel that skipped work would make every score look worse than it is.
#include "bit_setting/bit_setting.hpp"

#include <cmath>

#include "harness/test.hpp"
#include "harness/tested_worker.hpp"

namespace matsq::test {

TEST_CASE("the GPU's bit-setting kernels set as many bits as random draws would",
          "[kernels][worker][bit-setting][every-kernel]") {
  SKIP_UNLESS(tested_device().gpu);
  kernels::Gpu gpu = tested_device().gpu.value();
  gpu.is_cpu = false;
  for (const int table_log : {18, 19, 22}) {
    CAPTURE(table_log);
    const u32 shared_bytes = kernels::bit_setting::shared_bytes_of(table_log);
    if (shared_bytes > gpu.shared_bytes) continue;
    constexpr u32 rounds = 4;
    const kernels::Tally tally = kernels::bit_setting::loop_on(gpu, table_log)(rounds).tally;
    REQUIRE(tally.matrices > 0);
    const u64 tables =
        shared_bytes == 0 ? 1 : gpu.multiprocessors * (gpu.api == kernels::Api::opencl ? 4 : 0);
    const u64 draws_a_table = shared_bytes / 128 * 16 * rounds;
    const auto bits =
        static_cast<double>((tables > 0 ? tables : tally.matrices / draws_a_table) << table_log);
    const double expected = -bits * std::expm1(-static_cast<double>(tally.matrices) / bits);
    CHECK(std::abs(static_cast<double>(tally.squares) / expected - 1) < 0.015);
  }
}

}  // namespace matsq::test
