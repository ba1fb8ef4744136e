#pragma once

#include "engine/workers/selection.hpp"

namespace matsq {

/// Times a sample of a large job, and gives a notice if the whole will take long.
void announce_if_long(const Plan& plan, const std::vector<ReadyWorker>& workers,
                      const Placement& placement, const Observer& observer);

}  // namespace matsq
