// Our canonical form needs a check, and a measure of its speed. nauty is the reference for both, in
// the tests and the benchmark. No count uses it.
#pragma once

#include "graphs/graph.hpp"

namespace matsq::kernels::graphs {

/// The canonical form of Brendan McKay and Adolfo Piperno's nauty, for one thread at a time. Null
/// in a build without it.
FormFinder* nauty_form_finder();

}  // namespace matsq::kernels::graphs
