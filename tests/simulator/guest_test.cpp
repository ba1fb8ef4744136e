#include <cstdlib>

#include "harness/test.hpp"
#include "simulator/machine.hpp"

namespace matsq::test {
namespace {

[[gnu::constructor]] void describe_machine() {
  setenv("MATSQ_TEST_WORKER", "simulated-cuda", 1);
  setenv("MATSQ_SIMULATED_DEVICES", "2", 1);
  setenv("MATSQ_OPENCL", "off", 1);
}

}  // namespace

TEST_CASE("no call touches the device or the context of the caller's thread", "[simulator]") {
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
