// A mark starts a comment only where it cannot be an operator.
#include "parse/pasted_text.hpp"

namespace matsq {
namespace {

/// What stands before a mark.
struct Place {
  char previous = ';';  ///< the last character that is not blank, on any line
  bool starts_line = true;
  std::string open_brackets;
};

/// Such as #N/A or #REF!, in any of a spreadsheet's languages.
void refuse_error_cell(const PastedText& source, std::string_view line) {
  const std::string_view cell = line.substr(0, line.find_first_of(" \t,;|\"]})"));
  const bool in_capitals = std::ranges::none_of(cell, is_lower_case);
  const bool is_known_error = is_among(cell, "#N/A|#N/D|#N/B|#NV|#NA|#GETTING_DATA");
  const bool looks_like_error = cell.size() > 3 && in_capitals && is_one_of(cell.back(), "!?");
  if (is_known_error || looks_like_error) {
    source.refuse_at(line, "{} is a spreadsheet's error", in_quotes(cell));
  }
}

/// Two words in a row are no operand. One may be, after a call or as Mathematica's "// Transpose".
bool is_prose(std::string_view mark, std::string_view text, char previous) {
  skip_blanks(text);
  if (text.empty() || text[0] == '\\') return true;
  const std::string_view first = take_while(text, is_word_character);
  const bool is_word = first.size() > 2 && is_letter(first[0]);
  if (first.empty() || starts_with_phrase(text, "mod|if|xor")) return false;
  const bool has_second_word = starts_with_phrase(text, "@");
  const bool goes_on_as_text = is_word && starts_with_phrase(text, "#|, @|: @|- @ @");
  if (has_second_word || goes_on_as_text) return true;
  const bool is_one_word = is_word && trim(text, " \t.!?").empty();
  if (!is_one_word) return false;
  // No notation divides by a word with two backslashes.
  if (mark == "\\\\") return true;
  const bool follows_call = is_one_of(previous, ")}");
  const bool may_be_postfix_function = mark == "//" && first[0] < 'a';
  return !follows_call && !may_be_postfix_function;
}

/// For a mark that some notation has as an operator: %, // or two backslashes.
bool starts_comment(std::string_view mark, std::string_view text, const Place& place) {
  const bool in_list = !place.open_brackets.empty() && place.open_brackets.back() != '(';
  const bool lacks_left_operand = in_list || is_one_of(place.previous, ";,:(");
  const bool is_label_of_pari = place.starts_line && starts_with_phrase(text, "# =");
  if (lacks_left_operand) return !is_label_of_pari;
  if (!place.starts_line) return is_prose(mark, text, place.previous);
  const bool is_operator_of_r = starts_with_phrase(text, "* %|> %");
  if (mark == "%") return !is_label_of_pari && !is_operator_of_r;
  const bool may_be_function =
      mark == "//" && closes_bracket(place.previous) && as_phrase(text, "@");
  return !may_be_function || is_prose(mark, text, place.previous);
}

/// 0 if `rest` does not start with one.
std::size_t comment_length(const PastedText& source, std::string_view rest, const Place& place,
                           bool is_latex) {
  if (rest.starts_with("(*") || rest.starts_with("/*")) {
    const std::size_t end = rest.find(rest[0] == '(' ? "*)" : "*/", 2);
    if (end == std::string_view::npos) source.refuse_at(rest, "a comment is never closed");
    return end + 2;
  }
  const std::string_view mark = rest.substr(0, is_one_of(rest[0], "#%") ? 1 : 2);
  const bool is_latex_command = is_latex && mark[0] == '\\';
  if (!is_among(mark, "#|%|//|\\\\") || is_latex_command) return 0;
  const std::string_view start = first_line(rest.substr(0, 100));
  if (mark == "#") refuse_error_cell(source, start);
  const bool is_latex_comment = is_latex && mark == "%" && place.previous != '\\';
  const bool is_certain = mark == "#" || is_latex_comment;
  if (!is_certain && !starts_comment(mark, start.substr(mark.size()), place)) return 0;
  return first_line(rest).size();
}

}  // namespace

void PastedText::blank_comments(bool is_latex,
                                const std::function<void(std::string_view)>& inspect) {
  Place place;
  for (std::string_view rest = text_; !rest.empty();) {
    const char c = rest[0];
    if (rest.size() % 256 == 0) Interruptible::after_reading(4096);
    const std::size_t length =
        is_one_of(c, "#%/\\(") ? comment_length(*this, rest, place, is_latex) : 0;
    if (length > 0) {
      inspect(rest.substr(0, length));
      comment_lines_.push_back(line_of(rest));
      blank(rest.substr(0, length));
    } else if (c == '\n' || c == prompt_mark) {
      place.starts_line = true;
    } else if (c != ' ' && c != '\t') {
      if (opens_bracket(c)) place.open_brackets += c;
      if (closes_bracket(c) && !place.open_brackets.empty()) place.open_brackets.pop_back();
      place.previous = c;
      place.starts_line = false;
    }
    rest.remove_prefix(std::max<std::size_t>(length, 1));
  }
}

}  // namespace matsq
