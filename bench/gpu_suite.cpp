#include <matsq/formula.hpp>

#include "gpu_limit.hpp"
#include "plan/field_tables.hpp"
#include "slice_check.hpp"
#include "sliced/plain.hpp"
#include "suites.hpp"
#include "support/errors.hpp"
#include "support/units.hpp"
#include "workers/known_answer.hpp"

namespace matsq::benchmark {
namespace {

struct GpuWorkloads {
  int n;             ///< sliced counts all of it; gray walks all of it, into a window of 1/16
  u64 large_slices;  ///< of n = 7
  int orbits_n;
  u32 shared_rounds;  ///< of the limit kernels
  u32 global_rounds;
  int repeats;
};

constexpr GpuWorkloads scored_workloads{6, 4096, 7, 4096, 64, 3};
/// An emulator is thousands of times slower. It runs and checks the same code, without a score.
constexpr GpuWorkloads emulated_workloads{4, 1, 4, 1, 1, 1};

class GpuSuite {
 public:
  GpuSuite(BenchRun& run, const kernels::Gpu& gpu)
      : run_(run), gpu_(gpu), sizes_(gpu.emulated ? emulated_workloads : scored_workloads) {}

  void measure_sliced() {
    const kernels::Walk& walk = start(Method::sliced);
    const int n = sizes_.n;
    const kernels::Tally by_formula{kernels::bit(n * n), formula({}, n).back().get_ui(),
                                    formula({.invertible = true}, n).back().get_ui(), 0};
    measure_limit("limit, 32 KiB shared", shared_table_log, sizes_.shared_rounds);
    measure_unit(against_last("sliced, n = 6", 6), whole_unit(walk.shape(n)),
                 [&](const kernels::Tally& found) { return same_counts(found, by_formula); });

    const kernels::Shape shape = walk.shape(7);
    const kernels::UnitBits slices = slices_unit(shape, typical_slice(shape), sizes_.large_slices);
    const kernels::Tally by_orbits = counts_by_orbits({slices});
    measure_limit("limit, 1 MiB global", 23, sizes_.global_rounds);
    measure_unit(against_last("sliced, n = 7", 7), slices,
                 [&](const kernels::Tally& found) { return same_counts(found, by_orbits); });
  }

  /// The window takes 512 MiB: far more than any cache, and little enough for any card.
  void measure_gray() {
    const u64 words = kernels::bitset_words(sizes_.n) / 16;
    kernels::Control control;
    const kernels::Shape shape = start(Method::sliced).shape(sizes_.n);
    const kernels::Tally by_sliced =
        worker_->run(words_unit(shape, 9 * words, 10 * words), control).tally;
    start(Method::gray);
    measure_limit("limit, 512 MiB global", gpu_.emulated ? 20 : 32, sizes_.global_rounds);
    measure_unit(against_last("gray, n = 6", 6),
                 kernels::words_unit({sizes_.n}, 9 * words, 10 * words),
                 [&](const kernels::Tally& found) { return found == by_sliced; });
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
        const auto term = [&, size = q](bool invertible) {
          return formula({Family::powers, size, invertible, false, exponent}, n).back().get_ui();
        };
        const kernels::Tally by_formula{kernels::to_the(q, n * n), term(false), term(true), 0};
        const std::string name = direct_name(q, scored_n, exponent);
        measure_unit({gpu_device(gpu_), name, limit},
                     kernels::whole_unit({n}, powers_over(q, exponent)),
                     [&](const kernels::Tally& found) { return same_counts(found, by_formula); });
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
  const kernels::Walk& start(Method method) {
    const kernels::Walk& walk = *entry_of(method).walk;
    worker_ = walk.start(gpu_);
    run_known_answers(*worker_, walk, walk.shape(sizes_.n), powers_over(2, 2));
    return walk;
  }

  void measure_limit(const std::string& name, int table_log, u32 rounds) {
    run_.measure({gpu_device(gpu_), name}, sizes_.repeats, [&](int) {
      const auto [tally, seconds, words] = set_random_bits(gpu_, table_log, rounds);
      return Sample{seconds, static_cast<double>(tally.matrices),
                    tally.squares > 0 && tally.squares <= tally.matrices};
    });
  }

  /// A score whose limit is the one just before it.
  Score against_last(const char* name, int n) const {
    return {gpu_device(gpu_), name, run_.scores.back().name, paper_method, "", n};
  }

  template <class Check>
  void measure_unit(const Score& score, const kernels::UnitBits& unit, const Check& is_right) {
    run_.measure(score, sizes_.repeats, [&](int) {
      kernels::Control control;
      const auto [tally, seconds, words] = worker_->run(unit, control);
      return Sample{seconds, static_cast<double>(tally.matrices), is_right(tally)};
    });
  }

  BenchRun& run_;
  const kernels::Gpu& gpu_;
  GpuWorkloads sizes_;
  std::unique_ptr<kernels::Worker> worker_;
};

}  // namespace

void measure_gpu(BenchRun& run, const kernels::Gpu& gpu) {
  const std::size_t first_score = run.scores.size();
  try {
    GpuSuite suite(run, gpu);
    if (run.wants("sliced")) suite.measure_sliced();
    if (run.wants("gray")) suite.measure_gray();
    if (run.wants("orbits")) suite.measure_by_orbits();
    if (run.wants("direct")) suite.measure_direct();
  } catch (const kernels::DeviceError& error) {
    run.scores.push_back({gpu_device(gpu), "this device"});
    run.scores.back().withhold(error.what());
  }
  for (std::size_t i = first_score; gpu.emulated && i < run.scores.size(); ++i) {
    run.scores[i].withhold("emulated; a small stand-in gave the right answer");
  }
}

}  // namespace matsq::benchmark
