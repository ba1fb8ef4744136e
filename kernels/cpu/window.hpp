#pragma once

#include "common/worker.hpp"
#include "cpu/instruction_set.hpp"
#include "cpu/table.hpp"

namespace matsq::kernels::cpu {

/// A window of the bitset, filled by a team of threads with the Gray walk or the direct one.
class Window {
 public:
  explicit Window(const UnitBits& unit) : unit_(unit), table_(unit.word_count()) {}

  /// Touches each page of the empty window, so that no page fault is timed later.
  void map_pages(int threads);

  /// A thread takes one block of the Gray walk at a time.
  static constexpr int block_log(int n) { return smaller(n * n, 16); }
  static constexpr u64 block_count(int n) { return bit(n * n - block_log(n)); }

  /// Walks blocks 0, stride, 2 stride, ... modulo block_count(), `blocks` of them.
  /// Returns how many matrices had their square in the window.
  u64 walk(u64 blocks, u64 stride, int threads, Control& control);

  /// Likewise for the blocks of the direct walk.
  u64 walk_directly(u64 first_block, u64 most_blocks, int threads, Control& control);

  Tally tally(const InnerLoops& loops, int threads, const Control& control) const;

  Table& table() { return table_; }

 private:
  UnitBits unit_;
  Table table_;
};

}  // namespace matsq::kernels::cpu
