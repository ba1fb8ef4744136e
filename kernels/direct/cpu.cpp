#include "direct/cpu.hpp"

#include "direct/direct.hpp"
#include "direct/tally.hpp"
#include "direct/walk.hpp"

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

Tally tally_over_field(const UnitBits& unit, const u64* words, u64 first, u64 count) {
  const BitWindow chunk{words, 64 * first, std::min(unit.last, 64 * (first + count) - 1)};
  return with_size<max_direct_tally_size>(unit.shape.n, [&](auto size) {
    return tally_direct_share<decltype(size)::value>(field_of(unit.powers), chunk, 0, 1);
  });
}

}  // namespace

u64 raise_blocks(Window& window, u64 first_block, u64 blocks, int threads, Control& control) {
  constexpr u64 task_blocks = 64;
  const UnitBits& unit = window.unit();
  return with_direct_walk(unit.shape.n, unit.powers.q, [&](auto walk) {
    const auto do_task = [&](u64 task, auto& visit) {
      const u64 begin = first_block + task * task_blocks;
      const u64 end = std::min(begin + task_blocks, first_block + blocks);
      walk_blocks(walk, unit.powers, begin, end, visit);
    };
    return window.fill((blocks + task_blocks - 1) / task_blocks, threads, control, do_task);
  });
}

}  // namespace matsq::kernels::cpu

namespace matsq::kernels {

std::unique_ptr<Worker> direct::on_cpu(const cpu::Cores& cores) {
  return make_timed_worker([cores](const UnitBits& unit, Control& control) {
    cpu::Window window(unit);
    if (unit.has_all_blocks()) window.map_pages(cores.threads, control);
    const u64 blocks = unit.block_count(direct_block_count(unit.shape.n, unit.powers.q));
    const u64 matrices = raise_blocks(window, unit.first_block, blocks, cores.threads, control);
    const auto tally_words = [&](int n, const u64* words, u64 first, u64 count) {
      return unit.powers.q == 2 ? cores.set.tally_words(n, words, first, count)
                                : cpu::tally_over_field(unit, words, first, count);
    };
    return Tally{matrices, 0, 0, 0} + window.tally(tally_words, cores.threads, control);
  });
}

}  // namespace matsq::kernels
