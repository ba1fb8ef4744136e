#pragma once

#include "graphs/graph.hpp"

namespace matsq::benchmark {

/// The canonical form of Brendan McKay and Adolfo Piperno's nauty, for one thread at a time. Null
/// in a build without it.
kernels::graphs::Classifier* nauty_classifier();

}  // namespace matsq::benchmark
