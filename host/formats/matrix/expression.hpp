// A literal with the calls and operators around it. Only those that keep its value are accepted.
#pragma once

#include <matsq/roots.hpp>
#include <set>

#include "formats/pasted_text.hpp"

namespace matsq {

/// What earlier lines have said.
struct MatrixContext {
  std::optional<std::uint64_t> size;
  std::set<std::string, std::less<>> binary_rings;  ///< such as F, after F = GF(2)
};

/// Reads to the end of the line on which the expression ends, and removes that from `rest`.
Matrix read_expression(const PastedText& source, std::string_view& rest,
                       const MatrixContext& context);

}  // namespace matsq
