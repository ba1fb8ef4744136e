#include "engine/plan/interval_set.hpp"

#include <bitset>
#include <random>

#include "harness/test.hpp"

namespace matsq::test {

TEST_CASE("an interval set holds the same numbers as a bitset", "[engine]") {
  constexpr u64 numbers = 40;
  std::mt19937_64 random(44);
  IntervalSet set;
  std::bitset<numbers> expected;
  for (int step = 0; step < 2000; ++step) {
    const u64 begin = random() % numbers;
    const Range range{begin, std::min(numbers, begin + random() % 8)};
    const std::bitset<numbers> bits = kernels::low_bits(static_cast<int>(range.size())) << begin;
    REQUIRE(set.overlaps(range) == (expected & bits).any());
    if (random() % 2 == 0) {
      set.insert(range);
      expected |= bits;
    } else {
      set.erase(range);
      expected &= ~bits;
    }

    std::vector<Range> runs;
    for (u64 i = 0; i < numbers; ++i) {
      if (!expected[i]) continue;
      if (i == 0 || !expected[i - 1]) runs.push_back({i, i});
      ++runs.back().end;
    }
    REQUIRE(set.intervals() == runs);
    REQUIRE(set.size() == expected.count());
  }
}

}  // namespace matsq::test
