// Threads that share one unit.
#pragma once

#include <algorithm>
#include <future>
#include <vector>

#include "common/worker.hpp"

namespace matsq::kernels::cpu {

/// Adds up task(i) for all i below `tasks`, handed out one at a time. Each thread has a task of its
/// own, from make_task().
template <class MakeTask>
Tally sum_with_own_state(int threads, u64 tasks, const Control& control,
                         const MakeTask& make_task) {
  std::atomic<u64> next{0};
  const auto work = [&] {
    auto task = make_task();
    Tally own{};
    for (u64 i = next++; i < tasks && !control.stop; i = next++) own = own + task(i);
    return own;
  };
  std::vector<std::future<Tally>> team;
  Tally total{};
  try {
    for (u64 i = 1; i < std::min<u64>(threads, tasks); ++i) {
      team.push_back(std::async(std::launch::async, work));
    }
    total = work();
  } catch (...) {
    next = tasks;  // or the threads that did start would finish the job before the error is seen
    throw;
  }
  for (std::future<Tally>& member : team) total = total + member.get();
  throw_if_stopped(control);
  return total;
}

template <class Task>
Tally sum_in_parallel(int threads, u64 tasks, const Control& control, const Task& task) {
  return sum_with_own_state(threads, tasks, control, [&] { return std::cref(task); });
}

template <class Task>
Tally sum_over_chunks(int threads, u64 words, const Control& control, const Task& task) {
  constexpr u64 chunk = u64{1} << 18;  // one huge page
  return sum_in_parallel(threads, (words + chunk - 1) / chunk, control, [&](u64 i) {
    return task(i * chunk, std::min(chunk, words - i * chunk));
  });
}

}  // namespace matsq::kernels::cpu
