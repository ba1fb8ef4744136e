#include "cpu_limit.hpp"
#include "direct/cpu.hpp"
#include "direct/plain.hpp"
#include "direct/walk.hpp"
#include "plan/field_tables.hpp"
#include "suites.hpp"
#include "support/clock.hpp"
#include "support/errors.hpp"
#include "support/machine.hpp"
#include "support/units.hpp"

namespace matsq::benchmark {
namespace {

constexpr u64 direct_stretches = 16;
constexpr u64 stretch_blocks = 64;

/// Stretches from all over the walk, into the whole bitset.
class DirectWorkload {
 public:
  DirectWorkload(u32 q, int n, u64 exponent)
      : unit_(kernels::whole_unit({n}, powers_over(q, exponent))),
        window_(unit_),
        blocks_(kernels::direct_block_count(n, unit_.powers)) {
    window_.map_pages(1, {});
  }

  kernels::cpu::Table& table() { return window_.table(); }

  Sample walk(int number) {
    const auto start_of = [&](u64 i) {
      return kernels::mix(number * direct_stretches + i + 1) % (blocks_ - stretch_blocks);
    };
    kernels::Control control;
    const Stopwatch stopwatch;
    u64 visited = 0;
    for (u64 i = 0; i < direct_stretches; ++i)
      visited += raise_blocks(window_, start_of(i), stretch_blocks, 1, control).tally.matrices;
    const double seconds = stopwatch.seconds();

    const u64 size = kernels::direct_block_size(unit_.shape.n, unit_.powers);
    bool right = visited == direct_stretches * stretch_blocks * size;
    for (u64 i = 0; i < direct_stretches * stretch_blocks; ++i) {
      const u64 matrix = (start_of(i / stretch_blocks) + i % stretch_blocks) * size + i % size;
      const u64 raised = raise_plainly(unit_.powers, unit_.shape.n, matrix);
      right = right && ((table().data()[raised / 64] >> (raised % 64)) & 1) != 0;
    }
    return {seconds, static_cast<double>(visited), right};
  }

 private:
  kernels::UnitBits unit_;
  kernels::cpu::Window window_;
  u64 blocks_;
};

void measure_field(BenchRun& run, u32 q, int n) {
  const u64 bytes = 8 * kernels::bitset_words(n, q);
  const std::string limit = on_threads("limit, " + format_bytes(bytes), 1);
  const auto score_for = [&](u64 exponent) {
    return Score{"cpu", on_threads(direct_name(q, n, exponent), 1), limit};
  };
  if (usable_memory() < 3 * bytes) {
    run.scores.push_back(score_for(2));
    return run.scores.back().withhold("its tables do not fit the free memory");
  }
  DirectWorkload squares(q, n, 2);
  DirectWorkload cubes(q, n, 3);
  kernels::cpu::Table bare(bytes / 8);
  bare.clear();
  const auto bare_loop = [&](int number) {
    constexpr u64 bits = 1 << 20;
    return Sample{time_uncached_bits(bare, bits, number), bits};
  };
  run.measure_in_turns({{{"cpu", limit}, bare_loop},
                        {score_for(2), [&](int number) { return squares.walk(number); }},
                        {score_for(3), [&](int number) { return cubes.walk(number); }}});
}

}  // namespace

void measure_cpu_direct(BenchRun& run) {
  measure_field(run, 2, 5);
  measure_field(run, 3, 4);
  measure_field(run, 4, 4);
}

}  // namespace matsq::benchmark
