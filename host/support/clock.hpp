#pragma once

#include <chrono>
#include <functional>

namespace matsq {

/// Returns the seconds since some fixed time, on any thread. A test can supply a clock of its own.
using TimeSource = std::function<double()>;

inline double steady_seconds() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

class Stopwatch {
 public:
  double seconds() const { return steady_seconds() - start_; }

 private:
  double start_ = steady_seconds();
};

}  // namespace matsq
