// Formats that programs write for each other, and that their first line gives away.
#pragma once

#include <matsq/roots.hpp>

#include "formats/pasted_text.hpp"

namespace matsq {

// Each returns none if the text is not in its format, and refuses if it is but has a fault.

/// Dense or coordinate. Call it while the comments are still there.
std::optional<Matrix> read_matrix_market(const PastedText& source);

// These two read from `rest` to the end of the text.
std::optional<Matrix> read_meataxe(const PastedText& source, std::string_view rest);

/// What mzd_print writes: a blank for each zero.
std::optional<Matrix> read_m4ri(const PastedText& source, std::string_view rest);

}  // namespace matsq
