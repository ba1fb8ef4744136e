// The reference for tests and the benchmark. No count uses it.
#pragma once

#include "graphs/graph.hpp"

namespace matsq::kernels::graphs {

/// The canonical form of Brendan McKay and Adolfo Piperno's nauty, for one thread at a time. Null
/// in a build without it.
Classifier* nauty_classifier();

}  // namespace matsq::kernels::graphs
