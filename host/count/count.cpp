#include "cluster/remote_source.hpp"
#include "count/coordinator.hpp"
#include "results/verdict.hpp"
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

}  // namespace

CountResult count(const CountRequest& request, const Observer& observer) {
  CountResult result;
  count_sizes(request, request.n, observer, [&](const CountResult& found) { result = found; });
  return result;
}

void verify_range(const CountRequest& request, int last_n,
                  const std::function<void(const Verdict&)>& on_verdict, const Observer& observer) {
  if (request.shard != Shard{}) refuse("only a whole count can be verified: merge the shards");
  count_sizes(request, last_n, observer,
              [&](const CountResult& found) { on_verdict(compare_with_formula(found)); });
}

Verdict verify(const CountRequest& request, const Observer& observer) {
  Verdict verdict;
  verify_range(
      request, request.n, [&](const Verdict& found) { verdict = found; }, observer);
  return verdict;
}

}  // namespace matsq
