#include "parse/matrix/notations.hpp"

namespace matsq {
namespace {

/// As a sentence or a whole statement does, or a decoration that matches the start.
bool ends_plainly(std::string_view line) {
  line = trim(line, " \t,;");
  if (label_length(line) == line.size() || line.ends_with("import *")) return true;
  if (line.size() < 2 || line.front() == line.back() ||
      (line.front() == '<' && line.back() == '>')) {
    return true;
  }
  if (is_among(line.substr(line.find_last_of(' ') + 1), "mod|xor|not|else|×|·|⊕|⊗|−")) return false;
  const bool has_stop =
      line.back() == '.' || (line.back() == '!' && line.find('(') == std::string_view::npos);
  const char last = line[line.size() - (has_stop ? 2 : 1)];
  return is_word_character(last) || is_one_of(last, ")]}\"'`:?|$") || !is_ascii(last);
}

/// Such as "V1,V2,V3" or "name,ID07,ID08,ID09": a numbered name for each column.
bool numbers_its_names(std::string_view line) {
  const auto stem_of = [](std::string_view name) {
    return name.substr(0, name.find_last_not_of("0123456789") + 1);
  };
  std::vector<std::string_view> names = cells_of(line);
  if (names.size() > 2 && stem_of(names[0]) != stem_of(names[1])) names.erase(names.begin());
  if (names.size() < 2) return false;
  const std::string_view stem = stem_of(names[0]);
  const std::optional<std::uint64_t> first = parse_unsigned(names[0].substr(stem.size()));
  // Two names alone, as in "F3 F4", may be rings.
  if (!first || (names.size() == 2 && *first > 1)) return false;
  for (std::size_t i = 1; i < names.size(); ++i) {
    if (stem_of(names[i]) != stem || parse_unsigned(names[i].substr(stem.size())) != *first + i) {
      return false;
    }
  }
  return true;
}

/// The same at the start of a line, whatever follows, as in "V1 V2 total".
bool starts_with_numbered_names(std::string_view line) {
  skip(line, " \t,;|\"");
  const std::string_view name = take_piece(line);
  if (!take_phrase(line, "0|1")) return false;
  skip(line, " \t,;|\"");
  return take_piece(line) == name;
}

}  // namespace

void check_title(const PastedText& source, std::string_view line, bool is_command) {
  if (!numbers_its_names(line) && !starts_with_numbered_names(line)) {
    check_ring(source, line, is_command ? Wording::code : Wording::title);
  }
  if (ends_plainly(line) && open_brackets(line) >= 0) return;
  source.refuse_at(
      line, "{} may go on into the matrix, and change its value. If it is a title, delete it",
      in_quotes(line));
}

void check_stated_size(const PastedText& source, std::string_view title, const Matrix& matrix) {
  const auto fits = [&](std::string_view size) { return size == std::to_string(matrix.size()); };
  bool states_another = false;
  for (std::string_view rest = title; !rest.empty();) {
    const auto sizes = take_phrase(rest, "# x #|# × #|# by #|#-by-#|# rows x #|n = #");
    // The digits of a name, as in "x1 x2", belong to it.
    if (!sizes && starts_with_phrase(take_piece(rest), "@")) take_while(rest, is_digit);
    if (sizes && std::ranges::all_of(*sizes, fits)) return;
    states_another = states_another || sizes;
  }
  if (!states_another) return;
  source.refuse_at(title, "the title {} gives another size than that of the matrix, {}",
                   in_quotes(title), matrix.size());
}

void check_comment(const PastedText& source, std::string_view comment) {
  check_ring(source, comment, Wording::comment);
  std::string_view text = comment.substr(1);
  if (take(text, " type: ") && !as_phrase(text, "matrix|float matrix|bool matrix|scalar") &&
      trim(text).ends_with(" matrix")) {
    source.refuse_at(comment, "the comment {} is Octave's header, and only a full matrix is read",
                     in_quotes(comment));
  }
  const char before = comment.data() == source.text().data() ? '\n' : comment.data()[-1];
  const bool has_only_pixels = comment[0] == '#' && trim(text, "#. ").empty();
  const bool has_dot = text.find('.') != std::string_view::npos && text != " ...";
  if (has_only_pixels && (before == '.' || has_dot)) {
    source.refuse_at(comment, "{} may be a comment or part of a picture; write 1 for #",
                     in_quotes(comment));
  }
}

}  // namespace matsq
