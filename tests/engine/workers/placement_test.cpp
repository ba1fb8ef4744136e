#include "engine/workers/placement.hpp"

#include "harness/test.hpp"

namespace matsq::test {

using Shares = std::vector<std::vector<std::string>>;

TEST_CASE("ranks that see the same things divide them", "[engine]") {
  const std::vector<std::string> four{"a", "b", "c", "d"};
  CHECK(distribute({four}) == Shares{four});
  CHECK(distribute({four, four}) == Shares{{"a", "c"}, {"b", "d"}});
  CHECK(distribute(Shares(5, {"a", "b"})) == Shares{{"a"}, {"b"}, {"a"}, {"b"}, {"a"}});
}

TEST_CASE("a rank keeps all that it alone can see", "[engine]") {
  const Shares separate{{"a", "b"}, {"c", "d"}, {}};
  CHECK(distribute(separate) == separate);
  CHECK(distribute({{"a", "b", "c"}, {"a"}}) == Shares{{"b", "c"}, {"a"}});
}

TEST_CASE("ranks in one cpuset run a thread for each of its cores between them", "[engine]") {
  const std::vector<Resources> neighbours(2, {{"4", "5"}, {"gpu"}});
  kernels::Gpu gpu;
  gpu.uuid = "gpu";
  for (const int rank : {0, 1}) {
    const Placement placement{neighbours, rank, 2};
    CHECK(placement.own_cores() == 1);
    CHECK(placement.users_of(gpu) == 2);
  }
}

}  // namespace matsq::test
