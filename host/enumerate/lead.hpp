#pragma once

#include "enumerate/checkpoint.hpp"
#include "enumerate/ranks.hpp"

namespace matsq {

/// Does one job, alone or as rank 0: works, serves the followers, saves, and reports progress.
CountResult lead(const CountRequest& request, const Job& job, Checkpoint& checkpoint,
                 Followers& followers, const Observer& observer);

}  // namespace matsq
