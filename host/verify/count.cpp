#include <matsq/roots.hpp>

#include "engine/coordinator.hpp"
#include "engine/count_by_graphs.hpp"
#include "engine/ledger/merge.hpp"
#include "engine/mpi/remote_source.hpp"
#include "engine/plan/request.hpp"
#include "engine/workers/known_answer.hpp"
#include "support/clock.hpp"
#include "support/errors.hpp"
#include "verify/verdict.hpp"

namespace matsq {
namespace {

bool has_units(const Job& job) { return job.method != Method::graphs; }

CountResult count_by_units(const CountRequest& request, const Job& job, const Placement& placement,
                           Checkpoint& checkpoint, OtherRanks& others, const Observer& observer) {
  const Stopwatch planning;
  const auto plan = Plan::of(job, request.order);
  const Ledger ledger = coordinate(request, *plan, planning.seconds(), placement, is_power,
                                   checkpoint, others, observer);
  return ledger.result(*plan);
}

/// Does the jobs one after another, with one checkpoint. Every rank gets every result.
void run_jobs(const CountRequest& request, const std::vector<Job>& jobs, const Observer& observer,
              const std::function<void(const CountResult&)>& on_result) {
  if (request.on_words) bitset_size(request);
  std::vector<Job> planned;
  std::ranges::copy_if(jobs, std::back_inserter(planned), has_units);
  const AnswersAhead ahead(request, planned);
  const auto link = request.cluster ? std::make_unique<Link>(*request.cluster) : nullptr;
  const Placement placement = find_placement(request);
  if (!reports_result(request)) {
    for (const Job& job : jobs) {
      on_result(has_units(job)
                    ? work_for_coordinator(request, job, placement, is_power, *link, observer)
                    : await_coordinator(*link));
    }
    return;
  }
  std::optional<Checkpoint> checkpoint;
  std::optional<CountResult> result;
  for (const Job& job : jobs) {
    // Whatever goes wrong here, the other ranks must hear of it, or they would wait for ever.
    OtherRanks others(link.get(), observer);
    try {
      if (result) on_result(*result);
      if (!checkpoint) checkpoint.emplace(request.checkpoint, planned, observer);
      result = has_units(job)
                   ? count_by_units(request, job, placement, *checkpoint, others, observer)
                   : count_by_graphs(request, job, others.keep_waiting());
      result->arguments = request.arguments;
    } catch (const std::exception& failure) {
      others.end_job(failure);
      throw;
    }
    others.end_job(*result);
  }
  on_result(*result);
}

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
  run_jobs(request, {job_for(request, request.n)}, observer,
           [&](const CountResult& found) { result = found; });
  return result;
}

void verify_range(const CountRequest& request, int last_n,
                  const std::function<void(const Verdict&)>& on_verdict, const Observer& observer) {
  CountResult direct;
  run_jobs(request, jobs_to_verify(request, last_n), observer, [&](const CountResult& found) {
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
