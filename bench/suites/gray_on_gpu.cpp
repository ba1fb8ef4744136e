// Method gray at n = 6 on a GPU, in both orders.
#include <cmath>
#include <map>

#include "bench/suites/suites.hpp"
#include "common/plain.hpp"
#include "engine/workers/devices.hpp"
#include "engine/workers/known_answer.hpp"
#include "gray/gray.hpp"
#include "gray/plain_walk.hpp"
#include "support/errors.hpp"
#include "support/units.hpp"

namespace matsq::benchmark {
namespace {

/// Whether all of n = 6 can be repeated within seconds, to judge by a part.
bool does_all_quickly(const GpuRun& gpu, kernels::Worker& worker, const kernels::UnitBits& part) {
  if (gpu.gpu.is_cpu || gpu.gpu.emulated) return false;
  kernels::Control control;
  worker.run(part, control);
  const kernels::Outcome outcome = worker.run(part, control);
  return std::ldexp(outcome.seconds / static_cast<double>(outcome.tally.matrices), 36) < 1.5;
}

/// With each table that fits. The first is the one that a count takes, and the same row on any GPU.
void measure_corner_order(const GpuRun& gpu) {
  const kernels::Implementation& implementation = implementation_of(Method::gray);
  kernels::UnitBits unit = kernels::gray::corner_order::typical_corners(6, gpu.sized(256, 1));
  std::optional<kernels::Tally> expected;
  kernels::Gpu offering = gpu.gpu;
  for (bool is_first = true; is_first || offering.shared_bytes >= kernels::small_shared_table;
       is_first = false) {
    const auto worker = implementation.start(offering);
    const u32 bytes = run_known_answers(*worker, implementation, unit.shape, {});
    if (is_first && does_all_quickly(gpu, *worker, unit)) {
      unit = kernels::whole_unit({6});
      expected = by_formula(6);
    }
    if (!expected) expected = by_portable_corners(unit, gpu.run.threads());
    const Key bit_setting =
        gpu.measure_bit_setting(format_bytes(bytes) + " shared", kernels::lowest_one(8 * bytes));
    gpu.measure({.key = {"gray", is_first ? "n = 6" : "n = 6, " + format_bytes(bytes)},
                 .bit_setting = bit_setting,
                 .baseline = paper_walk,
                 .projects_to_n = 6,
                 .setup = shared_memory_text(bytes)},
                *worker, unit, *expected);
    if (gpu.run.headlines_only()) return;
    offering.shared_bytes = bytes - 1;
  }
}

/// A stretch of the walk, into the whole bitset, whose clearing is not timed. Some of its squares
/// are looked up there.
void measure_plain_order(const GpuRun& gpu) {
  const int n = gpu.sized(6, 4);
  const auto worker = gpu.start(Method::gray, Order::plain);
  const Score score{
      {"gray", "plain, n = 6"}, gpu.measure_bit_setting("512 MiB global", 32), paper_walk, 6};
  kernels::UnitBits unit = kernels::whole_unit({n});
  if (!gpu.has_room(score.key, 8 * unit.word_count())) return;
  unit.most_pieces = gpu.sized(gpu.gpu.is_cpu ? 1 << 10 : 1 << 14, 1);
  unit.first_piece =
      kernels::typical_number % kernels::gray::block_count(n) / unit.most_pieces * unit.most_pieces;
  const u64 matrices = unit.most_pieces << kernels::gray::block_log(n);
  std::map<u64, u64> some_squares;
  for (u64 i = 1; i <= 64; ++i) {
    const u64 root = (unit.first_piece << kernels::gray::block_log(n)) + kernels::mix(i) % matrices;
    const u64 square = kernels::square(n, root);
    some_squares[square / 64] |= kernels::bit(square % 64);
  }
  gpu.run.measure(score, [&](int) {
    std::vector<kernels::Probe> probes;
    probes.reserve(some_squares.size());
    for (const auto& [index, bits] : some_squares) probes.push_back({index, 0});
    kernels::Control control{.probes = probes, .is_walk_only = true};
    const kernels::Outcome outcome = worker->run(unit, control);
    const auto is_set = [&](const kernels::Probe& probe) {
      return (some_squares[probe.index] & ~probe.word) == 0;
    };
    return Sample{outcome.seconds, static_cast<double>(matrices),
                  outcome.tally.matrices == matrices && std::ranges::all_of(probes, is_set)};
  });
}

}  // namespace

void gray_on_gpu(GpuRun& gpu) {
  measure_corner_order(gpu);
  if (!gpu.run.headlines_only()) measure_plain_order(gpu);
}

}  // namespace matsq::benchmark
