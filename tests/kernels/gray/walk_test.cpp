#include <random>
#include <set>

#include "gray/unrolled_walk.hpp"
#include "harness/test.hpp"

namespace matsq::kernels::gray {
namespace {

u64 square_by_entries(int n, u64 a) {
  u64 result = 0;
  for (int i = 0; i < n * n; ++i) {
    for (int l = 0; l < n; ++l) {
      result ^= ((a >> (i / n * n + l)) & (a >> (l * n + i % n)) & 1) << i;
    }
  }
  return result;
}

}  // namespace

TEST_CASE("squaring and its update agree with the definition", "[kernels]") {
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 2000; ++trial) {
    const int n = trial % 8 + 1;
    const u64 a = random() & low_bits(n * n);
    const auto entry = static_cast<int>(random() % n * n + random() % n);
    REQUIRE(square(n, a) == square_by_entries(n, a));
    REQUIRE((square(n, a) ^ change_of_square(n, a, entry / n, entry % n)) ==
            square(n, a ^ bit(entry)));
  }
}

TEST_CASE("both Gray walks visit each matrix of a block once", "[kernels]") {
  std::mt19937_64 random(2);
  for (int n = 1; n <= max_n; ++n) {
    const int log = std::min(n * n, 10);
    const u64 block = random() & low_bits(n * n - log);
    std::multiset<u64> direct;
    std::multiset<u64> plain;
    std::multiset<u64> unrolled;
    for (u64 i = 0; i < bit(log); ++i) direct.insert(square(n, block << log | i));
    walk_gray_plainly(n, block, log, [&](u64 b) { plain.insert(b); });
    with_size<max_n>(n, [&](auto size) {
      walk_gray<decltype(size)::value>(block, log, [&](u64 b) { unrolled.insert(b); });
    });
    CHECK(plain == direct);
    CHECK(unrolled == direct);
  }
}

}  // namespace matsq::kernels::gray
