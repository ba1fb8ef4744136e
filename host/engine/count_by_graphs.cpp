#include "engine/count_by_graphs.hpp"

#include "graphs/graphs.hpp"
#include "support/clock.hpp"
#include "support/errors.hpp"
#include "support/integers.hpp"
#include "support/machine.hpp"
#include "support/parallel.hpp"
#include "support/units.hpp"

namespace matsq {
namespace {

kernels::graphs::SearchCount run_search(const Job& job,
                                        const kernels::graphs::SearchRequest& request,
                                        const Observer& observer) try {
  throw_if_cancelled(observer);
  kernels::graphs::SearchControl control;
  const ProgressReporter progress(describe(job), observer);
  bool has_told_passes = false;
  const auto report = [&] {
    if (control.passes > 1 && !has_told_passes) {
      has_told_passes = true;
      notify(observer, fmt::format("{}: the memory makes it take about {} passes", describe(job),
                                   control.passes.load()));
    }
    progress.report(control.walked, static_cast<double>(control.visited));
  };
  std::future<kernels::graphs::SearchCount> search =
      std::async(std::launch::async, kernels::graphs::count_squares, request, std::ref(control));
  try {
    return await_work(search, observer, report);
  } catch (...) {
    control.stop = true;
    throw;
  }
} catch (const kernels::graphs::SelfCheckFailed& error) {
  fail(Failure::mismatch, "self-check failed: {}; the count is void", error.what());
} catch (const kernels::DeviceError& error) {
  fail(Failure::machine, "{} has {} of memory, and {}; allow more with --memory, or free some",
       describe(job), format_bytes(request.memory_bytes), error.what());
}

}  // namespace

CountResult count_by_graphs(const CountRequest& request, const Job& job, const Observer& observer) {
  const int threads = request.threads.value_or(usable_cores());
  const u64 memory = std::min(usable_memory(), request.memory_bytes.value_or(UINT64_MAX));
  const Stopwatch stopwatch;
  const kernels::graphs::SearchCount found =
      run_search(job, {job.n, kernel_ring(job.ring), threads, memory}, observer);

  CountResult result = blank_result(job);
  result.seconds = stopwatch.seconds();
  result.tally.matrices = found.matrices;
  result.tally.squares = found.squares;
  result.tally.rejected = matrix_count(job.n, job.q) - found.matrices;
  result.backend = name_of(Backend::cpu);
  result.devices = {fmt::format("{} ({} thread{})", cpu_name(), threads, threads == 1 ? "" : "s")};
  result.squared_roots = found.visited;
  result.passes = found.passes;
  return result;
}

}  // namespace matsq
