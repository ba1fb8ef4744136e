// What the readers of matrices and of terms share: text as it comes from a terminal or an editor.
#pragma once

#include <functional>

#include "parse/phrases.hpp"
#include "support/errors.hpp"

namespace matsq {

/// Decoded text, with the means to name the line of any view into it. Every change keeps the lines.
class PastedText {
 public:
  explicit PastedText(const Input& input);

  /// Stands where a prompt such as "sage:" was.
  static constexpr char prompt_mark = '\x01';

  const std::string& name() const { return name_; }
  std::string_view text() const { return text_; }

  /// Undoes the backslashes with which GAP and others break long lines, and marks the prompts.
  void undo_terminal();

  /// Takes off the bullets of lists, and the backticks around code.
  void undo_markdown();

  /// The new text must have its lines in the same places.
  void replace_text(std::string text);

  std::size_t line_of(std::string_view place) const;

  template <class... Values>
  Error error_at(std::string_view place, fmt::format_string<Values...> format,
                 Values&&... values) const {
    const std::string cause = fmt::format(format, std::forward<Values>(values)...);
    return {Failure::bad_input, fmt::format("{}, line {}: {}", name_, line_of(place), cause)};
  }

  template <class... Values>
  [[noreturn]] void refuse_at(std::string_view place, fmt::format_string<Values...> format,
                              Values&&... values) const {
    throw error_at<Values...>(place, format, std::forward<Values>(values)...);
  }

  /// Notes a line that holds no data. Refuses if there are too many for a heading.
  void pass_over_title(std::string_view line);
  /// Refuses if the line before a bracket may be code that ends in a name or an operator.
  void check_complete(std::string_view line, std::string_view data) const;
  /// Shows each comment to `inspect`, notes it, and overwrites it with blanks.
  void blank_comments(bool is_latex, const std::function<void(std::string_view)>& inspect);
  /// Such as "passed over a title on line 1, and comments on lines 2, 5".
  std::string passed_over() const;

 private:
  void join_broken_lines();
  void blank(std::string_view part);
  void blank_backticks(std::string_view line);

  std::string name_;
  std::string text_;
  std::vector<std::size_t> title_lines_;
  std::vector<std::size_t> comment_lines_;
  // Places are mostly asked for in order, so counting goes on from the last.
  mutable std::size_t counted_up_to_ = 0;
  mutable std::size_t counted_lines_ = 1;
};

/// Returns read(), and ends any refusal of it with the remedy that is always there.
template <class Read>
auto with_last_remedy(const char* remedy, const Read& read) try {
  return read();
} catch (const Error& error) {
  if (error.failure() != Failure::bad_input) throw;
  refuse("{}. If nothing else helps, {}", error.what(), remedy);
}

/// The length of a start such as "int m[4][4] =", "M :=", "Out[3]:" or "%2 ="; 0 if there is none.
std::size_t label_length(std::string_view line);

/// Such as "|---|:-:|" or "-----+-----".
bool is_rule(std::string_view line);

/// As the empty row of a spreadsheet or a table does.
inline bool has_only_separators(std::string_view line) { return trim(line, " \t,;|\"").empty(); }

inline bool has_no_cells(std::string_view line) {
  return has_only_separators(line) || is_rule(line);
}

bool is_latex(std::string_view text);

/// Rewrites matrix environments as nested lists, and drops the delimiters of mathematics around
/// them. All else stays, on its line, to be read or refused as any other text.
std::string latex_as_lists(std::string_view text);

/// Without LaTeX's layout, and with each long number in one piece. The lines stay in their places.
std::string latex_as_rows(std::string_view text);

}  // namespace matsq
