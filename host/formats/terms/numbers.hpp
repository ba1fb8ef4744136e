#pragma once

#include "formats/pasted_text.hpp"

namespace matsq {

/// Made of digits, signs, points and exponents.
bool looks_numeric(std::string_view field);

/// Such as 13,711,952.
bool has_thousands_commas(std::string_view field);

/// The digits of a Term, from a field that must be an exact integer. `line` is for the message.
std::string exact_integer(const std::string& file, std::size_t line, std::string_view field);

}  // namespace matsq
