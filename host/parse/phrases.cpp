#include "parse/phrases.hpp"

namespace matsq {
namespace {

/// No phrase has a number of such a length, and each pattern would go through it again.
bool starts_with_long_number(std::string_view text) {
  constexpr std::size_t longest = 999;
  return text.size() > longest && all_digits(text.substr(0, longest));
}

/// A quick test, at which most patterns fail.
bool may_start_alike(char of_pattern, char of_text) {
  if (of_pattern == '#') return is_digit(of_text);
  constexpr char case_bit = 'a' - 'A';
  return of_pattern == '@' || (of_pattern | case_bit) == (of_text | case_bit);
}

/// Leaves `text` anywhere if it does not match.
std::optional<Numbers> take_pattern(std::string_view& text, std::string_view pattern) {
  Numbers numbers;
  while (!pattern.empty()) {
    const std::string_view wanted = take_piece(pattern);
    const std::string_view found = take_piece(text);
    if (wanted == "#") {
      if (!all_digits(found)) return std::nullopt;
      numbers.push_back(found);
    } else if (wanted == "@") {
      if (found.empty() || !is_letter(found[0])) return std::nullopt;
    } else if (found.size() != wanted.size() || (found != wanted && lower_case(found) != wanted)) {
      return std::nullopt;
    }
  }
  return numbers;
}

}  // namespace

std::string_view take_piece(std::string_view& text) {
  skip_blanks(text);
  if (text.empty() || is_letter(text[0])) return take_while(text, is_letter);
  return is_digit(text[0]) ? take_while(text, is_digit) : take_character(text);
}

std::optional<Numbers> take_phrase(std::string_view& text, Patterns patterns) {
  std::string_view start = text;
  skip_blanks(start);
  if (start.empty() || starts_with_long_number(start)) return std::nullopt;
  while (!patterns.empty()) {
    const std::string_view pattern = take_until(patterns, '|');
    if (!may_start_alike(pattern[0], start[0])) continue;
    std::string_view rest = start;
    std::optional<Numbers> numbers = take_pattern(rest, pattern);
    if (!numbers) continue;
    text = rest;
    return numbers;
  }
  return std::nullopt;
}

}  // namespace matsq
