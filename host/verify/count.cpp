// The public functions that count. The engine enumerates, and the theory checks what it finds.
#include <matsq/roots.hpp>

#include "engine/job_sequence.hpp"
#include "engine/ledger/merge.hpp"
#include "engine/plan/request.hpp"
#include "support/errors.hpp"
#include "verify/verdict.hpp"

namespace matsq {
namespace {

/// One for each size. A ring has no formula, so there it is method direct and then method graphs.
std::vector<Job> jobs_to_verify(CountRequest request, int last_n) {
  if (request.shard != Shard{}) refuse("only a whole count can be verified: merge the shards");
  if (last_n < request.n) refuse("the range {}..{} is empty", request.n, last_n);
  const bool in_ring = request.ring != Ring::field;
  if (in_ring && request.method.value_or(Method::graphs) == Method::graphs) {
    request.method = Method::direct;
  }
  const int reach = entry_of(Method::direct).reach.size_in(kernel_ring(request.ring));
  if (in_ring && last_n > reach) {
    job_for({.ring = request.ring}, last_n);
    refuse(
        "only method graphs goes past n = {}, so there is nothing to set beside it; run `matsq "
        "count {} --ring {}`",
        reach, last_n, name_of(request.ring));
  }
  job_for(request, last_n);  // so that an error names the size that was asked for
  std::vector<Job> jobs;
  for (int n = request.n; n <= last_n; ++n) {
    Job job = jobs.emplace_back(job_for(request, n));
    job.method = Method::graphs;
    if (in_ring) jobs.push_back(job);
  }
  return jobs;
}

}  // namespace

CountResult count(const CountRequest& request, const Observer& observer) {
  CountResult result;
  JobSequence job(request, {job_for(request, request.n)});
  job.run(is_power, observer, [&](const CountResult& found) { result = found; });
  return result;
}

void verify_range(const CountRequest& request, int last_n,
                  const std::function<void(const Verdict&)>& on_verdict, const Observer& observer) {
  CountResult direct;
  JobSequence jobs(request, jobs_to_verify(request, last_n));
  jobs.run(is_power, observer, [&](const CountResult& found) {
    if (found.ring == Ring::field) {
      on_verdict(compare_with_formula(found));
    } else if (found.method == Method::direct) {
      direct = found;
    } else {
      on_verdict(request.method == found.method ? Verdict{found, 0, 0, direct}
                                                : Verdict{direct, 0, 0, found});
    }
  });
}

Verdict verify(const CountRequest& request, const Observer& observer) {
  Verdict verdict;
  verify_range(
      request, request.n, [&](const Verdict& found) { verdict = found; }, observer);
  return verdict;
}

Verdict merge(const std::vector<Input>& results) {
  const CountResult sum = sum_of_shards(results);
  if (sum.ring == Ring::field) return compare_with_formula(sum);
  return {sum, 0, 0, count({.n = sum.n, .ring = sum.ring})};
}

}  // namespace matsq
