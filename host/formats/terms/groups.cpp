#include "formats/terms/groups.hpp"

#include "formats/terms/b_file.hpp"
#include "formats/terms/numbers.hpp"

namespace matsq {
namespace {

constexpr std::string_view padding = " \t\"'$";

bool is_field_character(char c) { return !is_one_of(c, " \t\"'$,;|&()[]{}:=\\"); }

std::string_view take_field(std::string_view& text) { return take_while(text, is_field_character); }

void skip(std::string_view& text, std::string_view set) {
  take_while(text, [&](char c) { return is_one_of(c, set); });
}

bool take_pairing_sign(std::string_view& text) {
  skip(text, padding);
  return take(text, "->") || take(text, "=>") || take(text, ":=") || take(text, "=") ||
         take(text, ":");
}

/// Removes "a(3) =", "a[3]:", "a_3 =", "n = 3:", "3:" or "3 ->", and returns the 3.
std::optional<std::string_view> take_index(std::string_view& text) {
  std::string_view rest = text;
  const std::string_view name = take_while(rest, is_letter);
  if (is_among(name, {"Out", "In"})) return std::nullopt;
  std::string_view closer;
  if (name == "n" && take_pairing_sign(rest)) {
    skip_blanks(rest);
  } else if (!name.empty()) {
    const bool subscript = take(rest, "_");
    closer = take(rest, "(") ? ")" : take(rest, "[") ? "]" : take(rest, "{") ? "}" : "";
    if (closer.empty() && !subscript) return std::nullopt;
  }
  const std::string_view index = take_while(rest, is_digit);
  if (index.empty() || !take(rest, closer) || !take_pairing_sign(rest)) return std::nullopt;
  text = rest;
  return index;
}

/// Removes a start such as "a =", "terms:", "Out[3]=", "A225371" or "array(".
void skip_label(std::string_view& line) {
  std::string_view rest = line;
  if (take_index(rest)) return;
  if (take(rest, "A") && take_while(rest, is_digit).size() == 6) line = rest;
  rest = line;
  skip_blanks(rest);
  if (!rest.empty() && (is_letter(rest[0]) || is_one_of(rest[0], "%:"))) {
    take_while(rest, [](char c) { return is_word_character(c) || is_one_of(c, " %.()[]"); });
    if (take_pairing_sign(rest)) line = rest;
  }
  skip_blanks(line);
  rest = line;
  take(rest, "np.");
  if ((take(rest, "array") || take(rest, "vector") || take(rest, "list")) && rest.starts_with('('))
    line = rest;
}

bool starts_with_data(std::string_view line) {
  skip(line, " \t\"'$,;|([{");
  return line.empty() || take_index(line) || looks_numeric(take_field(line));
}

/// As after the label in "a(n) for n = 0..3".
bool starts_with_range(std::string_view text) {
  return !take_while(text, is_digit).empty() && take(text, "..") &&
         !take_while(text, is_digit).empty();
}

/// A line with a number in it may be a term with a spoilt index, unless it is clearly a sentence.
bool is_title(std::string_view line) {
  int words = 0;
  bool has_number = false;
  for (std::string_view rest = line; !rest.empty();) {
    const std::string_view field = take_while(rest, is_field_character);
    words += static_cast<int>(field.size() > 1 && is_letter(field[0]) && is_letter(field[1]));
    // The 2 of GF(2) is none.
    const bool is_argument = field.data() > line.data() && field.data()[-1] == '(';
    has_number = has_number || (looks_numeric(field) && !is_argument &&
                                field.find("..") == std::string_view::npos);
    if (!rest.empty()) rest.remove_prefix(1);
  }
  const std::string first = lower_case(take_while(line, is_letter).substr(0, 20));
  return !has_number || words >= 3 || is_among(first, {"table", "figure", "sheet", "sequence"});
}

class GroupReader {
 public:
  explicit GroupReader(PastedText& source) : source_(source) {}

  std::vector<NumberGroup> read() {
    for (std::string_view rest = source_.text(); !rest.empty();) read_line(trim(take_line(rest)));
    if (depth_ > 0) source_.refuse_at(outermost_, "a bracket is never closed");
    return std::move(groups_);
  }

 private:
  void read_line(std::string_view line) {
    const bool is_command = take(line, {&PastedText::prompt_mark, 1});
    skip_blanks(line);
    if (line.empty() || is_rule(line) || line.starts_with("dtype: ") ||
        (line.starts_with("Name: ") && line.find(", dtype: ") != std::string_view::npos)) {
      return;
    }
    if (groups_.empty() && depth_ == 0) {
      std::string_view data = line;
      skip_label(data);
      const bool is_pandas_header = line == ",0";
      const bool is_sentence =
          data.data() != line.data() && !is_command && (has_words(data) || starts_with_range(data));
      if (is_pandas_header ||
          ((!starts_with_data(data) || is_sentence) && (is_command || is_title(line)))) {
        return source_.skip_as_title(line);
      }
      if (starts_with_data(data)) line = data;
    }
    skip_r_position(line);
    while (!line.empty()) read_token(line);
    if (depth_ < 2) end_group();
  }

