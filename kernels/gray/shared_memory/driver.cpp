#include "gray/shared_memory/driver.hpp"

#include <cmath>

#include "gray/wanted_words.hpp"

namespace matsq::kernels::gray {
namespace {

/// A launch ends with multiprocessors that wait for the last corner, so it should have many. The
/// first takes a few milliseconds on a fast GPU, and a third of a second on the slowest.
double first_corners_a_launch(const Gpu& gpu) {
  return (gpu.is_cpu || gpu.emulated ? 4 : 32) * gpu.multiprocessors;
}

}  // namespace

double CornerDevice::now() const {
  const auto time = std::chrono::steady_clock::now().time_since_epoch();
  return std::chrono::duration<double>(time).count();
}

CornerDriver::CornerDriver(const Gpu& gpu)
    : gpu_(gpu), corners_a_launch_(first_corners_a_launch(gpu)) {}

Outcome CornerDriver::run(CornerDevice& device, const UnitBits& unit, Control& control) {
  assert(unit.shape.n == shared_memory_n);
  if (table_bytes_ == 0) table_bytes_ = choose_table(device);
  WantedWords wanted(unit, control);
  Tally sum{};
  for (CornerRun rest : corner_runs(unit)) {
    const u32 resident =
        device.resident_thread_blocks(table_bytes_, !rest.is_whole(shared_memory_n));
    while (rest.corners > 0) {
      throw_if_stopped(control);
      const CornerLaunch launch = first_launch_of(rest, resident, wanted.has_any());
      const double start = device.now();
      sum = sum + device.run(launch);
      learn_pace(launch.run.corners, device.now() - start);
      control.visited = sum.matrices;
      wanted.take_from_device(launch.run,
                              [&](u32 i, std::span<u64> words) { device.read_words(i, words); });
      rest.first_corner += launch.run.corners;
      rest.corners -= launch.run.corners;
    }
  }
  return {.tally = sum, .shared_bytes = table_bytes_};
}

u32 CornerDriver::choose_table(CornerDevice& device) const {
  for (const u32 bytes : {medium_shared_table, small_shared_table}) {
    if (bytes <= gpu_.shared_bytes && device.fits(bytes)) return bytes;
  }
  throw DeviceError("it has no room for a table of 32 KiB in shared memory: use --order plain");
}

CornerLaunch CornerDriver::first_launch_of(const CornerRun& rest, u32 resident,
                                           bool keeps_words) const {
  constexpr u64 list_bytes = 2 << 20;
  constexpr u64 most_kept_corners = 512;
  u64 room = gpu_.working_bytes() - std::min(gpu_.working_bytes(), list_bytes);

  // Launches of equal size, since a short one at the end would be uneven.
  const auto launches =
      static_cast<u64>(std::max(1.0, std::round(rest.corners / corners_a_launch_)));
  u64 corners = divide_up(rest.corners, launches);
  if (keeps_words) {
    room /= 2;
    corners = std::min(corners, std::clamp<u64>(room / corner_bytes, 1, most_kept_corners));
  }
  const u64 affordable = std::max<u64>(1, room / sizeof(Workspace));
  const u64 thread_blocks = std::min<u64>({resident, affordable, corners});
  if (gpu_.has_short_loops) corners = thread_blocks;

  CornerRun run = rest;
  run.corners = corners;
  return {run, table_bytes_, static_cast<u32>(thread_blocks),
          gpu_.has_short_loops ? 1 : run.corners, keeps_words};
}

void CornerDriver::learn_pace(u32 corners, double seconds) {
  constexpr double launch_seconds = 0.05;
  constexpr double most_growth = 16;
  // A smaller launch may have left most of the device idle.
  if (corners < std::min(corners_a_launch_ / 2, 4.0 * gpu_.multiprocessors)) return;
  const double growth = std::min(most_growth, launch_seconds / std::max(seconds, 1e-6));
  corners_a_launch_ = std::max<double>(corners * growth, gpu_.multiprocessors);
}

}  // namespace matsq::kernels::gray
