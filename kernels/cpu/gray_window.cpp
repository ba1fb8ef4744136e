#include "cpu/gray_window.hpp"

#include <algorithm>
#include <array>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

#include "common/gray_walk_unrolled.hpp"

namespace matsq::kernels::cpu {
namespace {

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

/// Gathers squares in batches, so that each word is fetched long before its bit is set.
class WindowSetter {
 public:
  WindowSetter(const UnitBits& unit, u64* table, bool shared)
      : table_(table), first_(unit.first), span_(unit.last - unit.first), shared_(shared) {}

  template <int N>
  u64 walk(u64 block, int steps_log) {
    const u64 first = first_;
    const u64 span = span_;
    std::size_t size = 0;
    walk_gray<N>(
        block, steps_log, [&](u64 square) __attribute__((always_inline)) {
          batch_[size] = square - first;
          size += static_cast<std::size_t>(square - first <= span);
          if (size == batch_size) set_batch(std::exchange(size, 0));
        });
    set_batch(size);
    return visited_;
  }

 private:
  static constexpr std::size_t batch_size = 2048;
  static constexpr std::size_t prefetch_distance = 32;

  [[gnu::noinline]] void set_batch(std::size_t size) {
    for (std::size_t i = 0; i < size; ++i) {
      __builtin_prefetch(table_ + batch_[i + prefetch_distance] / 64, 1);
      u64* const word = table_ + batch_[i] / 64;
      const u64 mask = u64{1} << (batch_[i] % 64);
      if (shared_) {
        __atomic_fetch_or(word, mask, __ATOMIC_RELAXED);
      } else {
        *word |= mask;
      }
    }
    visited_ += size;
  }

  u64* table_;
  u64 first_;
  u64 span_;
  bool shared_;
  u64 visited_ = 0;
  std::array<u64, batch_size + prefetch_distance> batch_{};
};

}  // namespace

void GrayWindow::clear(int threads) {
  sum_over_chunks(threads, table_.size(), Control{}, [&](u64 begin, u64 count) {
    std::fill_n(table_.data() + begin, count, 0);
    return Tally{};
  });
}

u64 GrayWindow::walk(u64 blocks, u64 stride, int threads, Control& control) {
  const int n = unit_.shape.n;
  const auto walk_block = [&](u64 i) {
    WindowSetter setter(unit_, table_.data(), threads > 1);
    const u64 visited = with_size<max_gray_size>(n, [&](auto size) {
      return setter.walk<decltype(size)::value>(i * stride % block_count(n), block_log(n));
    });
    control.visited += visited;
    return Tally{visited, 0, 0, 0};
  };
  return sum_in_parallel(threads, blocks, control, walk_block).matrices;
}

Tally GrayWindow::tally(const InnerLoops& loops, int threads, const Control& control) const {
  return sum_over_chunks(threads, table_.size(), control, [&](u64 begin, u64 count) {
    return loops.tally_words(unit_.shape.n, table_.data() + begin, unit_.first_word() + begin,
                             count);
  });
}

}  // namespace matsq::kernels::cpu
