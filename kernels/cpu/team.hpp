// Threads that share one window.
#pragma once

#include <algorithm>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#include "common/worker.hpp"

namespace matsq::kernels::cpu {

/// Adds up task(i) for all i below `tasks`, handed out one at a time.
template <class Task>
Tally sum_in_parallel(int threads, u64 tasks, const Control& control, const Task& task) {
  std::atomic<u64> next{0};
  std::mutex mutex;
  Tally total{};
  const auto work = [&] {
    Tally own{};
    for (u64 i = next++; i < tasks && !control.stop; i = next++) own = own + task(i);
    const std::lock_guard lock(mutex);
    total = total + own;
  };
  {
    std::vector<std::jthread> team;
    try {
      for (u64 i = 1; i < std::min<u64>(threads, tasks); ++i) team.emplace_back(work);
    } catch (const std::system_error&) {
      next = tasks;  // or the threads that did start would finish the job before the error is seen
      throw;
    }
    work();
  }
  throw_if_stopped(control);
  return total;
}

template <class Task>
Tally sum_over_chunks(int threads, u64 words, const Control& control, const Task& task) {
  constexpr u64 chunk = u64{1} << 18;  // one huge page
  return sum_in_parallel(threads, (words + chunk - 1) / chunk, control, [&](u64 i) {
    return task(i * chunk, std::min(chunk, words - i * chunk));
  });
}

}  // namespace matsq::kernels::cpu
