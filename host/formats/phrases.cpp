#include "formats/phrases.hpp"

namespace matsq {

std::string_view take_piece(std::string_view& text) {
  skip_blanks(text);
  if (text.empty() || is_letter(text[0])) return take_while(text, is_letter);
  return is_digit(text[0]) ? take_while(text, is_digit) : take_character(text);
}

std::optional<Numbers> take_phrase(std::string_view& text, Patterns patterns) {
  std::string_view start = text;
  skip_blanks(start);
  // No phrase has a number of such a length, and each pattern would go through it again.
  if (start.empty() || (start.size() > 999 && all_digits(start.substr(0, 999)))) return {};
  for (std::size_t end = 0; end != std::string_view::npos; patterns.remove_prefix(end + 1)) {
    std::string_view pattern = patterns.substr(0, end = patterns.find('|'));
    std::string_view rest = start;
    Numbers numbers;
    // Most patterns fail at their first character.
    bool matches = pattern[0] == '#' ? is_digit(start[0])
                                     : pattern[0] == '@' || (pattern[0] | ' ') == (start[0] | ' ');
    while (matches && !pattern.empty()) {
      const std::string_view wanted = take_piece(pattern);
      const std::string_view found = take_piece(rest);
      if (wanted == "#") {
        matches = all_digits(found);
        if (matches) numbers.push_back(found);
      } else if (wanted == "@") {
        matches = !found.empty() && is_letter(found[0]);
      } else {
        matches = found.size() == wanted.size() && (found == wanted || lower_case(found) == wanted);
      }
    }
    if (!matches) continue;
    text = rest;
    return numbers;
  }
  return std::nullopt;
}

}  // namespace matsq
