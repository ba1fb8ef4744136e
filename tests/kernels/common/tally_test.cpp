#include <random>

#include "common/plain.hpp"
#include "harness/test.hpp"

namespace matsq::kernels {

TEST_CASE("the masks of invertible matrices agree with elimination", "[kernels]") {
  std::mt19937_64 random(3);
  for (int trial = 0; trial < 1600; ++trial) {
    const int n = trial % 8 + 1;
    const u64 index = random() % bitset_words(n);
    const u64 neighbour = index ^ (random() % plane_words(n));
    u64 expected = 0;
    for (u64 i = 0; i < bit(std::min(n * n, 6)); ++i) {
      if (is_invertible(n, index * 64 + i)) expected |= u64{1} << i;
    }
    const u64 mask = invertible_in_word(n, plane_of_word(n, neighbour), index);
    REQUIRE((mask & low_bits(1 << std::min(n * n, 6))) == expected);
  }
}

}  // namespace matsq::kernels
