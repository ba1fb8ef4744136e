// The host's side of the corner order on a GPU, for both back ends. It chooses the table, and cuts
// a unit into launches that stay within the memory and far inside a display's watchdog.
#pragma once

#include "common/gpu.hpp"
#include "gray/corner.h"
#include "gray/corner_runs.hpp"
#include "gray/shared_memory/layout.h"

namespace matsq::kernels::gray {

/// The size of one corner's words.
constexpr u64 corner_bytes = 8 * corner_words(shared_memory_n);

struct CornerLaunch {
  CornerRun run;
  u32 table_bytes;
  u32 thread_blocks;  ///< each needs a Workspace
  u32 most_taken;     ///< corners, by one thread block
  bool keeps_words;
};

/// What a back end does for the driver.
class CornerDevice {
 public:
  /// Whether its kernels run with such a table.
  virtual bool fits(u32 table_bytes) = 0;
  /// About how many keep the device busy.
  virtual u32 resident_thread_blocks(u32 table_bytes, bool is_cut) = 0;
  /// Waits for the launch.
  virtual Tally run(const CornerLaunch& launch) = 0;
  /// Fetches the words that the last launch kept, from its corner `first` on.
  virtual void read_words(u32 first, std::span<u64> words) = 0;
  /// The clock by which launches are sized, in seconds.
  virtual double now() const;

 protected:
  ~CornerDevice() = default;
};

class CornerDriver {
 public:
  explicit CornerDriver(const Gpu& gpu);

  /// Without the time.
  Outcome run(CornerDevice& device, const UnitBits& unit, Control& control);

 private:
  u32 choose_table(CornerDevice& device) const;
  CornerLaunch first_launch_of(const CornerRun& rest, u32 resident, bool keeps_words) const;
  void learn_pace(u32 corners, double seconds);

  Gpu gpu_;
  u32 table_bytes_ = 0;
  double corners_a_launch_;
};

}  // namespace matsq::kernels::gray
