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

  /// Touches each page of the empty window, so that page faults do not distort the pace of the
  /// walk.
  void map_pages(int threads, const Control& control);

  /// Calls walk(task, visit) for each task, and sets the bits of the positions that it visits.
  /// Returns how many of them lie in the window.
  template <class Walk>
  u64 fill(u64 tasks, int threads, Control& control, const Walk& walk) {
    const auto do_task = [&](u64 task) {
      WindowSetter setter(unit_, table_.data(), threads > 1);
      const u64 visited =
          setter.set_from([&](auto& visit) { walk(scattered(task, tasks), visit); });
      control.visited += visited;
      control.walked = static_cast<double>(task + 1) / static_cast<double>(tasks);
      return Tally{visited, 0, 0, 0};
    };
    return sum_in_parallel(threads, tasks, control, do_task).matrices;
  }

  /// Adds up tally_words(n, words, first, count) over the window, and shows its words.
  Tally tally(const std::function<TallyWords>& tally_words, int threads,
              const Control& control) const;

  const UnitBits& unit() const { return unit_; }
  Table& table() { return table_; }

 private:
  UnitBits unit_;
  Table table_;
};

}  // namespace matsq::kernels::cpu
