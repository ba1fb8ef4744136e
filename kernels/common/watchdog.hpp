// Waiting for a device that may never answer.
#pragma once

#include "common/gpu.hpp"
#include "common/worker.hpp"

namespace matsq::kernels {

/// Counts time but for the stops of the process, as by Ctrl-Z. It must be ticked often, since it
/// takes any long gap for one.
class RunningClock {
 public:
  /// False if the process was stopped since the last tick.
  bool tick();

  double seconds = 0;

 private:
  std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
};

/// The seconds that a wait for a device may take, which is hundreds of times what it is sized for.
extern std::atomic<double> launch_timeout;

/// Asks until the work is done, and sleeps meanwhile: a driver's own waits may spin, and have no
/// end. Past the timeout it throws a DeviceError, and the device has hung.
void await_device(Api api, int device, const std::function<bool()>& is_done);

/// A device that has hung, or would, is not asked again by this process.
void mark_as_hung(Api api, int device);
/// For a driver that hangs before it has named its devices.
void mark_all_as_hung(Api api);
void throw_if_hung(Api api, int device);

/// If so, nothing may be released through that driver, since a release waits for the device.
bool any_has_hung(Api api);

}  // namespace matsq::kernels
