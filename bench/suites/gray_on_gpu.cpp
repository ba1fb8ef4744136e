// Method gray at n = 6 on a GPU, in both orders.
#include <map>

#include "bench/suites/suites.hpp"
#include "common/plain.hpp"
#include "gray/gray.hpp"
#include "gray/plain_walk.hpp"
#include "support/errors.hpp"
#include "support/units.hpp"
#include "workers/devices.hpp"

namespace matsq::benchmark {
namespace {

void measure_corner_order(const GpuRun& gpu) {
  const int n = gpu.sized(6, 4);
  const auto worker = gpu.start(Method::gray);
  const Score score{{"gray", "n = 6"}, gpu.measure_limit("2 MiB global", 24), paper_walk, 6};
  if (!gpu.gpu.is_cpu || gpu.gpu.emulated)
    return gpu.measure(score, *worker, kernels::whole_unit({n}), by_formula(n));
  // All of n = 6 would take a CPU minutes.
  const kernels::UnitBits unit = kernels::gray::corner_order::typical_corners(n, 256);
  gpu.measure(score, *worker, unit, by_portable_corners(unit, gpu.run.threads()));
}

/// A stretch of the walk, into the whole bitset. Some of its squares are looked up there.
void measure_plain_order(const GpuRun& gpu) {
  const int n = gpu.sized(6, 4);
  const auto worker = gpu.start(Method::gray, Order::plain);
  const Score score{
      {"gray", "plain, n = 6"}, gpu.measure_limit("512 MiB global", 32), paper_walk, 6};
  kernels::UnitBits unit = kernels::whole_unit({n});
  const u64 room = room_for_table(gpu.gpu);
  if (room < 8 * unit.word_count()) {
    return gpu.run.withhold(
        score, fmt::format("the bitset takes 8 GiB, and there is room for {}", format_bytes(room)));
  }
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
    kernels::Control control{.probes = probes, .wants_tally = false};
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
  measure_plain_order(gpu);
}

}  // namespace matsq::benchmark
