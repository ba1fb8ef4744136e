#include "sliced/sliced.hpp"

#include "bench/bit_setting.hpp"
#include "bench/suites/slice_check.hpp"
#include "bench/suites/suites.hpp"
#include "engine/workers/devices.hpp"
#include "engine/workers/known_answer.hpp"
#include "sliced/plain.hpp"
#include "sliced/shape.hpp"

namespace matsq::benchmark {
namespace {

/// Slices spread over the whole bitset, with about 2^26 roots in all.
std::vector<kernels::UnitBits> scattered_slices(kernels::Shape shape) {
  std::vector<kernels::UnitBits> units;
  for (u64 i = 1; i <= kernels::bit(26 - slice_log(shape)); ++i) {
    const u64 slice =
        kernels::mix(i * kernels::golden_gamma) & kernels::low_bits(shape.n * shape.k);
    units.push_back(slices_unit(shape, slice, 1));
  }
  return units;
}

void measure_size(BenchRun& run, int n) {
  const std::vector<kernels::UnitBits> units =
      scattered_slices({n, kernels::sliced::default_fixed_rows(n)});
  const kernels::Tally expected = counts_by_orbits(units);
  const u64 table_words = units.front().word_count();
  const std::string size = "n = " + std::to_string(n);

  const auto walk = [&](const kernels::cpu::InstructionSet& set) {
    const auto worker = kernels::sliced::on_cpu({set});
    kernels::Outcome sum{};
    for (const kernels::UnitBits& unit : units) {
      kernels::Control control;
      const kernels::Outcome one = worker->run(unit, control);
      sum = {sum.tally + one.tally, sum.seconds + one.seconds};
    }
    return Sample{sum.seconds, static_cast<double>(sum.tally.matrices),
                  same_counts(sum.tally, expected)};
  };

  std::vector<BenchRun::Workload> workloads;
  const auto add_walk = [&](const std::string& variant, const kernels::cpu::InstructionSet* set,
                            int threads) {
    workloads.push_back({{{"sliced", variant, team_of(threads)},
                          bit_setting_key(table_words, threads),
                          paper_walk,
                          n},
                         [=](int) { return on_each_thread(threads, [&] { return walk(*set); }); }});
  };
  const kernels::cpu::InstructionSet& chosen = chosen_instruction_set();
  for (const int threads : run.teams()) {
    if (!run.headlines_only()) workloads.push_back(bit_setting_in_cache(table_words, threads));
    add_walk(size, &chosen, threads);
  }
  for (const kernels::cpu::InstructionSet& set : kernels::cpu::instruction_sets()) {
    if (n == 6 && !run.headlines_only() && set.available && &set != &chosen) {
      add_walk(size + ", " + set.name, &set, 1);
    }
  }
  run.measure_in_turns(std::move(workloads));
}

/// With each table that fits shared memory. The first is the one that a count takes.
void measure_seven(const GpuRun& gpu) {
  const kernels::Implementation& implementation = implementation_of(Method::sliced);
  const kernels::Shape shape = implementation.shape(7);
  // Some hundreds for each multiprocessor, as in a launch of the whole count.
  const u64 matrices = gpu.sized(kernels::bit(36), kernels::bit(slice_log(shape)));
  const kernels::UnitBits slices = implementation.sample(shape, matrices);
  const kernels::Tally expected = counts_by_orbits({slices});
  kernels::Gpu offering = gpu.gpu;
  std::string variant = "n = 7";
  for (;;) {
    const auto worker = implementation.start(offering);
    const u32 bytes = run_known_answers(*worker, implementation, shape, {});
    const Key bit_setting = bytes > 0 ? gpu.measure_bit_setting("64 KiB shared", 19)
                                      : gpu.measure_bit_setting("1 MiB global", 23);
    gpu.measure({.key = {"sliced", variant},
                 .bit_setting = bit_setting,
                 .baseline = paper_walk,
                 .projects_to_n = 7,
                 .setup = bytes > 0 ? shared_memory_text(bytes) : ""},
                *worker, slices, expected);
    if (bytes != kernels::large_shared_table) return;
    offering.shared_bytes = kernels::medium_shared_table;
    variant += ", 64 KiB";
  }
}

}  // namespace

void sliced_on_cpu(BenchRun& run) {
  measure_size(run, 6);
  if (!run.headlines_only()) measure_size(run, 7);
}

void sliced_on_gpu(GpuRun& gpu) {
  const auto worker = gpu.start(Method::sliced);
  const kernels::Implementation& implementation = implementation_of(Method::sliced);
  const int n = gpu.sized(6, 4);
  gpu.measure({{"sliced", "n = 6"}, gpu.measure_bit_setting("32 KiB shared", 18), paper_walk, 6},
              *worker, whole_unit(implementation.shape(n)), by_formula(n));
  if (!gpu.run.headlines_only()) measure_seven(gpu);
}

}  // namespace matsq::benchmark
