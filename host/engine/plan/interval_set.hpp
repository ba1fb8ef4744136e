#pragma once

#include <algorithm>
#include <vector>

#include "engine/plan/unit.hpp"

namespace matsq {

/// A set of whole numbers, such as the positions of a plan or the portions of a slice.
class IntervalSet {
 public:
  IntervalSet() = default;
  explicit IntervalSet(Range all) { insert(all); }

  /// They are in order and not empty, and each is separated from the next by a gap.
  const std::vector<Range>& intervals() const { return intervals_; }
  bool empty() const { return intervals_.empty(); }

  /// How many numbers it holds.
  u64 size() const {
    u64 sum = 0;
    for (const Range interval : intervals_) sum += interval.size();
    return sum;
  }

  bool overlaps(Range range) const {
    return std::ranges::any_of(intervals_, [&](Range interval) {
      return std::max(interval.begin, range.begin) < std::min(interval.end, range.end);
    });
  }

  void insert(Range range) {
    if (range.size() == 0) return;
    // The new interval takes in every one that it overlaps or touches.
    std::erase_if(intervals_, [&](Range other) {
      if (other.end < range.begin || other.begin > range.end) return false;
      range = {std::min(range.begin, other.begin), std::max(range.end, other.end)};
      return true;
    });
    intervals_.insert(std::ranges::upper_bound(intervals_, range.begin, {}, &Range::begin), range);
  }

  void erase(Range range) {
    if (range.size() == 0) return;
    std::vector<Range> kept;
    for (const auto [begin, end] : intervals_) {
      if (begin < range.begin) kept.push_back({begin, std::min(end, range.begin)});
      if (end > range.end) kept.push_back({std::max(begin, range.end), end});
    }
    intervals_ = std::move(kept);
  }

 private:
  std::vector<Range> intervals_;
};

inline Range range_of(kernels::Portions portions) { return {portions.begin, portions.end}; }

inline kernels::Portions portions_of(Range range) {
  return {static_cast<u32>(range.begin), static_cast<u32>(range.end)};
}

}  // namespace matsq
