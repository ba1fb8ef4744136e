// Method graphs: counts the squares of matrices of zeros and ones, Boolean or over the integers.
//
// Problem. From n = 7 on there are too many matrices to visit, and no bitset fits.
//
// Strategy. Take a matrix as a directed graph. Renumbering the vertices of A renumbers those of A^2
// alike, so one root for each unlabelled graph is enough (search.cpp). There is no bitset, and so
// there are no units.
#pragma once

#include "common/worker.hpp"
#include "graphs/graph.hpp"

namespace matsq::kernels::graphs {

struct SearchRequest {
  int n = 0;
  Ring ring = Ring::field;  ///< the field is GF(2)
  int threads = 1;
  u64 memory_bytes = ~u64{0};  ///< for its lists and tables
};

struct SearchCount {
  u64 matrices = 0;  ///< all that have a square of zeros and ones
  u64 squares = 0;
  u64 visited = 0;  ///< the roots that were squared, in all passes
  int passes = 0;
};

/// `walked` is the share of all passes.
struct SearchControl : Control {
  std::atomic<int> passes{1};  ///< about how many the memory makes it take
};

struct SelfCheckFailed : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// For n <= 7, and over the integers n = 8. Throws a DeviceError if the memory is too small.
SearchCount count_squares(const SearchRequest& request, SearchControl& control);

/// The same search with another canonical form.
SearchCount count_squares_by(FormFinder* find_form, const SearchRequest& request,
                             SearchControl& control);

}  // namespace matsq::kernels::graphs
