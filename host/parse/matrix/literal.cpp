// Entries in brackets: nested rows, rows between semicolons, a row on each line, or one flat list.
#include "parse/matrix/notations.hpp"

namespace matsq {
namespace {

/// Up to a separator, but with what it has in parentheses, as in "Mod(1, 2)".
std::string_view take_item(std::string_view& text) {
  int depth = 0;
  return take_while(text, [&](char c) {
    const bool is_separator = depth == 0 && is_one_of(c, " \t,;|");
    if (is_separator || is_one_of(c, "\n[]{}")) return false;
    depth += depth_change(c);
    return depth >= 0;
  });
}

char closer_of(char opener) {
  switch (opener) {
    case '[': return ']';
    case '{': return '}';
    default: return ')';
  }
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
      const bool filler = !read_list(Level::row);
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
    take_phrase(ahead, ",|;");
    skip_blank_lines(ahead);
    while (is_rule(first_line(ahead.substr(0, 3 * Matrix::max_size)))) {
      take_line(ahead);
      skip_blank_lines(ahead);
    }
    if (!ahead.starts_with(opener)) return false;
    rest_ = ahead;
    return true;
  }

  /// False if it has no entry, nor a rule as between Sage's subdivisions.
  bool read_list(Level level) {
    const std::size_t before = rows_.entry_count();
    const std::string_view start = rest_;
    const char closer = closer_of(rest_[0]);
    rows_.may_be_flat = level == Level::outer;
    rest_.remove_prefix(1);
    const bool ruled = starts_with_phrase(rest_, "--|-+|-]");
    if (ruled) skip(rest_, "-+");
    bool wants_entry = true;
    bool starts_line = false;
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
      } else if (starts_line || !take_phrase(rest_, "...\n")) {  // MATLAB's line goes on
        read_item(level);
        wants_entry = false;
      }
      starts_line = c == '\n';
    }
    rows_.end_row(rest_);
    rest_.remove_prefix(1);
    return ruled || rows_.entry_count() > before;
  }

  void read_item(Level level) {
    if (opens_bracket(rest_[0])) {
      read_inner_row(level);
    } else if (is_one_of(rest_[0], "\"'")) {
      read_quoted();
    } else {
      read_bare_item(level);
    }
  }

  /// Whether an item that was just taken is a whole row, such as 0110.
  bool is_row_of_digits(std::string_view item) const {
    if (entry_value(item) || !is_digit_row(item) || !rows_.is_row_empty()) return false;
    return item.starts_with("0b") || starts_with_phrase(rest_, "\n|,\n|;|]|,]|}|)");
  }

  void read_bare_item(Level level) {
    const std::string_view item = take_item(rest_);
    if (is_among(item, "array(|np.array(|vector(") && rest_.starts_with('[')) {
      read_inner_row(level);
      if (!take_phrase(rest_, ")|,dtype=@)|,dtype=@#)|,dtype=np.@#)")) {
        source_.refuse_at(rest_, "cannot read {}", in_quotes(first_line(rest_)));
      }
    } else if (is_row_of_digits(item)) {
      rows_.add_digits(item);
      rows_.end_row(item);
    } else {
      rows_.add_entry(item);
    }
  }

  void read_inner_row(Level level) {
    if (level == Level::row) {
      source_.refuse_at(rest_, "a bracket is never closed, or they nest deeper than rows");
    }
    if (!rows_.is_row_empty()) source_.refuse_at(rest_, "a list mixes entries and rows");
    const std::string_view start = rest_;
    has_rows_ = true;
    if (!read_list(Level::row)) source_.refuse_at(start, "a row is empty");
    if (starts_with_phrase(rest_, "[") &&
        std::find(start.data(), rest_.data(), ',') != rest_.data()) {
      source_.refuse_at(rest_, "lists side by side are columns in Julia; part rows by commas");
    }
  }

  void read_quoted() {
    const std::size_t end = rest_.find(rest_[0], 1);
    if (end == std::string_view::npos) source_.refuse_at(rest_, "a quotation is never closed");
    std::string_view text = rest_.substr(1, end - 1);
    rest_.remove_prefix(end + 1);
    if (entry_value(text) || text.empty() || !rows_.is_row_empty()) {
      rows_.add_entry(text);
      return;
    }
    if (is_digit_row(text)) {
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
    if (starts_with_phrase(inside, "[|{|'#|\"#|0b#")) return true;
    if (!entry_value(take_item(inside))) continue;
    skip(inside, " \t,;");
    if (entry_value(take_item(inside))) return true;
  }
  return false;
}

}  // namespace matsq