  /// As in "Table: 60 terms".
  static bool has_words(std::string_view data) {
    return std::ranges::count_if(data, is_letter) > 2 &&
           data.find("dtype") == std::string_view::npos &&
           data.find("e+") == std::string_view::npos && data.find(',') == std::string_view::npos;
  }

  /// R starts each line of a vector with the place of its first term, as in "[5] 31096".
  void skip_r_position(std::string_view& line) {
    std::string_view rest = line;
    if (depth_ > 0 || !take(rest, "[") ||
        parse_unsigned(take_while(rest, is_digit)) != fields_ + 1 || !take(rest, "] ")) {
      return;
    }
    line = rest;
    if (!groups_.empty()) groups_.back().continues = true;
  }

  void read_token(std::string_view& line) {
    const char c = line[0];
    if (const std::optional<std::string_view> index = take_index(line))
      return read_pair(*index, line);
    if (take(line, "\\\\")) return end_group();
    if (take(line, ", dtype=")) return static_cast<void>(take_while(line, is_field_character));
    if (c == '\\') return skip_latex_command(line);
    if (is_field_character(c)) return read_field(line);
    if (is_one_of(c, "([{")) {
      end_group();
      if (depth_++ == 0) outermost_ = line;
    } else if (is_one_of(c, ")]}")) {
      if (depth_-- == 0) source_.refuse_at(line, "a bracket is closed that was never opened");
      if (is_open_) groups_.back().continues = false;
      end_group();
    } else if (c == ';' && depth_ > 0) {
      end_group();
    } else if (c == ':' || c == '=') {
      source_.refuse_at(line, "cannot read {}", in_quotes(line));
    } else if (c == ',' && is_open_) {
      groups_.back().continues = true;
    }
    line.remove_prefix(1);
  }

  void skip_latex_command(std::string_view& line) {
    std::string_view rest = line.substr(1);
    const std::string_view name = take_while(rest, is_letter);
    if (!is_among(name, {"hline", "end", "toprule", "midrule", "bottomrule"})) {
      source_.refuse_at(line, "cannot read {}", in_quotes(line));
    }
    if (take(rest, "{")) {
      take_while(rest, is_letter);
      take(rest, "}");
    }
    line = rest;
  }

  void read_pair(std::string_view index, std::string_view& line) {
    end_group();
    add_field(index);
    groups_.back().is_pair = true;
    skip(line, padding);
    if (!take_grouped_digits(line) && !line.empty() && is_field_character(line[0]))
      add_field(take_field(line));
    end_group();
  }

  void read_field(std::string_view& line) {
    const std::string_view field = take_field(line);
    if (field == "..." || field == "\u2026") {
      if (!groups_.empty()) groups_.back().is_cut_short = true;
      return;
    }
    add_field(field);
    // After an index that something else than a bare comma ends, commas may group digits.
    const bool bare_comma = line.size() > 1 && line[0] == ',' && line[1] != '"';
    if (groups_.back().fields.size() == 1 && !bare_comma) take_grouped_digits(line);
  }

  /// If the rest of the line is one number such as 13,711,952.
  bool take_grouped_digits(std::string_view& line) {
    constexpr std::string_view around = " \t\"'$,;|&";
    std::string_view rest = line;
    skip(rest, around);
    const std::string_view number =
        take_while(rest, [](char c) { return is_digit(c) || c == ','; });
    std::string_view end = rest;
    skip(end, around);
    if (!has_thousands_commas(number) || !(end.empty() || end.starts_with("\\\\"))) return false;
    add_field(number);
    line = rest;
    return true;
  }

  void add_field(std::string_view field) {
    if (++fields_ > 2 * max_terms)
      source_.refuse_at(field, "over the limit of {} terms", max_terms);
    if (!is_open_) groups_.emplace_back();
    is_open_ = true;
    NumberGroup& group = groups_.back();
    if (group.is_cut_short)
      source_.refuse_at(field, "terms are left out before {}", in_quotes(field));
    group.fields.push_back(field);
    group.continues = false;
  }

  void end_group() { is_open_ = false; }

  PastedText& source_;
  std::vector<NumberGroup> groups_;
  std::size_t fields_ = 0;
  bool is_open_ = false;  ///< whether the last group takes more fields
  long depth_ = 0;
  std::string_view outermost_;
};

}  // namespace

std::vector<NumberGroup> number_groups(PastedText& source) { return GroupReader(source).read(); }

}  // namespace matsq
