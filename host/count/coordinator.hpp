#pragma once

#include "cluster/other_ranks.hpp"
#include "results/checkpoint.hpp"

namespace matsq {

/// Does one job, alone or as rank 0: works, serves the other ranks, saves, and reports progress.
CountResult coordinate(const CountRequest& request, const Job& job, const Placement& placement,
                       Checkpoint& checkpoint, OtherRanks& others, const Observer& observer);

}  // namespace matsq
