#include "support/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <vector>

#include "support/clock.hpp"
#include "support/errors.hpp"

namespace matsq {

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

  const Stopwatch stopwatch;
  const auto report = [&] {
    throw_if_cancelled(observer);
    if (!observer.on_progress || done == 0) return;
    const double fraction = static_cast<double>(done) / static_cast<double>(count);
    observer.on_progress({label, fraction, {}, stopwatch.seconds() * (1 - fraction) / fraction});
  };

  throw_if_cancelled(observer);
  std::vector<std::future<void>> team;
  or_end_loop([&] {
    while (team.size() < std::min<std::size_t>(threads, count)) {
      team.push_back(std::async(std::launch::async, work));
    }
    for (std::future<void>& member : team) {
      while (member.wait_for(std::chrono::milliseconds(100)) != std::future_status::ready) report();
      member.get();
    }
  });
}

}  // namespace matsq
