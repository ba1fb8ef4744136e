// Work on other threads, while the calling thread talks to the observer.
#pragma once

#include <future>
#include <matsq/core.hpp>

#include "support/clock.hpp"
#include "support/errors.hpp"

namespace matsq {

/// Gives an observer the share of a task that is done, with the time left at the pace so far.
class ProgressReporter {
 public:
  ProgressReporter(std::string task, const Observer& observer)
      : task_(std::move(task)), observer_(observer) {}

  void report(double fraction, std::optional<double> matrices = {}) const;

 private:
  std::string task_;
  const Observer& observer_;
  Stopwatch stopwatch_;
};

/// Returns the result of the work, and calls report() now and then until it is there. Throws if the
/// observer cancels, and the caller must then stop the work.
template <class Result, class Report>
Result await_work(std::future<Result>& work, const Observer& observer, const Report& report) {
  while (work.wait_for(std::chrono::milliseconds(100)) != std::future_status::ready) {
    throw_if_cancelled(observer);
    report();
  }
  return work.get();
}

/// Runs task(0), ..., task(count - 1). The first exception ends the loop and is thrown here.
void parallel_for(std::size_t count, int threads, const std::string& label,
                  const Observer& observer, const std::function<void(std::size_t)>& task);

}  // namespace matsq
