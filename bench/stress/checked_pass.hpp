#pragma once

#include <mutex>

#include "common/worker.hpp"
#include "engine/plan/tallies.hpp"

namespace matsq {

/// Whole corners of method gray to be walked again and again, and what each pass must give. Several
/// threads may use it.
class CheckedPass {
 public:
  /// So many corners of n = 6, a power of 16 from 16 on. Their check takes so many CPU threads.
  CheckedPass(u32 corners, int threads);

  const kernels::UnitBits& unit() const { return unit_; }
  u32 corners() const { return corners_; }
  std::string name() const;

  /// Empty if it is right: all corners by the formula, and some by method sliced on the CPU. The
  /// first call works that out, and throws kernels::Stopped if `control` asks meanwhile.
  std::string fault_in(const kernels::Tally& found, const kernels::Control& control);

 private:
  bool is_whole() const;
  kernels::Tally by_slices(const kernels::Control& control) const;

  u32 corners_;
  int threads_;
  kernels::UnitBits unit_;
  std::mutex mutex_;
  std::optional<kernels::Tally> expected_;
};

}  // namespace matsq
