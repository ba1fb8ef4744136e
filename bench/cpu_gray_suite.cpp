// Stretches of the n = 6 walk on the full table, first by method gray and then by the paper's
// method. The two must leave the same tally.
#include <set>

#include "common/gray_walk.hpp"
#include "cpu/gray_window.hpp"
#include "cpu_limit.hpp"
#include "enumerate/devices.hpp"
#include "suites.hpp"
#include "support/clock.hpp"
#include "support/machine.hpp"

namespace matsq::benchmark {
namespace {

constexpr int gray_n = 6;
constexpr int stretch_log = 22;
constexpr u64 stretch_matrices = kernels::bit(stretch_log);

u64 stretch_block(int number) {
  return kernels::mix((number + 1) * kernels::golden_gamma) &
         kernels::low_bits(gray_n * gray_n - stretch_log);
}

void measure_on_full_table(BenchRun& run) {
  const int cores = usable_cores();
  const kernels::cpu::InnerLoops& loops = *chosen_instruction_set().loops;
  kernels::cpu::GrayWindow window(
      kernels::words_unit(kernels::Walk::gray, gray_n, 0, kernels::bitset_words(gray_n)));
  kernels::Control control;
  const std::size_t first_score = run.scores.size();
  const std::string limit = on_threads("limit, 8 GiB", 1);

  window.clear(cores);  // so that no page fault is timed
  int stretches = 0;
  for (const int threads : std::set{1, cores}) {
    const Score score{
        "cpu", on_threads("gray, n = 6", threads), threads == 1 ? limit : "", paper_method, "",
        gray_n};
    run.measure(score, usual_repeats, [&](int) {
      const u64 first = stretch_block(stretches++) << stretch_log;
      const Stopwatch stopwatch;
      const u64 visited = window.walk(first, stretch_log, threads, control);
      return Sample{stopwatch.seconds(), stretch_matrices, visited == stretch_matrices};
    });
  }
  const kernels::Tally by_gray = window.tally(loops, cores, control);

  window.clear(cores);
  u64* const words = window.table().data();
  run.measure({"cpu", paper_method, limit, "", "", gray_n}, stretches - 1, [&](int number) {
    const Stopwatch stopwatch;
    kernels::walk_gray_plainly(gray_n, stretch_block(number), stretch_log,
                               [&](u64 square) { words[square / 64] |= u64{1} << (square % 64); });
    return Sample{stopwatch.seconds(), stretch_matrices};
  });
  if (window.tally(loops, cores, control) != by_gray) {
    for (std::size_t i = first_score; i < run.scores.size(); ++i) run.scores[i].mark_wrong();
  }

  run.measure({"cpu", limit}, usual_repeats, [&](int number) {
    return Sample{time_uncached_bits(window.table(), stretch_matrices, number), stretch_matrices};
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
