// Stretches of the n = 6 walk on the full table, first by method gray and then by the paper's
// method. The two must set the same bits.
#include <set>

#include "cpu_limit.hpp"
#include "gray/cpu.hpp"
#include "gray/plain_walk.hpp"
#include "suites.hpp"
#include "support/clock.hpp"
#include "support/machine.hpp"
#include "workers/devices.hpp"

namespace matsq::benchmark {
namespace {

constexpr int gray_n = 6;
using kernels::cpu::Window;

/// Blocks differ much in how widely they scatter, so a run takes many from all over the walk.
constexpr u64 sampled_blocks = 64;
constexpr u64 block_stride = 648'055;
constexpr u64 sampled_matrices = sampled_blocks << kernels::gray_block_log(gray_n);
constexpr int memory_repeats = 2;

void measure_on_full_table(BenchRun& run) {
  const int cores = usable_cores();
  Window window(kernels::whole_unit({gray_n}));
  kernels::Control control;
  const std::size_t first_score = run.scores.size();
  const std::string limit = on_threads("limit, 8 GiB", 1);

  window.map_pages(cores);
  for (const int threads : std::set{1, cores}) {
    const Score score{
        "cpu", on_threads("gray, n = 6", threads), threads == 1 ? limit : "", paper_method, "",
        gray_n};
    run.measure(score, memory_repeats, [&](int) {
      const Stopwatch stopwatch;
      const u64 visited =
          walk_gray_blocks(window, 0, sampled_blocks, block_stride, threads, control);
      return Sample{stopwatch.seconds(), sampled_matrices, visited == sampled_matrices};
    });
  }
  u64* const words = window.table().data();
  const auto walk_plainly = [&](const auto& visit) {
    for (u64 i = 0; i < sampled_blocks; ++i) {
      kernels::walk_gray_plainly(gray_n, i * block_stride % kernels::gray_block_count(gray_n),
                                 kernels::gray_block_log(gray_n), visit);
    }
  };
  // Taking the bits out one by one is far quicker than clearing 8 GiB again.
  const auto take_out_squares = [&] {
    u64 found = 0;
    walk_plainly([&](u64 square) {
      found += (words[square / 64] >> (square % 64)) & 1;
      words[square / 64] &= ~kernels::bit(square % 64);
    });
    return found;
  };
  const u64 set_by_gray =
      window.tally(chosen_instruction_set().tally_words, cores, control).squares;
  const u64 also_plain = take_out_squares();

  run.measure({"cpu", paper_method, limit, "", "", gray_n}, memory_repeats, [&](int) {
    const Stopwatch stopwatch;
    walk_plainly([&](u64 square) { words[square / 64] |= u64{1} << (square % 64); });
    return Sample{stopwatch.seconds(), sampled_matrices};
  });
  if (also_plain != set_by_gray || take_out_squares() != set_by_gray) {
    for (std::size_t i = first_score; i < run.scores.size(); ++i) run.scores[i].mark_wrong();
  }

  run.measure({"cpu", limit}, memory_repeats, [&](int number) {
    constexpr u64 bits = sampled_matrices / 2;
    return Sample{time_uncached_bits(window.table(), bits, number), bits};
  });
}

}  // namespace

void measure_cpu_gray(BenchRun& run) {
  if (usable_memory() > 8 * kernels::bitset_words(gray_n)) return measure_on_full_table(run);
  for (const std::string& name : {on_threads("gray, n = 6", 1), std::string(paper_method)}) {
    run.scores.push_back({"cpu", name});
    run.scores.back().withhold("the table of 8 GiB does not fit the free memory");
  }
}

}  // namespace matsq::benchmark
