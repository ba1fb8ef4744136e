#pragma once

#include <deque>
#include <matsq/stress.hpp>

#include "bench/stress/checked_pass.hpp"
#include "engine/workers/selection.hpp"

namespace matsq {

/// Each worker climbs the ladder while its passes stay short, and then repeats one.
StressReport stress_workers(std::vector<ReadyWorker> workers, std::deque<CheckedPass>& ladder,
                            double seconds, const Observer& observer,
                            const std::function<void(const StressReport&)>& on_interval);

}  // namespace matsq
