// Setting up an item costs far more than one of its squares. So the items of the patches that the
// search finds are gathered until they fill a vector, and set up and walked one in each lane.
#pragma once

#include "sliced/cpu/bit_setter.hpp"
#include "sliced/cpu/seen_lines.hpp"
#include "sliced/item.hpp"

namespace matsq::kernels::sliced {

/// Cuts patches into items, and queues them by type until they fill vectors.
template <class Isa, class AnyShape>
class VectorWalk {
 public:
  VectorWalk(AnyShape shape, const SliceJob& job) : shape_(shape), job_(job), setter_(job) {}

  MATSQ_INLINE void add(const Patch& patch) {
    if (patch.top_columns > 0) return enqueue<TopItems>(patch);
    switch (smaller(patch.bottom_columns, max_item_log / shape_.k)) {
      case 0: return enqueue<BottomItems<0>>(patch);
      case 1: return enqueue<BottomItems<1>>(patch);
      case 2: return enqueue<BottomItems<2>>(patch);
      default: return enqueue<BottomItems<3>>(patch);
    }
  }

  /// Returns the number of matrices visited.
  u64 finish() {
    flush<TopItems>();
    flush<BottomItems<0>>();
    flush<BottomItems<1>>();
    flush<BottomItems<2>>();
    flush<BottomItems<3>>();
    if constexpr (looks_up_lines) flush_lines();
    return visited();
  }

 private:
  using Lanes = typename Isa::Lanes;
  static constexpr int width = cpu::lane_count<Lanes>;
  static constexpr bool looks_up_lines =
      cpu::HasLookUp<Isa> && std::is_same_v<AnyShape, FixedShape<8, 6>>;

  struct Queue {
    Item<Lanes> items;
    int size;

    /// True if that fills it.
    MATSQ_INLINE bool push(const Item<u32>& item) {
      items.top[size] = item.top;
      items.inverse[size] = item.inverse;
      for (int half = 0; half < 2; ++half) {
        items.last[half][size] = item.last[half];
        items.columns[half][size] = item.columns[half];
      }
      ++size;
      return size == width;
    }
  };

  /// No code is made for kinds that a known shape never has.
  template <class Kind>
  static constexpr bool occurs() {
    if constexpr (std::is_same_v<AnyShape, Shape> || Kind::varies_top) {
      return true;
    } else {
      return Kind::columns >= sure_bottom_columns(AnyShape{}) &&
             Kind::log(AnyShape{}) <= max_item_log;
    }
  }

  template <class Kind>
  Queue& queue() {
    return queues_[Kind::varies_top ? 4 : Kind::columns];
  }

  u64 visited() const { return setter_.visited() + visited_in_lines_; }

  template <class Kind>
  MATSQ_INLINE void enqueue(const Patch& patch) {
    if constexpr (occurs<Kind>()) {
      const u32 items = u32{1} << (patch_log(shape_, patch) - Kind::log(shape_));
      // A run of items differs only in the next column, which makes their starts cheap.
      const bool along_top = patch.top_columns > 1;
      const u32 run = items == 1 ? 1 : u32{1} << (along_top ? shape_.n : shape_.k);
      const u32 top_step = along_top ? (patch.kernel >> 1) & packed_column_zero(shape_) : 0;
      const Matrix8x8 last_step =
          along_top ? 0
                    : column_8x8(patch.bottom, Kind::varies_top ? 0 : Kind::columns) << shape_.m;
      for (u32 first = 0; first < items && !job_.is_stopped(); first += run) {
        const Item<u32> start = item_of<Kind>(shape_, patch, first);
        for (u32 i = 0; i < run; ++i) {
          Item<u32> item = start;
          item.top ^= top_step * i;
          item.last[0] ^= static_cast<u32>(last_step * i);
          item.last[1] ^= static_cast<u32>((last_step * i) >> 32);
          push<Kind>(item);
        }
      }
    }
  }

  template <class Kind>
  MATSQ_INLINE void push(const Item<u32>& item) {
    if constexpr (looks_up_lines && Kind::varies_top) {
      if (whole_ && __builtin_parity(item.top & SeenLines<Isa>::line_test(item.columns[0])) == 0) {
        if (line_queue_.push(item)) flush_lines();
        return;
      }
    }
    if (queue<Kind>().push(item)) flush<Kind>();
  }

  template <class Kind>
  [[gnu::noinline]] void flush() {
    if constexpr (occurs<Kind>()) {
      Queue& waiting = queue<Kind>();
      if (waiting.size == 0) return;
      expand_item<Kind>(shape_, job_.target, waiting.items, PlainPositions{}, polynomial_);
      setter_.walk(polynomial_, Kind::log(shape_), waiting.size);
      waiting.size = 0;
      job_.control->visited.store(visited_before_ + visited(), std::memory_order_relaxed);
    }
  }

  [[gnu::noinline]] void flush_lines() {
    lines_.walk(line_queue_.items, line_queue_.size, job_.table);
    visited_in_lines_ += u64(line_queue_.size) << TopItems::log(shape_);
    line_queue_.size = 0;
  }

  struct NoLines {};

  AnyShape shape_;
  const SliceJob& job_;
  bool whole_ = job_.is_whole();
  BitSetter<Isa> setter_;
  u64 visited_before_ = job_.control->visited.load(std::memory_order_relaxed);
  u64 visited_in_lines_ = 0;
  Queue queues_[5] = {};
  Queue line_queue_ = {};
  typename BitSetter<Isa>::Polynomial polynomial_ = {};  ///< too large to clear at each flush
  std::conditional_t<looks_up_lines, SeenLines<Isa>, NoLines> lines_;
};

}  // namespace matsq::kernels::sliced
