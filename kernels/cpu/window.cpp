#include "cpu/window.hpp"

#include <algorithm>

#include "common/direct_tally.hpp"
#include "common/direct_walk.hpp"
#include "common/gray_walk_unrolled.hpp"
#include "cpu/team.hpp"
#include "cpu/window_setter.hpp"

namespace matsq::kernels::cpu {

namespace {

template <int N, class Visit>
void walk_blocks(TableWalk<N> /*walk*/, const Powers& powers, u64 begin, u64 end, Visit& visit) {
  for (u64 block = begin; block < end; ++block) TableWalk<N>::walk(powers, block, visit);
}

/// A block in each lane of the vectors that every CPU has.
template <int N, class Slices, class Visit>
void walk_blocks(SlicedWalk<N, Slices> /*walk*/, const Powers& powers, u64 begin, u64 end,
                 Visit& visit) {
  using Lanes [[gnu::vector_size(16)]] = u32;
  for (u64 block = begin; block < end; block += 4) {
    const auto lanes = static_cast<int>(std::min<u64>(4, end - block));
    auto join = [&](Lanes low, Lanes high) {
      for (int i = 0; i < lanes; ++i) visit(low[i] + high[i] * Slices::high_unit);
    };
    SlicedWalk<N, Slices>::walk_lanes(powers.exponent, Lanes{0, 1, 2, 3} + static_cast<u32>(block),
                                      join);
  }
}

}  // namespace

void Window::map_pages(int threads) {
  sum_over_chunks(threads, table_.size(), Control{}, [&](u64 begin, u64 count) {
    constexpr u64 page_words = 512;
    for (u64 i = begin; i < begin + count; i += page_words) table_.data()[i] = 0;
    return Tally{};
  });
}

u64 Window::walk(u64 blocks, u64 stride, int threads, Control& control) {
  const int n = unit_.shape.n;
  const auto walk_block = [&](u64 i) {
    WindowSetter setter(unit_, table_.data(), threads > 1);
    const u64 visited = with_size<max_gray_size>(n, [&](auto size) {
      return setter.set_from([&](auto& visit) {
        walk_gray<decltype(size)::value>(i * stride % block_count(n), block_log(n), visit);
      });
    });
    control.visited += visited;
    return Tally{visited, 0, 0, 0};
  };
  return sum_in_parallel(threads, blocks, control, walk_block).matrices;
}

u64 Window::walk_directly(u64 first_block, u64 most_blocks, int threads, Control& control) {
  constexpr u64 task_blocks = 64;
  const int n = unit_.shape.n;
  const u32 q = unit_.powers.field.q;
  const u64 blocks = std::min(most_blocks, direct_block_count(n, q) - first_block);
  const auto walk_task = [&](u64 task) {
    const u64 begin = first_block + task * task_blocks;
    const u64 end = std::min(begin + task_blocks, first_block + blocks);
    WindowSetter setter(unit_, table_.data(), threads > 1);
    const u64 visited = with_direct_walk(n, q, [&](auto walk) {
      return setter.set_from(
          [&](auto& visit) { walk_blocks(walk, unit_.powers, begin, end, visit); });
    });
    control.visited += visited;
    return Tally{visited, 0, 0, 0};
  };
  return sum_in_parallel(threads, (blocks + task_blocks - 1) / task_blocks, control, walk_task)
      .matrices;
}

Tally Window::tally(const InnerLoops& loops, int threads, const Control& control) const {
  const int n = unit_.shape.n;
  const Field field = unit_.powers.field;
  return sum_over_chunks(threads, table_.size(), control, [&](u64 begin, u64 count) {
    const u64* const words = table_.data() + begin;
    const u64 first = unit_.first_word() + begin;
    if (field.q == 2) return loops.tally_words(n, words, first, count);
    const BitWindow chunk{words, 64 * first, std::min(unit_.last, 64 * (first + count) - 1)};
    return with_size<max_direct_tally_size>(n, [&](auto size) {
      return tally_direct_share<decltype(size)::value>(field, chunk, 0, 1);
    });
  });
}

}  // namespace matsq::kernels::cpu
