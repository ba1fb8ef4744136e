#pragma once

#include "plan/job.hpp"

namespace matsq {

/// Does a job of a method that takes one root of each class, in this process.
CountResult count_by_classes(const CountRequest& request, const Job& job, const Observer& observer);

}  // namespace matsq
