#include "formats/matrix/literal.hpp"

namespace matsq {
namespace {

char closer_of(char opener) { return opener == '[' ? ']' : opener == '{' ? '}' : ')'; }

/// Up to a separator, but with what it has in parentheses, as in "Mod(1, 2)".
std::string_view take_item(std::string_view& text) {
  int depth = 0;
  return take_while(text, [&](char c) {
    if (c == '(' || (c == ')' && depth > 0)) {
      depth += c == '(' ? 1 : -1;
      return true;
    }
    if (c == '\n' || c == '[' || c == '{' || closes_bracket(c)) return false;
    return depth > 0 || !(c == ' ' || c == ',' || c == '\t' || c == ';' || c == '|');
  });
}

class LiteralReader {
 public:
  LiteralReader(const PastedText& source, std::string_view& rest, Rows& rows)
      : source_(source), rest_(rest), rows_(rows) {}

  bool read() {
    const char opener = rest_[0];
    read_list(Level::outer);
    if (has_rows_) return false;
    if (!take_next_list(opener)) return true;

    // Each list is a row, however it is wrapped.
    rows_.join_rows();
    bool after_filler = false;
    do {
      const std::string_view start = rest_;
      const std::size_t before = rows_.entry_count();
      const bool ruled = read_list(Level::row);
      const bool filler = !ruled && rows_.entry_count() == before;
      if (filler && after_filler) source_.refuse_at(start, "a row is empty");
      after_filler = filler;
    } while (take_next_list(opener));
    // Maple and SymPy put empty brackets between rows, but never after the last.
    if (after_filler) source_.refuse_at(rest_, "a row is empty");
    return false;
  }

 private:
  enum class Level { outer, row };

  bool take_next_list(char opener) {
    std::string_view ahead = rest_;
    skip_blanks(ahead);
    if (!take(ahead, ",")) take(ahead, ";");
    take_while(ahead, [](char c) { return is_one_of(c, " \t\n"); });
    while (is_rule(first_line(ahead.substr(0, 3 * Matrix::max_size)))) {
      take_line(ahead);
      skip_blank_lines(ahead);
    }
    if (!ahead.starts_with(opener)) return false;
    rest_ = ahead;
    return true;
  }

  /// True if it has only a rule, as between Sage's subdivisions.
  bool read_list(Level level) {
    const std::string_view start = rest_;
    const char closer = closer_of(rest_[0]);
    rest_.remove_prefix(1);
    const bool ruled =
        rest_.starts_with("--") || rest_.starts_with("-+") || rest_.starts_with("-]");
    if (ruled) take_while(rest_, [](char c) { return c == '-' || c == '+'; });
    bool wants_entry = true;
    for (;;) {
      skip_blanks(rest_);
      if (rest_.empty()) source_.refuse_at(start, "a bracket is never closed");
      const char c = rest_[0];
      if (c == closer) break;
      if (closes_bracket(c)) source_.refuse_at(rest_, "{} closes another kind of bracket", c);
      if (c == ',' && wants_entry) rows_.add_entry(rest_.substr(0, 0));
      if (c == ';' && level == Level::row) source_.refuse_at(rest_, "a row has a semicolon in it");
      if (c == ';' || (c == '\n' && level == Level::outer)) rows_.end_row(rest_);
      has_rows_ = has_rows_ || c == ';';
      if (c == ',' || c == ';' || c == '\n' || c == '|' || c == PastedText::prompt_mark) {
        wants_entry = wants_entry || c == ',' || c == ';';
        rest_.remove_prefix(1);
      } else if (!take_continuation()) {
        read_item(level);
        wants_entry = false;
      }
    }
    rows_.end_row(rest_);
    rest_.remove_prefix(1);
    return ruled;
  }

