#include "enumerate/lead.hpp"
#include "enumerate/verdict.hpp"
#include "support/errors.hpp"

namespace matsq {
namespace {

void count_sizes(const CountRequest& request, int last_n, const Observer& observer,
                 const std::function<void(const CountResult&)>& on_result) {
  if (last_n < request.n) refuse("the range {}..{} is empty", request.n, last_n);
  job_for(request, last_n);  // so that an error names the size that was asked for
  std::vector<Job> jobs;
  for (int n = request.n; n <= last_n; ++n) jobs.push_back(job_for(request, n));

  if (request.cluster && request.cluster->rank() != 0) {
    for (const Job& job : jobs) on_result(follow(request, job, observer));
    return;
  }
  std::optional<Checkpoint> checkpoint;
  std::optional<CountResult> result;
  for (const Job& job : jobs) {
    // Whatever goes wrong here, the followers must hear of it, or they would wait for ever.
    Followers followers(request.cluster.get(), observer);
    try {
      if (result) on_result(*result);
      if (!checkpoint) checkpoint.emplace(request.checkpoint, jobs);
      result = lead(request, job, *checkpoint, followers, observer);
    } catch (const std::exception& failure) {
      followers.dismiss(failure);
      throw;
    }
    followers.dismiss(*result);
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
