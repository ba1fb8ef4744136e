#pragma once

#include <memory>

#include "common/worker.hpp"
#include "cpu/instruction_set.hpp"

namespace matsq::kernels::cpu {

/// A worker walks slices on the calling thread. A window of the other walks is shared by
/// `window_threads`.
std::unique_ptr<Worker> make_worker(const InnerLoops& loops, int window_threads);

}  // namespace matsq::kernels::cpu
