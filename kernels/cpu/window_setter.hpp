#pragma once

#include <array>
#include <utility>

#include "common/worker.hpp"

namespace matsq::kernels::cpu {

/// Gathers positions in batches, so that each word is fetched long before its bit is set.
class WindowSetter {
 public:
  WindowSetter(const UnitBits& unit, u64* table, bool shared)
      : table_(table),
        first_(unit.first),
        span_(unit.last - unit.first),
        shared_(shared),
        repeats_(unit.powers.ring == Ring::boolean) {}

  /// Calls walk(visit), and returns how many of the positions that it visits lie in the window.
  template <class Walk>
  u64 set_from(const Walk& walk) {
    const u64 first = first_;
    const u64 span = span_;
    std::size_t size = 0;
    auto visit = [&](u64 position) __attribute__((always_inline)) {
      batch_[size] = position - first;
      size += static_cast<std::size_t>(position - first <= span);
      if (size == batch_size) set_batch(std::exchange(size, 0));
    };
    walk(visit);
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
      if (!shared_) {
        *word |= mask;
      } else if (!repeats_ || (__atomic_load_n(word, __ATOMIC_RELAXED) & mask) == 0) {
        __atomic_fetch_or(word, mask, __ATOMIC_RELAXED);
      }
    }
    visited_ += size;
  }

  u64* table_;
  u64 first_;
  u64 span_;
  bool shared_;
  bool repeats_;  ///< a few words get most visits, and threads that wrote each time would fight for
                  ///< them
  u64 visited_ = 0;
  std::array<u64, batch_size + prefetch_distance> batch_{};
};

}  // namespace matsq::kernels::cpu
