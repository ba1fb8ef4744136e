#pragma once

#include "engine/workers/scheduler.hpp"
#include "support/clock.hpp"

namespace matsq {

/// Where each window costs a walk through all matrices, tells the user how many walks there are,
/// how long they take, and what an interruption loses.
class WindowProgress {
 public:
  /// Gives the first notice. There are `count` windows to do, of up to so many words.
  WindowProgress(const Plan& plan, u64 count, u64 window_words, bool is_saved,
                 const Observer& observer);

  void finish_one() { ++finished_; }

  /// Gives the second notice once the pace is known. Other ranks are taken to keep that pace.
  void follow(Running running, int other_ranks);

  std::optional<double> seconds_left() const { return seconds_left_; }

 private:
  std::string job_;
  u64 count_;
  bool is_saved_;
  const Observer& observer_;
  u64 finished_ = 0;
  /// From the first sign of progress, since a walk first waits for its memory.
  std::optional<Stopwatch> timed_;
  double rounds_untimed_ = 0;
  bool has_told_time_ = false;
  std::optional<double> seconds_left_;
};

}  // namespace matsq
