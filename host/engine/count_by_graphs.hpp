#pragma once

#include "engine/plan/job.hpp"

namespace matsq {

/// Does a job of method graphs, in this process.
CountResult count_by_graphs(const CountRequest& request, const Job& job, const Observer& observer);

}  // namespace matsq
