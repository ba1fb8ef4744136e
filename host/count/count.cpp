#include "cluster/remote_source.hpp"
#include "count/classes.hpp"
#include "count/coordinator.hpp"
#include "count/verdict.hpp"
#include "results/merge.hpp"
#include "support/errors.hpp"

namespace matsq {
namespace {

void count_sizes(const CountRequest& request, int last_n, const Observer& observer,
                 const std::function<void(const CountResult&)>& on_result) {
  if (last_n < request.n) refuse("the range {}..{} is empty", request.n, last_n);
  job_for(request, last_n);  // so that an error names the size that was asked for
  std::vector<Job> jobs;
  for (int n = request.n; n <= last_n; ++n) jobs.push_back(job_for(request, n));

  const auto link = request.cluster ? std::make_unique<Link>(*request.cluster) : nullptr;
  const Placement placement = find_placement(request);
  if (!reports_result(request)) {
    for (const Job& job : jobs)
      on_result(work_for_coordinator(request, job, placement, *link, observer));
    return;
  }
  std::optional<Checkpoint> checkpoint;
  std::optional<CountResult> result;
  for (const Job& job : jobs) {
    // Whatever goes wrong here, the other ranks must hear of it, or they would wait for ever.
    OtherRanks others(link.get(), observer);
    try {
      if (result) on_result(*result);
      if (!checkpoint) checkpoint.emplace(request.checkpoint, jobs);
      result = coordinate(request, job, placement, *checkpoint, others, observer);
    } catch (const std::exception& failure) {
      others.end_job(failure);
      throw;
    }
    others.end_job(*result);
  }
  on_result(*result);
}

/// Beside the formula, or in a ring beside a count by classes with the request's threads and
/// memory.
Verdict verdict_on(const CountResult& walked, const CountRequest& request,
                   const Observer& observer) {
  if (walked.ring == Ring::field) return compare_with_formula(walked);
  Job job = job_of(walked);
  job.method = ring_method(true);
  Verdict verdict{walked, 0, 0, count_by_classes(request, job, observer)};
  if (request.method == job.method) std::swap(verdict.count, *verdict.other_method);
  return verdict;
}

/// In a ring, the one of the two methods that visits every matrix.
CountRequest walk_to_verify(CountRequest request, int last_n) {
  if (request.ring == Ring::field) return request;
  CountRequest alone;
  alone.method = request.method;
  alone.ring = request.ring;
  if (alone.method == ring_method(false)) alone.method.reset();
  job_for(alone, last_n);
  request.method = ring_method(false);
  const int reach = entry_of(*request.method).max_n_over(kernel_ring(request.ring));
  if (last_n > reach) {
    refuse(
        "only method {} goes past n = {}, so there is nothing to set beside it; run `matsq count "
        "{} --ring {}`",
        name_of(ring_method(true)), reach, last_n, name_of(request.ring));
  }
  return request;
}

}  // namespace

CountResult count(const CountRequest& request, const Observer& observer) {
  const Job job = job_for(request, request.n);
  if (entry_of(job.method).by_classes != nullptr) {
    if (request.cluster && request.cluster->size() > 1) {
      refuse("method {} does not share its work by MPI: run one process, or use --method {}",
             name_of(job.method), name_of(ring_method(false)));
    }
    return count_by_classes(request, job, observer);
  }
  CountResult result;
  count_sizes(request, request.n, observer, [&](const CountResult& found) { result = found; });
  return result;
}

void verify_range(const CountRequest& request, int last_n,
                  const std::function<void(const Verdict&)>& on_verdict, const Observer& observer) {
  if (request.shard != Shard{}) refuse("only a whole count can be verified: merge the shards");
  count_sizes(walk_to_verify(request, last_n), last_n, observer,
              [&](const CountResult& found) { on_verdict(verdict_on(found, request, observer)); });
}

Verdict verify(const CountRequest& request, const Observer& observer) {
  Verdict verdict;
  verify_range(
      request, request.n, [&](const Verdict& found) { verdict = found; }, observer);
  return verdict;
}

Verdict merge(const std::vector<Input>& results) {
  return verdict_on(sum_of_shards(results), {}, {});
}

}  // namespace matsq
