#include "engine/window_progress.hpp"

#include <cmath>

#include "support/errors.hpp"
#include "support/units.hpp"

namespace matsq {

WindowProgress::WindowProgress(const Plan& plan, u64 count, u64 window_words, bool is_saved,
                               const Observer& observer)
    : job_(plan.name), count_(count), is_saved_(is_saved), observer_(observer) {
  constexpr u64 words_of_a_long_walk = u64{1} << 27;
  if (count > 1 || kernels::bitset_words(plan.job.n, plan.job.q) >= words_of_a_long_walk) {
    notify(observer,
           fmt::format("{}: walking {} through all matrices, {} window of {}", job_,
                       count > 1 ? fmt::format("{} times", count) : "once",
                       count > 1 ? "once for each" : "into a", format_bytes(8 * window_words)));
  }
  if (is_saved && window_words >= plan.whole.size()) {
    notify(observer,
           "a job of one window keeps nothing in its checkpoint until it ends; a smaller --memory "
           "makes more windows, at the price of a walk for each");
  }
}

void WindowProgress::follow(Running running, int other_ranks) {
  constexpr double seconds_to_measure = 2;
  constexpr double seconds_worth_saying = 5;
  if (running.units == 0 || running.walked == 0) return;
  // In a round, each worker walks once.
  const double workers = running.units + other_ranks;
  const double rounds = static_cast<double>(finished_) / workers + running.walked / running.units;
  if (!timed_) {
    timed_.emplace();
    rounds_untimed_ = rounds;
  }
  if (rounds <= rounds_untimed_) return;
  const double one_walk = timed_->seconds() / (rounds - rounds_untimed_);
  const double all_rounds = std::ceil(static_cast<double>(count_) / workers);
  seconds_left_ = one_walk * std::max(0.0, all_rounds - rounds);
  if (has_told_time_ || timed_->seconds() < seconds_to_measure) return;
  has_told_time_ = true;
  if (*seconds_left_ < seconds_worth_saying) return;
  const std::string all = format_duration(one_walk * all_rounds);
  const std::string time = count_ == 1
                               ? "the walk takes about " + all
                               : fmt::format("the {} walks take about {} in all", count_, all);
  std::string loss = "all of it";
  if (all_rounds > 1) {
    loss = fmt::format("{}up to one walk, {}",
                       is_saved_ ? "" : "all of it, but with --checkpoint only ",
                       format_duration(one_walk));
  }
  notify(observer_, fmt::format("{}: {}; an interruption loses {}", job_, time, loss));
}

}  // namespace matsq
