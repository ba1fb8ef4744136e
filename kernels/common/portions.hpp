// The roots of a slice fall into portions of about equal weight, so that workers can share a heavy
// slice. Checkpoints name portions, so what belongs to each is part of their format.
#pragma once

#include "common/portable.hpp"

namespace matsq::kernels {

constexpr int portions_log = 12;
constexpr u32 portion_count = u32{1} << portions_log;

/// Portions begin, ..., end - 1.
struct Portions {
  u32 begin = 0;
  u32 end = portion_count;

  MATSQ_INLINE u32 size() const { return end - begin; }
  MATSQ_INLINE bool is_all() const { return size() == portion_count; }

  /// Fibonacci hashing, which spreads neighbouring keys evenly.
  MATSQ_INLINE bool hold(u32 key) const {
    return ((key * 0x9E3779B1U) >> (32 - portions_log)) - begin < size();
  }

  friend bool operator==(const Portions&, const Portions&) = default;
};

}  // namespace matsq::kernels
