#include "common/watchdog.hpp"

#include <thread>

#include "harness/test.hpp"

namespace matsq::kernels {

// The cases with a call that really hangs are in tests/cli/, since they leave a thread behind.
TEST_CASE("an emulator may take longer over a launch call than the timeout", "[kernels]") {
  Gpu emulator;
  emulator.emulated = true;
  const auto slow_launch = [] { std::this_thread::sleep_for(std::chrono::milliseconds(350)); };
  const double usual_timeout = launch_timeout.exchange(0.01);
  CHECK_NOTHROW(run_watched(emulator, [&] { call_driver(slow_launch); }));
  launch_timeout = usual_timeout;
  CHECK_FALSE(any_has_hung(emulator.api));
}

}  // namespace matsq::kernels