  /// MATLAB's three dots at the end of a line.
  bool take_continuation() {
    std::string_view ahead = rest_;
    if (!take(ahead, "...")) return false;
    skip_blanks(ahead);
    if (!take(ahead, "\n") || is_alone_on_line()) return false;
    rest_ = ahead;
    return true;
  }

  bool is_alone_on_line() const {
    const std::string_view before(source_.text().data(), rest_.data());
    const std::size_t last = before.find_last_not_of(" \t");
    return last == std::string_view::npos || before[last] == '\n';
  }

  void read_item(Level level) {
    if (opens_bracket(rest_[0])) return read_inner_row(level);
    if (rest_[0] == '"' || rest_[0] == '\'') return read_quoted();
    const std::string_view item = take_item(rest_);
    if (is_among(item, {"array(", "np.array(", "vector(", "Vector("}) && rest_.starts_with('[')) {
      read_inner_row(level);
      if (take(rest_, ", dtype="))
        take_while(rest_, [](char c) { return is_word_character(c) || c == '.'; });
      if (!take(rest_, ")"))
        source_.refuse_at(rest_, "cannot read {}", in_quotes(first_line(rest_)));
    } else if (item.size() > 1 && all_digits(item) && rows_.is_row_empty() && is_row_end()) {
      rows_.add_digits(item);
    } else {
      rows_.add_entry(item);
    }
  }

  bool is_row_end() const {
    std::string_view ahead = rest_;
    skip_blanks(ahead);
    if (take(ahead, ",")) skip_blanks(ahead);
    return ahead.empty() || is_one_of(ahead[0], "\n;]})");
  }

  void read_inner_row(Level level) {
    if (level == Level::row) {
      const std::string_view line = first_line(rest_);
      const bool unclosed = std::ranges::count_if(line, closes_bracket) == 0;
      source_.refuse_at(rest_, "{}",
                        unclosed
                            ? "a bracket is never closed, or they nest deeper than rows in a matrix"
                            : "the brackets nest deeper than rows in a matrix");
    }
    if (!rows_.is_row_empty()) source_.refuse_at(rest_, "a list mixes entries and rows");
    const std::string_view start = rest_;
    const std::size_t before = rows_.entry_count();
    has_rows_ = true;
    read_list(Level::row);
    if (rows_.entry_count() == before) source_.refuse_at(start, "a row is empty");
  }

  void read_quoted() {
    const std::size_t end = rest_.find(rest_[0], 1);
    if (end == std::string_view::npos) source_.refuse_at(rest_, "a quotation is never closed");
    std::string_view text = rest_.substr(1, end - 1);
    rest_.remove_prefix(end + 1);
    if (entry_value(text) || text.empty() || !rows_.is_row_empty()) return rows_.add_entry(text);
    if (all_digits(text)) {
      rows_.add_digits(text);
    } else {
      for (skip_blanks(text); !text.empty(); skip_blanks(text)) {
        rows_.add_entry(take_item(text));
        take(text, ",");
      }
    }
    rows_.end_row(rest_);
    has_rows_ = true;
  }

  const PastedText& source_;
  std::string_view& rest_;
  Rows& rows_;
  bool has_rows_ = false;  ///< that more than line breaks mark
};

}  // namespace

bool read_literal(const PastedText& source, std::string_view& rest, Rows& rows) {
  return LiteralReader(source, rest, rows).read();
}

bool has_literal(std::string_view line) {
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (!opens_bracket(line[i])) continue;
    std::string_view inside = line.substr(i + 1, 100);
    skip_blanks(inside);
    if (inside.empty()) continue;
    if (inside[0] == '[' || inside[0] == '{') return true;
    if (inside.size() > 1 && is_one_of(inside[0], "'\"") && is_one_of(inside[1], "01")) return true;
    if (!entry_value(take_item(inside))) continue;
    take_while(inside, [](char c) { return is_one_of(c, " \t,;"); });
    if (entry_value(take_item(inside))) return true;
  }
  return false;
}

}  // namespace matsq
