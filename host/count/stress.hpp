#pragma once

#include <matsq/stress.hpp>

#include "workers/selection.hpp"

namespace matsq {

/// Each worker climbs the ladder of jobs while their passes stay short, and then repeats one.
StressReport stress_workers(std::vector<ReadyWorker> workers, const std::vector<Job>& ladder,
                            double seconds, const Observer& observer,
                            const std::function<void(const StressReport&)>& on_interval);

}  // namespace matsq
