// Lets a reader list the phrases that it knows, rather than spell each out in code.
#pragma once

#include "support/text.hpp"

namespace matsq {

/// Removes blanks and then a run of letters, a run of digits, or one other character.
std::string_view take_piece(std::string_view& text);

/// Parted by |. In a pattern # stands for digits and @ for letters. Blanks do not count, and a word
/// in lower case matches in any case.
using Patterns = std::string_view;
using Numbers = std::vector<std::string_view>;

/// Removes the first pattern with which the text starts, and returns what its # stood for.
std::optional<Numbers> take_phrase(std::string_view& text, Patterns patterns);

inline bool starts_with_phrase(std::string_view text, Patterns patterns) {
  return take_phrase(text, patterns).has_value();
}

/// Likewise, if nothing follows.
inline std::optional<Numbers> as_phrase(std::string_view text, Patterns patterns) {
  std::optional<Numbers> numbers = take_phrase(text, patterns);
  return trim(text).empty() ? numbers : std::nullopt;
}

}  // namespace matsq
