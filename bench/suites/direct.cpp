#include "bench/bit_setting.hpp"
#include "bench/suites/suites.hpp"
#include "direct/cpu.hpp"
#include "direct/plain.hpp"
#include "direct/walk.hpp"
#include "engine/plan/field_tables.hpp"
#include "support/clock.hpp"
#include "support/errors.hpp"
#include "support/machine.hpp"
#include "support/units.hpp"

namespace matsq::benchmark {
namespace {

constexpr u64 direct_stretches = 16;
constexpr u64 stretch_strips = 64;

/// Stretches from all over the walk, into the whole bitset.
class DirectWorkload {
 public:
  DirectWorkload(u32 q, int n, u64 exponent)
      : unit_(kernels::whole_unit({n}, powers_over(q, exponent))),
        window_(unit_),
        strips_(kernels::direct::strip_count(n, unit_.powers)) {
    window_.map_pages(1, {});
  }

  kernels::cpu::Table& table() { return window_.table(); }

  Sample walk(int number) {
    const auto start_of = [&](u64 i) {
      return kernels::mix(number * direct_stretches + i + 1) % (strips_ - stretch_strips);
    };
    kernels::Control control;
    const Stopwatch stopwatch;
    u64 visited = 0;
    for (u64 i = 0; i < direct_stretches; ++i) {
      visited += kernels::direct::raise_strips(window_, start_of(i), stretch_strips, 1, control)
                     .tally.matrices;
    }
    const double seconds = stopwatch.seconds();

    const u64 size = kernels::direct::strip_size(unit_.shape.n, unit_.powers);
    bool right = visited == direct_stretches * stretch_strips * size;
    for (u64 i = 0; i < direct_stretches * stretch_strips; ++i) {
      const u64 matrix = (start_of(i / stretch_strips) + i % stretch_strips) * size + i % size;
      const u64 raised = kernels::direct::raise_plainly(unit_.powers, unit_.shape.n, matrix);
      right = right && ((table().data()[raised / 64] >> (raised % 64)) & 1) != 0;
    }
    return {seconds, static_cast<double>(visited), right};
  }

 private:
  kernels::UnitBits unit_;
  kernels::cpu::Window window_;
  u64 strips_;
};

Key direct_key(u32 q, int n, u64 exponent, Team team) {
  return {"direct", fmt::format("q = {}, E = {}, n = {}", q, exponent, n), team};
}

void measure_field(BenchRun& run, u32 q, int n) {
  const u64 bytes = 8 * kernels::bitset_words(n, q);
  const Key bit_setting = bit_setting_key(bytes / 8, 1);
  const auto score_for = [&](u64 exponent) {
    return Score{direct_key(q, n, exponent, Team::one), bit_setting};
  };
  if (!run.has_room({score_for(2).key, score_for(3).key}, 3 * bytes, usable_memory())) return;
  DirectWorkload squares(q, n, 2);
  DirectWorkload cubes(q, n, 3);
  kernels::cpu::Table bare(bytes / 8);
  bare.clear();
  const auto set_bits_only = [&](int number) {
    constexpr u64 bits = 1 << 20;
    return Sample{time_uncached_bits(bare, bits, number), bits};
  };
  run.measure_in_turns({{{bit_setting}, set_bits_only},
                        {score_for(2), [&](int number) { return squares.walk(number); }},
                        {score_for(3), [&](int number) { return cubes.walk(number); }}});
}

}  // namespace

void direct_on_cpu(BenchRun& run) {
  measure_field(run, 2, 5);
  measure_field(run, 3, 4);
  measure_field(run, 4, 4);
}

/// Whole counts, with their tallies.
void direct_on_gpu(GpuRun& gpu) {
  const auto worker = gpu.start(Method::direct);
  for (const auto& [q, scored_n, table_log] : {std::tuple(2U, 5, 25), {3U, 4, 25}, {4U, 4, 32}}) {
    const int n = gpu.sized(scored_n, 2);
    const Key bit_setting = gpu.measure_bit_setting(
        fmt::format("{} global, for GF({})", format_bytes(kernels::bit(table_log - 3)), q),
        table_log);
    for (const u64 exponent : {2, 3}) {
      const Key key = direct_key(q, scored_n, exponent, Team::unstated);
      if (!gpu.has_room(key, 8 * kernels::bitset_words(n, q))) continue;
      gpu.measure({key, bit_setting}, *worker, kernels::whole_unit({n}, powers_over(q, exponent)),
                  by_formula(n, q, exponent));
    }
  }
}

}  // namespace matsq::benchmark
