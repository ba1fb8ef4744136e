#include <map>
#include <matsq/formula.hpp>

#include "gpu_limit.hpp"
#include "gray/gray.hpp"
#include "gray/plain_walk.hpp"
#include "plan/field_tables.hpp"
#include "slice_check.hpp"
#include "sliced/plain.hpp"
#include "suites.hpp"
#include "support/errors.hpp"
#include "support/units.hpp"
#include "workers/devices.hpp"
#include "workers/known_answer.hpp"

namespace matsq::benchmark {
namespace {

struct GpuWorkloads {
  int n;  ///< sliced and the corner order count all of it
  u64 plain_blocks;
  u64 large_slices;  ///< of n = 7
  int orbits_n;
  u32 shared_rounds;  ///< of the limit kernels
  u32 global_rounds;
};

constexpr GpuWorkloads scored_workloads{6, 1 << 14, 4096, 7, 4096, 64};
/// An emulator is thousands of times slower. It runs and checks the same code, without a score.
constexpr GpuWorkloads emulated_workloads{4, 1, 1, 4, 1, 1};

kernels::Tally by_formula(int n, u32 q, u64 exponent) {
  const auto term = [&](bool invertible) {
    return formula({Family::powers, q, invertible, false, exponent}, n).back().get_ui();
  };
  return {kernels::to_the(q, n * n), term(false), term(true), 0};
}

class GpuSuite {
 public:
  GpuSuite(BenchRun& run, const kernels::Gpu& gpu)
      : run_(run), gpu_(gpu), sizes_(gpu.emulated ? emulated_workloads : scored_workloads) {}

  void measure_sliced() {
    const kernels::Walk& walk = start(Method::sliced);
    const int n = sizes_.n;
    measure_limit("limit, 32 KiB shared", shared_table_log, sizes_.shared_rounds);
    measure_unit(against_last("sliced, n = 6", 6), whole_unit(walk.shape(n)), by_formula(n, 2, 2));

    const kernels::Shape shape = walk.shape(7);
    const kernels::UnitBits slices = slices_unit(shape, typical_slice(shape), sizes_.large_slices);
    measure_limit("limit, 1 MiB global", 23, sizes_.global_rounds);
    measure_unit(against_last("sliced, n = 7", 7), slices, counts_by_orbits({slices}));
  }

  void measure_corners() {
    const int n = sizes_.n;
    start(Method::gray);
    measure_limit("limit, 2 MiB global", gpu_.emulated ? 20 : 24, sizes_.global_rounds);
    if (!gpu_.is_cpu || gpu_.emulated) {
      return measure_unit(against_last("gray, n = 6", 6), kernels::whole_unit({n}),
                          by_formula(n, 2, 2));
    }
    // All of n = 6 would take a CPU minutes.
    const kernels::UnitBits unit = kernels::gray::corner_order::typical_corners(n, 256);
    measure_unit(against_last("gray, n = 6", 6), unit, by_portable_corners(unit, run_.threads()));
  }

  /// A stretch of the walk, into the whole bitset. Some of its squares are looked up there.
  void measure_plain_order() {
    const int n = sizes_.n;
    start(Method::gray, Order::plain);
    measure_limit("limit, 512 MiB global", gpu_.emulated ? 20 : 32, sizes_.global_rounds);
    Score score = against_last("gray, plain, n = 6", 6);
    kernels::UnitBits unit = kernels::whole_unit({n});
    const u64 room = room_for_table(gpu_);
    if (room < 8 * unit.word_count()) {
      score.withhold(
          fmt::format("the bitset takes 8 GiB, and there is room for {}", format_bytes(room)));
      return run_.scores.push_back(score);
    }
    unit.most_blocks =
        gpu_.is_cpu ? kernels::divide_up(sizes_.plain_blocks, 16) : sizes_.plain_blocks;
    unit.first_block = kernels::typical_number % kernels::gray_block_count(n) / unit.most_blocks *
                       unit.most_blocks;
    const u64 matrices = unit.most_blocks << kernels::gray_block_log(n);
    std::map<u64, u64> some_squares;
    for (u64 i = 1; i <= 64; ++i) {
      const u64 root =
          (unit.first_block << kernels::gray_block_log(n)) + kernels::mix(i) % matrices;
      const u64 square = kernels::square(n, root);
      some_squares[square / 64] |= kernels::bit(square % 64);
    }
    run_.measure(score, [&](int) {
      std::vector<kernels::Probe> probes;
      probes.reserve(some_squares.size());
      for (const auto& [index, bits] : some_squares) probes.push_back({index, 0});
      kernels::Control control{.probes = probes, .wants_tally = false};
      const kernels::Outcome outcome = worker_->run(unit, control);
      const auto is_set = [&](const kernels::Probe& probe) {
        return (some_squares[probe.index] & ~probe.word) == 0;
      };
      return Sample{outcome.seconds, static_cast<double>(matrices),
                    outcome.tally.matrices == matrices && std::ranges::all_of(probes, is_set)};
    });
  }

