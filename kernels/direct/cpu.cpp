#include "direct/cpu.hpp"

#include "direct/direct.hpp"
#include "direct/tally.hpp"
#include "direct/walk.hpp"

namespace matsq::kernels::cpu {
namespace {

/// The vectors that every CPU has, with a block in each lane.
using Lanes [[gnu::vector_size(16)]] = u32;

Lanes lanes_from(u64 block) { return Lanes{0, 1, 2, 3} + static_cast<u32>(block); }

// Each of these returns how many matrices of the unit it rejected.
template <int N, class Visit>
u64 walk_blocks(TableWalk<N> /*walk*/, const UnitBits& unit, u64 begin, u64 end, Visit& visit) {
  for (u64 block = begin; block < end; ++block) TableWalk<N>::walk(unit.powers, block, visit);
  return 0;
}

template <int N, class Slices, class Visit>
u64 walk_blocks(SlicedWalk<N, Slices> /*walk*/, const UnitBits& unit, u64 begin, u64 end,
                Visit& visit) {
  for (u64 block = begin; block < end; block += 4) {
    const auto lanes = static_cast<int>(std::min<u64>(4, end - block));
    auto join = [&](Lanes low, Lanes high) {
      for (int i = 0; i < lanes; ++i) visit(low[i] + high[i] * Slices::high_unit);
    };
    SlicedWalk<N, Slices>::walk_lanes(unit.powers.exponent, lanes_from(block), join);
  }
  return 0;
}

template <int N, class Visit>
u64 walk_blocks(RingWalk<N> /*walk*/, const UnitBits& unit, u64 begin, u64 end, Visit& visit) {
  u64 rejected = 0;
  for (u64 block = begin; block < end; block += 4) {
    const auto lanes = static_cast<int>(std::min<u64>(4, end - block));
    const auto take = [&](const RingBatch<N, Lanes>& batch) {
      u32 any_accepted = 0;
      for (int lane = 0; lane < lanes; ++lane) {
        rejected += count_ones(batch.rejected[lane]);
        any_accepted |= batch.accepted[lane];
      }
      if (any_accepted == 0) return;
      Lanes low[32];
      Lanes high[32];
      batch.to_numbers(low, high);
      for (int lane = 0; lane < lanes; ++lane) {
        for (u32 rest = batch.accepted[lane]; rest != 0; rest &= rest - 1)
          visit(low[lowest_one(rest)][lane] | u64{high[lowest_one(rest)][lane]} << 32);
      }
    };
    RingWalk<N>::walk(unit.powers.ring, unit.first, unit.last, lanes_from(block), take);
  }
  return rejected;
}

Tally tally_over_field(const UnitBits& unit, const u64* words, u64 first, u64 count) {
  const BitWindow chunk{words, 64 * first, std::min(unit.last, 64 * (first + count) - 1)};
  return with_size<max_direct_tally_size>(unit.shape.n, [&](auto size) {
    return tally_direct_share<decltype(size)::value>(field_of(unit.powers), chunk, 0, 1);
  });
}

}  // namespace

Outcome raise_blocks(Window& window, u64 first_block, u64 blocks, int threads, Control& control) {
  constexpr u64 task_blocks = 64;
  const UnitBits& unit = window.unit();
  std::atomic<u64> all_rejected{0};
  const u64 matrices = with_direct_walk(unit.shape.n, unit.powers, [&](auto walk) {
    const auto do_task = [&](u64 task, auto& visit) {
      const u64 begin = first_block + task * task_blocks;
      const u64 end = std::min(begin + task_blocks, first_block + blocks);
      const u64 rejected = walk_blocks(walk, unit, begin, end, visit);
      all_rejected += rejected;
      control.visited += rejected;
    };
    return window.fill((blocks + task_blocks - 1) / task_blocks, threads, control, do_task);
  });
  return {.tally = {matrices, 0, 0, 0}, .rejected = all_rejected};
}

}  // namespace matsq::kernels::cpu

namespace matsq::kernels {

std::unique_ptr<Worker> direct::on_cpu(const cpu::Cores& cores) {
  return make_timed_worker([cores](const UnitBits& unit, Control& control) {
    cpu::Window window(unit);
    if (unit.has_all_blocks()) window.map_pages(cores.threads, control);
    const u64 blocks = unit.block_count(direct_block_count(unit.shape.n, unit.powers));
    Outcome outcome = raise_blocks(window, unit.first_block, blocks, cores.threads, control);
    const auto tally_words = [&](int n, const u64* words, u64 first, u64 count) {
      return unit.powers.q == 2 ? cores.set.tally_words(n, words, first, count)
                                : cpu::tally_over_field(unit, words, first, count);
    };
    outcome.tally = outcome.tally + window.tally(tally_words, cores.threads, control);
    if (unit.powers.ring != Ring::field) outcome.tally.invertible_squares = 0;
    return outcome;
  });
}

}  // namespace matsq::kernels
