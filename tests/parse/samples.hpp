// Texts that the readers accept.
#pragma once

#include "harness/test.hpp"

namespace matsq::test {

/// Each has the rows 011, 000 and 101.
std::vector<std::string> matrix_samples();

/// Each has four terms, which end with a(4).
std::vector<std::string> term_samples();

}  // namespace matsq::test
