// Cuts free text into groups of numbers: those of a line, of an inner bracket, or of "a(3) = 260".
#include "parse/terms/notations.hpp"

namespace matsq {
namespace {

constexpr std::string_view padding = " \t\"'$";

bool is_field_character(char c) { return !is_one_of(c, " \t\"'$,;|&()[]{}:=\\"); }

std::string_view take_field(std::string_view& text) { return take_while(text, is_field_character); }

bool take_pairing_sign(std::string_view& text) {
  skip(text, padding);
  return take_phrase(text, "->|=>|:=|=|:").has_value();
}

/// Removes "a(3) =", "a[3]:", "a_3 =", "n = 3:", "3:" or "3 ->", and returns the 3.
std::optional<std::string_view> take_index(std::string_view& text) {
  std::string_view rest = text;
  if (starts_with_phrase(rest, "Out[|In[")) return std::nullopt;
  const auto index = take_phrase(rest, "#|n=#|n:#|@(#)|@[#]|@{#}|@_#|@_{#}|@_(#)");
  if (!index || !take_pairing_sign(rest)) return std::nullopt;
  text = rest;
  return index->front();
}

/// What follows a start such as "a =", "a(1..4):", "Out[3]=", "A225371" or "array(".
std::string_view after_label(std::string_view line) {
  if (line.size() > 7 && as_phrase(line.substr(0, 7), "A#")) line = trim(line.substr(7));
  line.remove_prefix(line.starts_with(':') ? 1 : label_length(line));
  if (starts_with_phrase(line, "array(|np.array(|vector(|list(|c(")) {
    line.remove_prefix(line.find('('));
  }
  return line;
}

class GroupReader {
 public:
  GroupReader(PastedText& source, bool is_start_given, const InspectTitle& inspect)
      : source_(source), is_start_given_(is_start_given), inspect_(inspect) {}

  std::vector<NumberGroup> read() {
    for (std::string_view rest = source_.text(); !rest.empty();) read_line(trim(take_line(rest)));
    if (depth_ > 0) source_.refuse_at(outermost_, "a bracket is never closed");
    return std::move(groups_);
  }

 private:
  void read_line(std::string_view line) {
    const bool is_command = take(line, {&PastedText::prompt_mark, 1});
    skip_blanks(line);
    if (line.empty() || is_rule(line)) return;
    const bool is_from_pandas =
        (groups_.empty() && line == ",0") || as_phrase(line, "dtype: @#|dtype: @") ||
        (line.starts_with("Name: ") && line.find(", dtype: ") != std::string_view::npos);
    if (is_from_pandas) {
      source_.pass_over_title(line);
      return;
    }
    if (groups_.empty() && depth_ == 0) line = without_title(line, is_command);
    // R starts each line of a vector with the place of its first term, as in "[5] 31096".
    const bool has_place = depth_ == 0 && take(line, fmt::format("[{}] ", fields_ + 1));
    if (has_place && !groups_.empty()) groups_.back().continues = true;
    for (skip_blanks(line); !line.empty(); skip_blanks(line)) read_token(line);
    if (depth_ < 2) end_group();
  }

  /// What is left of a line before the data when its title or label is taken off.
  std::string_view without_title(std::string_view line, bool is_command) {
    if (starts_with_data(line)) {
      source_.check_complete(last_title_, line);
      return line;
    }
    const std::string_view data = after_label(line);
    const bool is_call =
        is_command && std::ranges::any_of(data.substr(0, data.find(", dtype")), is_letter);
    const bool has_label =
        !is_call && starts_with_data(data) && !possible_term(line, false).empty();
    const std::string_view passed = has_label ? line.substr(0, data.data() - line.data()) : line;
    const std::string_view term = possible_term(passed, is_command);
    if (!term.empty() && (term == passed || !is_start_given_)) {
      source_.refuse_at(line, "{} is no title, since {} may be a term; delete it{}",
                        in_quotes(line), in_quotes(term),
                        term == passed ? "" : ", or say with --offset where a list starts");
    }
    last_title_ = is_command ? "" : line;
    inspect_(passed, is_command);
    if (!has_label) source_.pass_over_title(line);
    return has_label ? data : std::string_view();
  }

  void read_token(std::string_view& line) {
    if (const std::optional<std::string_view> index = take_index(line)) {
      read_pair(*index, line);
    } else if (take(line, "\\\\")) {
      end_group();
    } else if (take(line, ", dtype=")) {
      take_field(line);
    } else if (is_field_character(line[0])) {
      read_field(line);
    } else {
      read_sign(line);
    }
  }

  void read_sign(std::string_view& line) {
    const char c = line[0];
    if (opens_bracket(c)) {
      end_group();
      if (depth_ == 0) outermost_ = line;
      ++depth_;
    } else if (closes_bracket(c)) {
      if (depth_ == 0) source_.refuse_at(line, "a bracket is closed that was never opened");
      --depth_;
      if (is_open_) groups_.back().continues = false;
      end_group();
    } else if (c == ';' && depth_ > 0) {
      end_group();
    } else if (is_one_of(c, ":=\\")) {
      source_.refuse_at(line, "cannot read {}", in_quotes(line));
    } else if (c == ',' && is_open_) {
      groups_.back().continues = true;
    }
    line.remove_prefix(1);
  }

  void read_pair(std::string_view index, std::string_view& line) {
    end_group();
    add_field(index);
    groups_.back().is_pair = true;
    skip(line, padding);
    if (!take_grouped_digits(line) && !line.empty() && is_field_character(line[0])) {
      add_field(take_field(line));
    }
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
    ++fields_;
    if (fields_ > 2 * max_terms) source_.refuse_at(field, "over the limit of {} terms", max_terms);
    exact_number(source_.name(), source_.line_of(field), field);  // names the first fault
    if (!is_open_) groups_.emplace_back().is_in_brackets = depth_ > 0;
    is_open_ = true;
    NumberGroup& group = groups_.back();
    if (group.is_cut_short) {
      source_.refuse_at(field, "terms are left out before {}", in_quotes(field));
    }
    group.fields.push_back(field);
    group.continues = false;
  }

  void end_group() { is_open_ = false; }

  PastedText& source_;
  bool is_start_given_;
  const InspectTitle& inspect_;
  std::string_view last_title_;
  std::vector<NumberGroup> groups_;
  std::size_t fields_ = 0;
  bool is_open_ = false;  ///< whether the last group takes more fields
  long depth_ = 0;
  std::string_view outermost_;
};

}  // namespace

bool starts_with_data(std::string_view line) {
  skip(line, " \t\"'$,;|([{");
  return line.empty() || take_index(line) ||
         (!starts_with_phrase(line, "#..#|# terms") && looks_numeric(take_field(line)));
}

std::vector<NumberGroup> number_groups(PastedText& source, bool is_start_given,
                                       const InspectTitle& inspect) {
  return GroupReader(source, is_start_given, inspect).read();
}

}  // namespace matsq
