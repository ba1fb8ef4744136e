// Method gray at n = 6 on the CPU, in both orders, and the paper's walk.
#include "gray/gray.hpp"

#include "bench/baseline_loops.hpp"
#include "bench/bit_setting.hpp"
#include "bench/suites/suites.hpp"
#include "engine/workers/devices.hpp"
#include "engine/workers/known_answer.hpp"
#include "gray/corner.h"
#include "gray/cpu/plain_order.hpp"
#include "gray/plain_walk.hpp"
#include "support/clock.hpp"
#include "support/machine.hpp"

namespace matsq::benchmark {
namespace {

constexpr int gray_n = 6;
using kernels::cpu::Window;

/// Blocks differ much in how widely they scatter, so a run takes many from all over the walk.
constexpr u64 sampled_blocks = 64;
constexpr u64 block_stride = 648'055;
constexpr u64 sampled_matrices = sampled_blocks << kernels::gray::block_log(gray_n);

u64 sampled_block(u64 number) { return number * block_stride % kernels::gray::block_count(gray_n); }

Key plain_key(int threads) { return {"gray", "plain, n = 6", team_of(threads)}; }

void measure_corners(BenchRun& run) {
  constexpr u64 corners_a_thread = 64;
  const kernels::Implementation& implementation = implementation_of(Method::gray);
  const u64 table_words = kernels::gray::corner_words(gray_n);
  std::vector<BenchRun::Workload> workloads;
  for (const int threads : run.teams()) {
    const kernels::UnitBits unit = kernels::gray::corner_order::typical_corners(
        gray_n, corners_a_thread * std::min(threads, 1024));
    const kernels::Tally expected = by_portable_corners(unit, threads);
    const std::shared_ptr worker = implementation.on_cpu({chosen_instruction_set(), threads});
    if (!run.headlines_only()) workloads.push_back(bit_setting_in_cache(table_words, threads));
    workloads.push_back({{{"gray", "n = 6", team_of(threads)},
                          bit_setting_key(table_words, threads),
                          paper_walk,
                          gray_n},
                         [=](int) { return sample_of(*worker, unit, expected); }});
  }
  run.measure_in_turns(std::move(workloads));
}

/// Stretches of the walk, first in the plain order and then by the paper's method. The two must set
/// the same bits.
void measure_on_full_table(BenchRun& run) {
  const int cores = run.threads();
  Window window(kernels::whole_unit({gray_n}));
  kernels::Control control;
  const Key bit_setting = bit_setting_key(window.table().size(), 1);

  window.map_pages(cores, control);
  for (const int threads : run.teams()) {
    const Score score{plain_key(threads), threads == 1 ? std::optional(bit_setting) : std::nullopt,
                      paper_walk, gray_n};
    run.measure(score, [&](int) {
      const Stopwatch stopwatch;
      const u64 visited =
          kernels::gray::walk_into(window, 0, sampled_blocks, block_stride, threads, control);
      return Sample{stopwatch.seconds(), sampled_matrices, visited == sampled_matrices};
    });
  }
  u64* const words = window.table().data();
  // Taking the bits out one by one is far quicker than clearing 8 GiB again.
  const auto take_out_squares = [&] {
    u64 found = 0;
    for (u64 i = 0; i < sampled_blocks; ++i) {
      found += clear_squares_by_paper_walk(words, sampled_block(i));
    }
    return found;
  };
  const u64 set_by_gray =
      window.tally(chosen_instruction_set().tally_words, cores, control).squares;
  const u64 also_plain = take_out_squares();

  run.measure({paper_walk, bit_setting, {}, gray_n}, [&](int) {
    const Stopwatch stopwatch;
    for (u64 i = 0; i < sampled_blocks; ++i) set_squares_by_paper_walk(words, sampled_block(i));
    return Sample{stopwatch.seconds(), sampled_matrices};
  });
  if (also_plain != set_by_gray || take_out_squares() != set_by_gray) {
    for (const Key& key : {plain_key(1), plain_key(cores), paper_walk}) run.mark_wrong(key);
  }

  run.measure({bit_setting}, [&](int number) {
    constexpr u64 bits = sampled_matrices / 2;
    return Sample{time_uncached_bits(window.table(), bits, number), bits};
  });
}

}  // namespace

kernels::Tally by_portable_corners(const kernels::UnitBits& unit, int threads) {
  const kernels::Implementation& implementation = implementation_of(Method::gray);
  const auto portable = implementation.on_cpu({kernels::cpu::instruction_sets().back(), threads});
  run_known_answers(*portable, implementation, unit.shape, {});
  kernels::Control control;
  return portable->run(unit, control).tally;
}

void gray_on_cpu(BenchRun& run) {
  measure_corners(run);
  if (!run.headlines_only() && run.has_room({plain_key(1), paper_walk},
                                            8 * kernels::bitset_words(gray_n), usable_memory())) {
    measure_on_full_table(run);
  }
}

}  // namespace matsq::benchmark
