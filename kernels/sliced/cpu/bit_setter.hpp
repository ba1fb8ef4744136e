// The innermost loop of method sliced on a CPU. Vectors can compute positions but not set bits, so
// an item in each lane is walked into a buffer, and a bare loop sets the bits from there.
#pragma once

#include <cstring>

#include "sliced/cpu/job.hpp"
#include "sliced/quadratic.hpp"

namespace matsq::kernels::sliced {

/// Longer items spread their set-up over more roots, at a cost in second differences.
constexpr int max_item_log = 12;

/// Sets the bits of vectors of items. It does not depend on the shape.
template <class Isa>
class BitSetter {
 public:
  using Lanes = typename Isa::Lanes;
  using Polynomial = Quadratic<Lanes, max_item_log>;
  static constexpr int width = sizeof(Lanes) / sizeof(u32);

  explicit BitSetter(const SliceJob& job)
      : table_(reinterpret_cast<Half*>(job.table)),
        first_(job.first),
        span_(job.last - job.first),
        whole_(job.is_whole()) {}

  /// Walks the first `items` lanes.
  void walk(const Polynomial& polynomial, int log, int items) {
    items_ = items;
    descend(polynomial, log, polynomial.value, polynomial.first);
  }

  u64 visited() const { return visited_; }

 private:
  using Half [[gnu::may_alias]] = u32;
  static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "words are set by their halves");

  /// 64 vectors of positions at a time leave most of the first-level cache to the table.
  static constexpr int batch_log = 6;

  void descend(const Polynomial& polynomial, int log, const Lanes& value, const Lanes* first) {
    if (log == batch_log) return set_batch<batch_log>(polynomial, value, first);
    if (log == batch_log - 1) return set_batch<batch_log - 1>(polynomial, value, first);
    if (log == 3) return set_batch<3>(polynomial, value, first);
    if (log <= 0) return set_batch<0>(polynomial, value, first);
    descend(polynomial, log - 1, value, first);
    Lanes moved[max_item_log];
    for (int i = 0; i < log - 1; ++i) moved[i] = first[i] ^ polynomial.second[log - 1][i];
    descend(polynomial, log - 1, value ^ first[log - 1], moved);
  }

  template <int Log>
  [[gnu::noinline]] void set_batch(const Polynomial& polynomial, const Lanes& value,
                                   const Lanes* first) {
    constexpr int count = width << Log;
    alignas(sizeof(Lanes)) u32 positions[count];
    u32* next = positions;
    auto keep = [&next](Lanes lanes) {
      std::memcpy(next, &lanes, sizeof lanes);
      next += width;
    };
    walk_quadratic<Log>(polynomial, value, first, keep);
    if (whole_ && items_ == width) {
      set_all(positions, count);
    } else {
      set_some(positions, count);
    }
  }

  [[gnu::noinline]] void set_all(const u32* positions, int count) {
    Half* const table = table_;
    u32 half_log = 5;
#ifdef __BMI2__
    asm("" : "+r"(half_log));  // a shift by a register needs no copy of the position
#endif
    constexpr int unrolled = 32;
    const auto set = [&](u32 position) {
      table[position >> half_log] |= u32{1} << (position % 32);
    };
    int i = 0;
    for (; i + unrolled <= count; i += unrolled) {
#pragma GCC unroll 32
      for (int j = 0; j < unrolled; ++j) set(positions[i + j]);
    }
    for (; i < count; ++i) set(positions[i]);
    visited_ += count;
  }

  [[gnu::noinline]] void set_some(const u32* positions, int count) {
    Half* const table = table_;
    const u32 first = first_;
    const u32 span = span_;
    u64 visited = 0;
    for (int item = 0; item < items_; ++item) {
      for (int i = item; i < count; i += width) {
        const u32 position = positions[i];
        if (position - first > span) continue;
        table[position / 32] |= u32{1} << (position % 32);
        ++visited;
      }
    }
    visited_ += visited;
  }

  Half* table_;
  u32 first_;
  u32 span_;
  bool whole_;
  int items_ = 0;
  u64 visited_ = 0;
};

}  // namespace matsq::kernels::sliced