  /// Whole counts, with their tallies. An emulator gets n = 2.
  void measure_direct() {
    start(Method::direct);
    for (const auto& [q, scored_n, table_log] : {std::tuple(2U, 5, 25), {3U, 4, 25}, {4U, 4, 32}}) {
      const int n = gpu_.emulated ? 2 : scored_n;
      const std::string limit =
          fmt::format("limit, {} global, for GF({})", format_bytes(kernels::bit(table_log - 3)), q);
      measure_limit(limit, gpu_.emulated ? 20 : table_log, sizes_.global_rounds);
      for (const u64 exponent : {2, 3}) {
        const std::string name = direct_name(q, scored_n, exponent);
        measure_unit({gpu_device(gpu_), name, limit},
                     kernels::whole_unit({n}, powers_over(q, exponent)),
                     by_formula(n, q, exponent));
      }
    }
  }

  void measure_by_orbits() {
    CountRequest request;
    request.n = sizes_.orbits_n;
    request.backend = backend_of(gpu_.api);
    request.devices = {gpu_.index};
    measure_orbits(run_, gpu_device(gpu_), request);
  }

 private:
  /// Makes the worker that the next scores use.
  const kernels::Walk& start(Method method, std::optional<Order> order = {}) {
    const kernels::Walk& walk = walk_of(method, order);
    worker_.reset();  // and its memory
    worker_ = walk.start(gpu_);
    run_known_answers(*worker_, walk, walk.shape(sizes_.n), powers_over(2, 2));
    return walk;
  }

  void measure_limit(const std::string& name, int table_log, u32 rounds) {
    if (gpu_.api != limit_api) return;
    limit_ = name;
    run_.measure({gpu_device(gpu_), name}, [&](int) {
      const kernels::Outcome outcome = set_random_bits(gpu_, table_log, rounds);
      const kernels::Tally& tally = outcome.tally;
      return Sample{outcome.seconds, static_cast<double>(tally.matrices),
                    tally.squares > 0 && tally.squares <= tally.matrices};
    });
  }

  /// A score whose limit is the last one measured.
  Score against_last(const char* name, int n) const {
    return {gpu_device(gpu_), name, limit_, paper_method, "", n};
  }

  void measure_unit(const Score& score, const kernels::UnitBits& unit,
                    const kernels::Tally& expected) {
    run_.measure(score, [&](int) { return sample_of(*worker_, unit, expected); });
  }

  BenchRun& run_;
  const kernels::Gpu& gpu_;
  GpuWorkloads sizes_;
  std::string limit_;
  std::unique_ptr<kernels::Worker> worker_;
};

}  // namespace

void measure_gpu(BenchRun& run, const kernels::Gpu& gpu) {
  const auto wants = [&](Method method) {
    return run.wants(name_of(method)) && walk_of(method).runs_on(gpu.api);
  };
  try {
    GpuSuite suite(run, gpu);
    if (wants(Method::sliced)) suite.measure_sliced();
    if (wants(Method::gray)) suite.measure_corners();
    if (wants(Method::gray)) suite.measure_plain_order();
    if (wants(Method::orbits)) suite.measure_by_orbits();
    if (wants(Method::direct)) suite.measure_direct();
  } catch (const kernels::DeviceError& error) {
    run.scores.push_back({gpu_device(gpu), whole_device});
    run.scores.back().withhold(error.what());
  }
  if (!gpu.emulated) return;
  for (Score& score : run.scores)
    score.withhold("emulated; a small stand-in gave the right answer");
}

}  // namespace matsq::benchmark
