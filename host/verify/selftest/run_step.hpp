// Runs one step of a self-test as a child process, and judges how it ended.
#pragma once

#include "verify/selftest/steps.hpp"

namespace matsq::self_test {

/// Fills in the step's outcome, status, time, result and messages. While the step runs, this calls
/// while_running() several times a second, with the seconds so far.
void run_step(Step& step, const std::string& program, const Observer& observer,
              const std::function<void(double seconds)>& while_running);

/// The formula has no digest, and knows nothing of shards. So a step that has passed is also
/// compared with the earlier ones, and fails if it has another tally for the same matrices.
void compare_with_earlier(Step& step, std::span<const Step> earlier);

}  // namespace matsq::self_test
