#include "formats/comments.hpp"

namespace matsq {
namespace {

constexpr std::size_t longest_operand = 60;

/// Such as #N/A or #REF!, in any of a spreadsheet's languages; empty if the text starts otherwise.
std::string_view error_cell(std::string_view text) {
  text = text.substr(0, longest_operand);
  const std::string_view cell = text.substr(0, text.find_first_of(" \t\n,;|\"]})"));
  if (is_among(cell, {"#N/A", "#N/D", "#N/B", "#NV", "#NA", "#GETTING_DATA"})) return cell;
  const bool in_capitals = std::ranges::none_of(cell, [](char c) { return c >= 'a' && c <= 'z'; });
  return cell.size() > 3 && in_capitals && is_one_of(cell.back(), "!?") ? cell : std::string_view();
}

/// Whether what follows // is code, as in Mathematica's "// Transpose", and not prose.
bool is_postfix_function(std::string_view text, char bracket) {
  skip_blanks(text);
  const std::string_view word = take_while(text, is_word_character);
  skip_blanks(text);
  if (word.empty()) return !text.empty() && is_one_of(text[0], "(#");
  const bool stands_alone = text.empty() || is_one_of(text[0], "[/;&@(");
  return stands_alone && (bracket == '}' || word[0] < 'a');
}

/// Whether what follows % is a number, or after a call a name, and not prose.
bool is_modulus(std::string_view text, char bracket) {
  text = first_line(text);
  skip_blanks(text);
  const std::string_view word = take_while(text, is_word_character);
  skip_blanks(text);
  if (word.empty()) return bracket == ')' && text.starts_with('(');
  return (text.empty() || is_one_of(text[0], ");,#*+-^")) && (all_digits(word) || bracket == ')');
}

}  // namespace

void for_each_comment(const PastedText& source, bool is_latex,
                      const std::function<void(std::string_view)>& found) {
  char previous = '\n';  // the last that is not blank, on any line
  bool on_its_line = false;
  bool after_operator = false;
  long depth = 0;
  for (std::string_view rest = source.text(); !rest.empty();) {
    const char c = rest[0];
    std::size_t length = 0;
    if (c == '#') {
      const std::string_view cell = error_cell(rest);
      if (!cell.empty()) source.refuse_at(rest, "{} is a spreadsheet's error", in_quotes(cell));
      length = first_line(rest).size();
    } else if (rest.starts_with("(*") || rest.starts_with("/*")) {
      length = rest.find(c == '(' ? "*)" : "*/", 2);
      if (length == std::string_view::npos) source.refuse_at(rest, "a comment is never closed");
      length += 2;
    } else if (rest.starts_with("//") && !after_operator) {
      after_operator = depth == 0 && is_one_of(previous, ")]}") &&
                       is_postfix_function(first_line(rest).substr(2), previous);
      if (!after_operator) length = first_line(rest).size();
    } else if (c == '%' && !(rest.size() > 1 && is_digit(rest[1]))) {  // PARI labels results %1
      const bool modulus = on_its_line && is_one_of(previous, ")]}") &&
                           is_modulus(rest.substr(1, longest_operand), previous);
      if (!modulus) length = first_line(rest).size();
    } else if (!is_latex && rest.starts_with("\\\\")) {
      length = first_line(rest).size();
    }
    if (length > 0) {
      found(rest.substr(0, length));
      rest.remove_prefix(length);
      continue;
    }
    rest.remove_prefix(1);
    if (c == '\n') on_its_line = after_operator = false;
    if (c == ' ' || c == '\t' || c == '\n') continue;
    depth += static_cast<int>(c == '(' || c == '[' || c == '{') -
             static_cast<int>(c == ')' || c == ']' || c == '}');
    previous = c;
    on_its_line = true;
  }
}

}  // namespace matsq
