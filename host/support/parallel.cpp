#include "support/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <vector>

namespace matsq {

void ProgressReporter::report(double fraction, std::optional<double> matrices) const {
  if (!observer_.on_progress || fraction <= 0) return;
  const double seconds = stopwatch_.seconds();
  Progress progress{task_, fraction, {}, seconds * (1 - fraction) / fraction};
  if (matrices) progress.matrices_per_second = *matrices / seconds;
  observer_.on_progress(progress);
}

void parallel_for(std::size_t count, int threads, const std::string& label,
                  const Observer& observer, const std::function<void(std::size_t)>& task) {
  std::atomic<std::size_t> next{0};
  std::atomic<std::size_t> done{0};
  const auto or_end_loop = [&](const auto& step) {
    try {
      step();
    } catch (...) {
      next = count;
      throw;
    }
  };
  const auto work = [&] {
    for (std::size_t i = next++; i < count; i = next++, ++done) or_end_loop([&] { task(i); });
  };

  const ProgressReporter progress(label, observer);
  const auto report = [&] {
    progress.report(static_cast<double>(done) / static_cast<double>(count));
  };

  throw_if_cancelled(observer);
  std::vector<std::future<void>> team;
  or_end_loop([&] {
    while (team.size() < std::min<std::size_t>(threads, count)) {
      team.push_back(std::async(std::launch::async, work));
    }
    for (std::future<void>& member : team) await_work(member, observer, report);
  });
}

}  // namespace matsq
