#pragma once

#include <string>
#include <string_view>

namespace matsq {

bool is_latex(std::string_view text);

/// Rewrites matrix environments as nested lists, and drops the delimiters of mathematics around
/// them. All else stays, on its line, to be read or refused as any other text.
std::string latex_as_lists(std::string_view text);

}  // namespace matsq
