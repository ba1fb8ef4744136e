#include "harness/test.hpp"
#include "simulator/machine.hpp"

namespace matsq::test {

TEST_CASE("no call touches the device or the context of the caller's thread", "[guest]") {
  REQUIRE(cudaSetDevice(1) == cudaSuccess);
  const int calls_before = simulator::context_calls();

  CountRequest request;
  request.n = 3;
  request.backend = Backend::cuda;
  request.devices = {0};
  for (const Method method : {Method::gray, Method::sliced, Method::orbits, Method::direct}) {
    request.method = method;
    CHECK(verify(request).agreed());
  }
  request.n = 6;
  request.memory_bytes = 1024;
  CHECK_THROWS_AS(count(request), Error);
  CHECK(list_devices().size() > 2);

  CHECK(simulator::current_device() == 1);
  CHECK(simulator::context_calls() == calls_before);
}

}  // namespace matsq::test
