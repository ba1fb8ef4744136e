#pragma once

#include "engine/mpi/link.hpp"
#include "engine/plan/lazy_plan.hpp"
#include "engine/workers/audit.hpp"
#include "engine/workers/placement.hpp"

namespace matsq {

/// What a rank other than 0 does of one job. It returns or throws what the coordinator does.
CountResult work_for_coordinator(const CountRequest& request, LazyPlan& lazy_plan,
                                 const Placement& placement, RootTest has_root, Link& link,
                                 const Observer& observer);

/// The same for a job that rank 0 does alone.
CountResult await_coordinator(Link& link);

}  // namespace matsq
