#include "engine/job_sequence.hpp"

#include "engine/coordinator.hpp"
#include "engine/count_by_graphs.hpp"
#include "engine/mpi/remote_source.hpp"

namespace matsq {

JobSequence::JobSequence(const CountRequest& request, const std::vector<Job>& jobs)
    : request_(request) {
  std::vector<AnswersAhead::List> lists;
  for (const Job& job : jobs) {
    LazyPlan& plan = plans_.emplace_back(job, request.order);
    if (plan.exists()) lists.emplace_back([&plan] { return plan.get().known_answers(); });
  }
  answers_ahead_.emplace(request, std::move(lists));
}

void JobSequence::run(RootTest has_root, const Observer& observer,
                      const std::function<void(const CountResult&)>& on_result) {
  // This call refuses a request whose words cannot be shown.
  if (request_.on_words) bitset_size(request_);
  const auto link = request_.cluster ? std::make_unique<Link>(*request_.cluster) : nullptr;
  const Placement placement = find_placement(request_);
  if (!reports_result(request_)) {
    for (LazyPlan& plan : plans_) {
      on_result(plan.exists()
                    ? work_for_coordinator(request_, plan, placement, has_root, *link, observer)
                    : await_coordinator(*link));
    }
    return;
  }

  std::vector<Job> saved_jobs;
  for (const LazyPlan& plan : plans_) {
    if (plan.exists()) saved_jobs.push_back(plan.job());
  }
  std::optional<Checkpoint> checkpoint;
  std::optional<CountResult> result;
  for (LazyPlan& lazy : plans_) {
    // Whatever goes wrong here, the other ranks must hear of it, or they would wait for ever.
    OtherRanks others(link.get(), observer);
    try {
      if (result) on_result(*result);
      if (!checkpoint) checkpoint.emplace(request_.checkpoint, saved_jobs, observer);
      if (lazy.exists()) {
        const Plan& plan = lazy.get();
        const Ledger ledger = coordinate(request_, plan, lazy.planning_seconds(), placement,
                                         has_root, *checkpoint, others, observer);
        result = ledger.result(plan);
      } else {
        result = count_by_graphs(request_, lazy.job(), others.keep_waiting());
      }
      result->arguments = request_.arguments;
    } catch (const std::exception& failure) {
      others.end_job(failure);
      throw;
    }
    others.end_job(*result);
  }
  on_result(*result);
}

}  // namespace matsq
