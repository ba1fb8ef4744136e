// Method graphs: one root for each directed graph, up to renumbering its vertices.
#pragma once

#include "common/class_search.hpp"
#include "graphs/graph.hpp"

namespace matsq::kernels::graphs {

/// For n <= 7, and over the integers n = 8. Throws a DeviceError if the memory is too small.
ClassCount count_classes(const ClassRequest& request, ClassControl& control);

/// The same search with another canonical form.
ClassCount count_classes_by(Classifier* classifier, const ClassRequest& request,
                            ClassControl& control);

}  // namespace matsq::kernels::graphs
