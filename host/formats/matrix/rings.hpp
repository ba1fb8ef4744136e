// Spots a field, ring or modulus other than GF(2), in code or in prose.
#pragma once

#include "formats/pasted_text.hpp"

namespace matsq {

/// Such as GF(2) or Integers(2), with nothing around it.
bool is_binary_ring(std::string_view text);

/// Refuses if the text, which lies in the source, names another.
void check_ring(const PastedText& source, std::string_view text);

[[noreturn]] void refuse_ring(const PastedText& source, std::string_view text);

}  // namespace matsq
