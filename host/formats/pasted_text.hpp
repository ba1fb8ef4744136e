// What the readers of matrices and of terms share: text as it comes from a terminal or an editor.
#pragma once

#include <functional>

#include "formats/text.hpp"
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

  /// Undoes the backslashes with which GAP and others break long lines.
  void join_broken_lines();
  void mark_prompts();

  /// Shows each comment to `inspect`, and then overwrites it with blanks. Refuses a spreadsheet's
  /// error cell, which also starts with #.
  void blank_comments(bool is_latex, const std::function<void(std::string_view)>& inspect);

  /// The new text must have its lines in the same places.
  void replace_text(std::string text);

  std::size_t line_of(std::string_view place) const;

  template <class... Values>
  [[noreturn]] void refuse_at(std::string_view place, fmt::format_string<Values...> format,
                              Values&&... values) const {
    refuse("{}, line {}: {}", name_, line_of(place),
           fmt::format(format, std::forward<Values>(values)...));
  }

  /// Notes a line that holds no data. Refuses if there are too many for a heading.
  void skip_as_title(std::string_view line);
  const std::vector<std::size_t>& title_lines() const { return title_lines_; }

 private:
  void blank(std::string_view part);

  std::string name_;
  std::string text_;
  std::vector<std::size_t> title_lines_;
  // Places are mostly asked for in order, so counting goes on from the last.
  mutable std::size_t counted_up_to_ = 0;
  mutable std::size_t counted_lines_ = 1;
};

void report_titles(const std::string& name, const std::vector<std::size_t>& lines,
                   const Observer& observer);

/// Such as "|---|:-:|" or "-----+-----".
bool is_rule(std::string_view line);

}  // namespace matsq
