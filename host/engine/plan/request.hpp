// From a request to its job, in one pass.
#pragma once

#include "engine/plan/job.hpp"

namespace matsq {

/// The job that a request means at size n. Refuses whatever is wrong with the request.
Job job_for(const CountRequest& request, int n);

}  // namespace matsq
