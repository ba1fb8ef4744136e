#pragma once

#include "common/worker.hpp"
#include "cpu/instruction_set.hpp"
#include "cpu/table.hpp"

namespace matsq::kernels::cpu {

/// A window of the bitset, filled by a team of threads with the Gray walk.
class GrayWindow {
 public:
  explicit GrayWindow(const Unit& unit) : unit_(unit), table_(unit.word_count()) {}

  void clear(int threads);

  /// Visits the 2^count_log matrices from `first` on, a multiple of that count.
  /// Returns how many had their square in the window.
  u64 walk(u64 first, int count_log, int threads, Control& control);

  Tally tally(const InnerLoops& loops, int threads, const Control& control) const;

  Table& table() { return table_; }

 private:
  Unit unit_;
  Table table_;
};

}  // namespace matsq::kernels::cpu
