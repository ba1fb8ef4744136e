#include "count/class_enumeration.hpp"

#include <mutex>

#include "plan/request.hpp"
#include "support/errors.hpp"
#include "support/parallel.hpp"
#include "workers/known_answer.hpp"
#include "workers/selection.hpp"

namespace matsq {
namespace {

/// Lends each worker to one thread at a time.
class WorkerPool {
 public:
  explicit WorkerPool(std::vector<ReadyWorker> workers) : idle_(std::move(workers)) {}

  /// One that fails is given back too, since the other threads may go on for a moment.
  u64 matrices_in(const kernels::UnitBits& unit) {
    std::unique_lock lock(mutex_);
    ReadyWorker lent = std::move(idle_.back());
    idle_.pop_back();
    lock.unlock();
    const auto give_back = [&] {
      lock.lock();
      idle_.push_back(std::move(lent));
    };
    try {
      kernels::Control control;
      const u64 matrices = lent.worker->run(unit, control).tally.matrices;
      give_back();
      return matrices;
    } catch (const std::exception& error) {
      const std::string label = lent.label;
      give_back();
      fail(Failure::machine, "{} failed: {}", label, error.what());
    }
  }

 private:
  std::mutex mutex_;
  std::vector<ReadyWorker> idle_;
};

/// A cyclic shift of the basis and one transvection generate all of GL(n, 2).
std::array<u64, 2> conjugates_of(int n, u64 matrix) {
  const u64 column = kernels::first_column_mask(n);
  const u64 rows_shifted = (matrix << n | matrix >> (n * n - n)) & kernels::low_bits(n * n);
  const u64 row_added = matrix ^ kernels::row_of(n, matrix, 1);
  return {((rows_shifted << 1) & ~column & kernels::low_bits(n * n)) |
              ((rows_shifted >> (n - 1)) & column),
          n == 1 ? matrix : row_added ^ (row_added & column) << 1};
}

}  // namespace

std::vector<u64> enumerate_roots(const CountRequest& request, const std::vector<u64>& matrices,
                                 const Observer& observer) {
  const int n = request.n;
  CountRequest by_slices{
      n, Method::sliced, request.backend, request.threads, request.devices, request.memory_bytes};
  if (request.backend == Backend::opencl)
    by_slices = {n, Method::sliced, Backend::cpu, request.threads};
  const auto plan = Plan::of(job_for(by_slices, n));
  std::vector<ReadyWorker> workers = select_workers(by_slices, *plan, {}, observer);
  // One more fixed row leaves far fewer roots in a slice.
  const kernels::Shape shape{n, plan->walk.fixed_rows(n) + (n >= 7 ? 1 : 0)};
  for (const ReadyWorker& ready : workers) {
    try {
      if (n >= 7 && (ready.backend != Backend::cpu || &ready == workers.data()))
        run_known_answers(*ready.worker, plan->walk, shape, plan->powers);
    } catch (const kernels::DeviceError& error) {
      fail(Failure::machine, "{}: {}", ready.label, error.what());
    }
  }

  // The slices of 0 and I have nearly all the work, so each slice goes in several parts.
  const u32 parts = n < 7 ? 1 : n == 7 ? 8 : 128;
  const auto threads = static_cast<int>(workers.size());
  WorkerPool pool(std::move(workers));
  std::vector<std::atomic<u64>> roots(matrices.size());
  parallel_for(
      parts * matrices.size(), threads, fmt::format("n = {}, the roots of each class", n), observer,
      [&](std::size_t task) {
        const std::size_t i = task % matrices.size();
        const u32 size = kernels::portion_count / parts;
        const auto first = static_cast<u32>(task / matrices.size() * size);
        roots[i] += pool.matrices_in({shape, matrices[i], matrices[i], {first, first + size}});
      });
  return {roots.begin(), roots.end()};
}

Orbits enumerate_orbits(int n, const std::vector<u64>& matrices, const Observer& observer) {
  std::vector<bool> is_seen(kernels::bit(n * n));
  std::vector<u32> orbit;
  const auto flood = [&](u64 start) {
    throw_if_cancelled(observer);
    orbit.clear();
    const auto reach = [&](u64 matrix) {
      if (!is_seen[matrix]) orbit.push_back(matrix);
      is_seen[matrix] = true;
    };
    reach(start);
    for (std::size_t i = 0; i < orbit.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows
      for (const u64 other : conjugates_of(n, orbit[i])) reach(other);
    }
    return orbit.size();
  };
  Orbits orbits;
  for (const u64 matrix : matrices) orbits.sizes.push_back(flood(matrix));
  for (u64 matrix = 0; matrix < is_seen.size(); ++matrix) {
    if (!is_seen[matrix] && flood(matrix) > 0) orbits.others.push_back(matrix);
  }
  return orbits;
}

}  // namespace matsq
