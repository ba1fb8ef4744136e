// A unit is a range of the bitset's words, but the corner order goes corner by corner. This finds
// the corners that meet a range, and which words of each lie inside it.
#pragma once

#include <functional>

#include "common/worker.hpp"
#include "gray/corner.h"

namespace matsq::kernels::gray {

/// Neighbouring corners, of each of which the same words lie in the unit.
struct CornerRun {
  u32 first_corner;
  u32 corners;
  u32 first_word;
  u32 end_word;

  bool is_whole(int n) const { return end_word - first_word == corner_words(n); }
};

/// The corners that meet the unit, in order. The unit's pieces, if it has only some, are corners.
std::vector<CornerRun> corner_runs(const UnitBits& unit);

/// The words of a unit that the caller wants to see, by corner.
class WantedWords {
 public:
  WantedWords(const UnitBits& unit, const Control& control);

  bool has_any() const { return !probes_.empty(); }

  /// Takes them from all words of that corner. Threads may do so for different corners.
  void take(u32 corner, const u64* words) const;

  /// The same for `count` corners, where read(i, words) fetches those of corner first + i.
  void take_from_device(u32 first, u32 count,
                        const std::function<void(u32, std::span<u64>)>& read) const;

 private:
  /// With the probe's number among the words of all corners.
  using Entry = std::pair<u64, Probe*>;

  std::span<const Entry> probes_of(u32 corner) const;

  int n_;
  std::vector<Entry> probes_;
};

}  // namespace matsq::kernels::gray
