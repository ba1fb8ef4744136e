#pragma once

#include <matsq/core.hpp>

namespace matsq {

/// Runs task(0), ..., task(count - 1) on other threads, while this one talks to the observer.
/// The first exception ends the loop and is thrown here.
void parallel_for(std::size_t count, int threads, const std::string& label,
                  const Observer& observer, const std::function<void(std::size_t)>& task);

}  // namespace matsq
