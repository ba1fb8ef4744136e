#pragma once

#include <functional>

#include "cpu/table.hpp"
#include "cpu/team.hpp"
#include "cpu/window_setter.hpp"
#include "cpu/worker.hpp"

namespace matsq::kernels::cpu {

/// A window of the bitset in main memory, which a team of threads fills.
class Window {
 public:
  explicit Window(const UnitBits& unit) : unit_(unit), table_(unit.word_count()) {}

  /// Touches each page of the empty window, so that no page fault is timed later.
  void map_pages(int threads);

  /// Calls walk(task, visit) for each task, and sets the bits of the positions that it visits.
  /// Returns how many of them lie in the window.
  template <class Walk>
  u64 fill(u64 tasks, int threads, Control& control, const Walk& walk) {
    const auto do_task = [&](u64 task) {
      WindowSetter setter(unit_, table_.data(), threads > 1);
      const u64 visited = setter.set_from([&](auto& visit) { walk(task, visit); });
      control.visited += visited;
      return Tally{visited, 0, 0, 0};
    };
    return sum_in_parallel(threads, tasks, control, do_task).matrices;
  }

  /// Adds up tally_words(n, words, first, count) over the window, and fills in the probes.
  Tally tally(const std::function<TallyWords>& tally_words, int threads,
              const Control& control) const;

  const UnitBits& unit() const { return unit_; }
  Table& table() { return table_; }

 private:
  UnitBits unit_;
  Table table_;
};

}  // namespace matsq::kernels::cpu
