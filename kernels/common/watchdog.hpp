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

/// Runs `work` on a thread of its own, and waits for it. If that thread stays in one DriverCall
/// past the timeout, the device has hung. The thread is then left behind, and this throws a
/// DeviceError. An emulator runs the whole kernel inside the call that launches it, so its calls
/// may take any time.
void run_watched(const Gpu& gpu, const std::function<void()>& work);

/// The same, for work that has a result.
template <class Work>
auto result_of_watched(const Gpu& gpu, const Work& work) {
  std::optional<decltype(work())> result;
  run_watched(gpu, [&] { result.emplace(work()); });
  return std::move(*result);
}

/// Lives as long as a call of a driver that should return at once, such as a launch. If the call
/// returns after its thread was left behind, the destructor never does, because whatever that
/// thread was working on may be gone. Outside run_watched() this does nothing.
class DriverCall {
 public:
  DriverCall();
  DriverCall(const DriverCall&) = delete;
  DriverCall& operator=(const DriverCall&) = delete;
  ~DriverCall();
};

/// Returns call(), made as a DriverCall.
template <class Call>
auto call_driver(const Call& call) {
  const DriverCall watched;
  return call();
}

/// A device that has hung, or would, is not asked again by this process.
void mark_as_hung(Api api, int device);
/// For a driver that hangs before it has named its devices.
void mark_all_as_hung(Api api);
void throw_if_hung(Api api, int device);

/// If so, nothing may be released through that driver, since a release waits for the device.
bool any_has_hung(Api api);

}  // namespace matsq::kernels
