// The engine's entry point. It runs the jobs of one command in order, with one checkpoint.
#pragma once

#include <deque>

#include "engine/plan/lazy_plan.hpp"
#include "engine/workers/audit.hpp"
#include "engine/workers/known_answer.hpp"

namespace matsq {

class JobSequence {
 public:
  /// Begins to make the plans and the GPUs' known answers, on a thread of its own.
  JobSequence(const CountRequest& request, const std::vector<Job>& jobs);

  /// Hands over each result as it comes. Under MPI every rank calls this, and gets every result.
  void run(RootTest has_root, const Observer& observer,
           const std::function<void(const CountResult&)>& on_result);

 private:
  const CountRequest& request_;
  std::deque<LazyPlan> plans_;
  std::optional<AnswersAhead> answers_ahead_;  ///< last, so that its thread ends before the plans
};

}  // namespace matsq
