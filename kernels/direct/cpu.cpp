// Method direct on a CPU. A team of threads shares one window in main memory. Each takes strips,
// one in each vector lane, and the window is tallied once all have been raised.
#include "direct/cpu.hpp"

#include "direct/direct.hpp"
#include "direct/tally.hpp"
#include "direct/walk.hpp"

namespace matsq::kernels::direct {
namespace {

/// The vectors that every CPU has, with a strip in each lane.
using Lanes [[gnu::vector_size(16)]] = u32;

Lanes lanes_from(u64 strip) { return Lanes{0, 1, 2, 3} + static_cast<u32>(strip); }

// Each of these returns how many matrices of the unit it rejected.
template <int N, class Visit>
u64 walk_strips(TableWalk<N> /*walk*/, const UnitBits& unit, u64 begin, u64 end, Visit& visit) {
  for (u64 strip = begin; strip < end; ++strip) TableWalk<N>::walk(unit.powers, strip, visit);
  return 0;
}

template <int N, class Arithmetic, class Visit>
u64 walk_strips(BatchWalk<N, Arithmetic> /*walk*/, const UnitBits& unit, u64 begin, u64 end,
                Visit& visit) {
  for (u64 strip = begin; strip < end; strip += 4) {
    const auto lanes = static_cast<int>(std::min<u64>(4, end - strip));
    auto join = [&](Lanes low, Lanes high) {
      for (int i = 0; i < lanes; ++i) visit(low[i] + high[i] * Arithmetic::high_unit);
    };
    BatchWalk<N, Arithmetic>::walk_lanes(unit.powers.exponent, lanes_from(strip), join);
  }
  return 0;
}

template <int N, class Visit>
u64 walk_strips(RingWalk<N> /*walk*/, const UnitBits& unit, u64 begin, u64 end, Visit& visit) {
  u64 rejected = 0;
  for (u64 strip = begin; strip < end; strip += 4) {
    const auto lanes = static_cast<int>(std::min<u64>(4, end - strip));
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
        for (u32 rest = batch.accepted[lane]; rest != 0; rest &= rest - 1) {
          visit(low[lowest_one(rest)][lane] | u64{high[lowest_one(rest)][lane]} << 32);
        }
      }
    };
    RingWalk<N>::walk(unit.powers.ring, unit.first, unit.last, lanes_from(strip), take);
  }
  return rejected;
}

Tally tally_chunk(const UnitBits& unit, const u64* words, u64 first, u64 count) {
  const BitWindow chunk{words, 64 * first, std::min(unit.last, 64 * (first + count) - 1)};
  if (unit.powers.ring != Ring::field) return tally_bits(chunk, 0, 1);
  return with_size<max_tally_size>(unit.shape.n, [&](auto size) {
    return tally_over_field<decltype(size)::value>(field_of(unit.powers), chunk, 0, 1);
  });
}

}  // namespace

Outcome raise_strips(cpu::Window& window, u64 first_strip, u64 strips, int threads,
                     Control& control) {
  constexpr u64 task_strips = 64;
  const UnitBits& unit = window.unit();
  std::atomic<u64> all_rejected{0};
  const u64 matrices = with_walk(unit.shape.n, unit.powers, [&](auto walk) {
    const auto do_task = [&](u64 task, auto& visit) {
      const u64 begin = first_strip + task * task_strips;
      const u64 end = std::min(begin + task_strips, first_strip + strips);
      const u64 rejected = walk_strips(walk, unit, begin, end, visit);
      all_rejected += rejected;
      control.visited += rejected;
    };
    return window.fill((strips + task_strips - 1) / task_strips, threads, control, do_task);
  });
  return {.tally = {matrices, 0, 0, 0}, .rejected = all_rejected};
}

std::unique_ptr<Worker> on_cpu(const cpu::Cores& cores) {
  return make_timed_worker([cores](const UnitBits& unit, Control& control) {
    cpu::Window window(unit);
    if (unit.has_all_pieces()) window.map_pages(cores.threads, control);
    const u64 strips = unit.piece_count(strip_count(unit.shape.n, unit.powers));
    Outcome outcome = raise_strips(window, unit.first_piece, strips, cores.threads, control);
    const auto tally_words = [&](int n, const u64* words, u64 first, u64 count) {
      return unit.powers.are_over_gf2() ? cores.set.tally_words(n, words, first, count)
                                        : tally_chunk(unit, words, first, count);
    };
    outcome.tally = outcome.tally + window.tally(tally_words, cores.threads, control);
    return outcome;
  });
}

}  // namespace matsq::kernels::direct
