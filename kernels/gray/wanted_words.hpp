// The words of a unit that the caller wants to see, as the corner order comes upon them.
//
// A corner's words lie in short stretches all over the bitset, and its neighbours fill the gaps. So
// the words of a band of neighbouring corners are gathered, and shown in long runs.
#pragma once

#include <map>
#include <mutex>

#include "gray/corner_runs.hpp"

namespace matsq::kernels::gray {

class WantedWords {
 public:
  WantedWords(const UnitBits& unit, const Control& control);

  bool has_any() const { return !probes_.empty() || on_words_; }

  /// Takes them from all words of that corner. Threads may do so for different corners.
  void take(u32 corner, const u64* words);

  /// The same for a run, where read(i, words) fetches those of its corners from number i on.
  void take_from_device(const CornerRun& run, const std::function<void(u32, std::span<u64>)>& read);

 private:
  /// With the probe's number among the words of all corners.
  using Entry = std::pair<u64, Probe*>;

  struct Band {
    std::vector<CornerRun> runs;  ///< one for each corner that the unit has
    u32 corners_missing = 0;
    std::vector<u64> words;  ///< by corner; empty until the first comes, and once it is shown
  };

  std::span<const Entry> probes_of(u32 corner) const;
  void gather(u32 corner, const u64* words);
  void show(Band& band) const;

  int n_;
  const WordSink& on_words_;
  std::vector<Entry> probes_;
  std::map<u32, Band> bands_;
  std::mutex mutex_;
};

}  // namespace matsq::kernels::gray
