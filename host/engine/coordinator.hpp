#pragma once

#include "engine/ledger/checkpoint.hpp"
#include "engine/mpi/other_ranks.hpp"

namespace matsq {

/// Does all of a plan, alone or as rank 0: works, serves the other ranks, saves, and reports
/// progress. Returns the complete ledger.
Ledger coordinate(const CountRequest& request, const Plan& plan, double planning_seconds,
                  const Placement& placement, RootTest has_root, Checkpoint& checkpoint,
                  OtherRanks& others, const Observer& observer);

}  // namespace matsq
