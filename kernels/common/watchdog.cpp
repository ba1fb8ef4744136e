#include "common/watchdog.hpp"

#include <array>
#include <future>
#include <thread>
#include <utility>

namespace matsq::kernels {
namespace {

/// A bit for each device.
std::atomic<u64>& hung_devices(Api api) {
  static std::array<std::atomic<u64>, api_count> of_each{};
  return of_each.at(static_cast<int>(api));
}

/// This counts each start and each end of a DriverCall on a watched thread, so it is odd during
/// one.
thread_local std::atomic<u64>* call_marks = nullptr;
/// The watching thread puts this in place of the count when it gives up.
constexpr u64 left_behind = bit(63);

}  // namespace

std::atomic<double> launch_timeout{30};

bool RunningClock::tick() {
  constexpr double longest_gap = 0.5;
  const auto before = std::exchange(last_, std::chrono::steady_clock::now());
  const double gap = std::chrono::duration<double>(last_ - before).count();
  seconds += gap > longest_gap ? 0 : gap;
  return gap <= longest_gap;
}

void await_device(Api api, int device, const std::function<bool()>& is_done) {
  throw_if_hung(api, device);
  for (RunningClock clock; !is_done(); clock.tick()) {
    if (clock.seconds > launch_timeout) mark_as_hung(api, device);
    throw_if_hung(api, device);
    // The device idles from the end of its work to the next poll, so polls stay frequent.
    const double sleep = std::min(clock.seconds / 32, 250e-6);
    std::this_thread::sleep_for(std::chrono::duration<double>(sleep));
  }
}

DriverCall::DriverCall() {
  if (call_marks != nullptr) ++*call_marks;
}

DriverCall::~DriverCall() {
  if (call_marks == nullptr || call_marks->fetch_add(1) != left_behind) return;
  for (;;) std::this_thread::sleep_for(std::chrono::hours(1));
}

void run_watched(const Gpu& gpu, const std::function<void()>& work) {
  throw_if_hung(gpu.api, gpu.index);
  const auto marks = std::make_shared<std::atomic<u64>>(0);
  std::packaged_task<void()> task([marks, is_emulated = gpu.emulated, &work] {
    if (!is_emulated) call_marks = marks.get();
    work();
  });
  std::future<void> done = task.get_future();
  std::jthread thread(std::move(task));
  RunningClock in_one_call;
  u64 seen = 0;
  while (done.wait_for(std::chrono::milliseconds(100)) != std::future_status::ready) {
    in_one_call.tick();
    const u64 before = std::exchange(seen, *marks);
    if (seen != before || seen % 2 == 0) in_one_call.seconds = 0;
    if (in_one_call.seconds <= launch_timeout) continue;
    const bool is_still_in_call = marks->compare_exchange_strong(seen, left_behind);
    if (!is_still_in_call) continue;
    thread.detach();
    mark_as_hung(gpu.api, gpu.index);
    throw_if_hung(gpu.api, gpu.index);
  }
  thread.join();
  done.get();
}

void mark_as_hung(Api api, int device) { hung_devices(api) |= bit(device % 64); }

void mark_all_as_hung(Api api) { hung_devices(api) = ~u64{0}; }

void throw_if_hung(Api api, int device) {
  if ((hung_devices(api) & bit(device % 64)) == 0) return;
  throw DeviceError("it hangs: a launch did not end within " +
                    std::to_string(static_cast<u64>(launch_timeout)) +
                    " s; look for a reset in dmesg, or raise MATSQ_LAUNCH_TIMEOUT");
}

bool any_has_hung(Api api) { return hung_devices(api) != 0; }

}  // namespace matsq::kernels
