// Walks a slice with one item in each vector lane. An instruction set supplies the vector types
// `Grids` and `Lanes`, of equal size, and `multiply` as in ScalarGrids.
#pragma once

#include <cstring>

#include "common/slice_item.hpp"
#include "cpu/instruction_set.hpp"

namespace matsq::kernels::cpu {

/// Longer items spread their set-up over more roots, at a cost in second differences.
constexpr int max_item_log = 12;
constexpr int max_item_columns = 3;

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
        whole_(span_ == low_bits(slice_log(job.shape))) {}

  /// Walks the first `items` lanes, in the order of lane_of().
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

  static constexpr int lane_of(int item) { return 2 * (item % (width / 2)) + item / (width / 2); }

  void descend(const Polynomial& polynomial, int log, const Lanes& value, const Lanes* first) {
    if (log == batch_log) return set_batch<batch_log>(polynomial, value, first);
    if (log == batch_log - 1) return set_batch<batch_log - 1>(polynomial, value, first);
    if (log == 3) return set_batch<3>(polynomial, value, first);
    if (log == 0) return set_batch<0>(polynomial, value, first);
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
    int i = 0;
    const auto set = [&](u32 position) {
      table[position >> half_log] |= u32{1} << (position % 32);
    };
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
      for (int i = lane_of(item); i < count; i += width) {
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

/// Cuts patches into items, and queues them by kind until they fill vectors.
template <class Isa, class AnyShape>
class VectorWalk {
 public:
  VectorWalk(AnyShape shape, const SliceJob& job) : shape_(shape), job_(job), setter_(job) {}

  u64 run() {
    const u64 corners = bit(shape_.k * shape_.m);
    for (u64 corner = 0; corner < corners && !stopped(); ++corner) {
      for_each_patch(shape_, job_.corners[corner], job_.target,
                     [this](const Patch& patch) { add(patch); });
    }
    flush<true, 1>();
    flush<false, 0>();
    flush<false, 1>();
    flush<false, 2>();
    flush<false, 3>();
    return setter_.visited();
  }

 private:
  using Grids = typename Isa::Grids;
  using Lanes = typename Isa::Lanes;
  static constexpr int width = BitSetter<Isa>::width;
  static constexpr int queue_capacity = 32;

  struct Queue {
    alignas(sizeof(Grids)) Grid start[queue_capacity];
    Grid inverse[queue_capacity];
    Grid columns[queue_capacity];
    int size;
  };

  bool stopped() const { return job_.control->stop.load(std::memory_order_relaxed); }

  template <bool VariesTop, int Columns>
  Queue& queue() {
    return queues_[VariesTop ? max_item_columns + 1 : Columns];
  }

  MATSQ_INLINE void add(const Patch& patch) {
    if (patch.top_columns > 0) return enqueue<true, 1>(patch);
    switch (smaller(patch.bottom_columns, max_item_log / shape_.k)) {
      case 0: return enqueue<false, 0>(patch);
      case 1: return enqueue<false, 1>(patch);
      case 2: return enqueue<false, 2>(patch);
      default: return enqueue<false, max_item_columns>(patch);
    }
  }

  template <bool VariesTop, int Columns>
  MATSQ_INLINE void enqueue(const Patch& patch) {
    Queue& waiting = queue<VariesTop, Columns>();
    const u32 items = u32{1} << (patch_log(shape_, patch) - item_log(shape_, {VariesTop, Columns}));
    // A run of items differs only in the next column, which makes their starts cheap.
    const int run_log = Columns < patch.top_columns ? shape_.n : shape_.k;
    const u32 run = items == 1 ? 1 : u32{1} << run_log;
    const Grid step = grid_column(patch.columns, Columns) << (shape_.n - run_log);
    for (u32 first = 0; first < items && !stopped(); first += run) {
      const Grid start = moved_start(shape_, patch, Columns, first);
      int size = waiting.size;
      for (u32 item = 0; item < run; ++item) {
        waiting.start[size] = start ^ (step * item);
        waiting.inverse[size] = patch.inverse;
        waiting.columns[size] = patch.columns;
        if (++size < queue_capacity) continue;
        waiting.size = size;
        flush<VariesTop, Columns>();
        size = 0;
      }
      waiting.size = size;
    }
  }

  static MATSQ_INLINE Grids load(const Grid* grids) {
    Grids loaded;
    std::memcpy(&loaded, grids, sizeof loaded);
    return loaded;
  }

  static MATSQ_INLINE Lanes interleave(Grids even, Grids odd) {
    return reinterpret_cast<Lanes>(even | (odd << 32));
  }

  MATSQ_INLINE ItemTerms<Grids> terms_at(ItemKind kind, const Queue& waiting, int slot) const {
    return item_terms<Isa>(shape_, kind, Grids{} + job_.target, load(waiting.start + slot),
                           load(waiting.inverse + slot), load(waiting.columns + slot));
  }

  template <bool VariesTop, int Columns>
  [[gnu::noinline]] void flush() {
    constexpr ItemKind kind{VariesTop, Columns};
    const int log = item_log(shape_, kind);
    if (log > max_item_log) return;  // add() never picks such a kind
    Queue& waiting = queue<VariesTop, Columns>();
    for (int slot = 0; slot < waiting.size; slot += width) {
      const ItemTerms<Grids> a = terms_at(kind, waiting, slot);
      const ItemTerms<Grids> b = terms_at(kind, waiting, slot + width / 2);
      const ItemTerms<Lanes> terms{
          interleave(a.position, b.position),
          interleave(a.alpha, b.alpha),
          interleave(a.mu, b.mu),
          interleave(a.gamma, b.gamma),
          {interleave(a.root[0], b.root[0]), interleave(a.root[1], b.root[1])},
          {interleave(a.columns[0], b.columns[0]), interleave(a.columns[1], b.columns[1])}};
      typename BitSetter<Isa>::Polynomial polynomial;
      expand_item(shape_, kind, job_.target, terms, polynomial);
      setter_.walk(polynomial, log, smaller(width, waiting.size - slot));
    }
    waiting.size = 0;
    job_.control->visited.store(visited_before_ + setter_.visited(), std::memory_order_relaxed);
  }

  AnyShape shape_;
  const SliceJob& job_;
  BitSetter<Isa> setter_;
  u64 visited_before_ = job_.control->visited.load(std::memory_order_relaxed);
  Queue queues_[max_item_columns + 2] = {};
};

}  // namespace matsq::kernels::cpu
