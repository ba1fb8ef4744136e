#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "common/watchdog.hpp"

namespace matsq::benchmark {

/// A RunningClock that a thread keeps ticking, so that it can span a long sample.
class RunningTime {
 public:
  struct Reading {
    double seconds;
    int stops;  ///< of the process, so far
  };

  Reading read() {
    const std::lock_guard lock(mutex_);
    tick();
    return {clock_.seconds, stops_};
  }

 private:
  void tick() {
    if (!clock_.tick()) ++stops_;
  }

  void keep_ticking(const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    while (!stop.stop_requested()) {
      never_notified_.wait_for(lock, stop, std::chrono::milliseconds(100), [] { return false; });
      tick();
    }
  }

  std::mutex mutex_;
  std::condition_variable_any never_notified_;
  kernels::RunningClock clock_;
  int stops_ = 0;
  std::jthread ticker_{[this](const std::stop_token& stop) { keep_ticking(stop); }};
};

}  // namespace matsq::benchmark
