#include <fmt/ranges.h>

#include <matsq/table.hpp>

#include "support/text.hpp"

namespace matsq {

TableLayout::TableLayout(std::string alignments)
    : alignments_(std::move(alignments)), widths_(alignments_.size()) {}

void TableLayout::fit(const Cells& row) {
  for (std::size_t i = 0; i < row.size(); ++i) {
    widths_.at(i) = std::max(widths_.at(i), character_count(row[i]));
  }
}

std::string TableLayout::line(const Cells& row) const {
  std::string text;
  for (std::size_t i = 0; i < row.size(); ++i) {
    const std::size_t padding = widths_.at(i) - std::min(widths_.at(i), character_count(row[i]));
    const bool is_flush_right = alignments_[i] == '>';
    text.append(is_flush_right ? padding : 0, ' ');
    text += printable(row[i]);
    text.append(is_flush_right ? 2 : padding + 2, ' ');
  }
  text.erase(text.find_last_not_of(' ') + 1);
  return text + '\n';
}

std::string table_text(const std::vector<Cells>& rows, const std::string& alignments) {
  TableLayout layout(alignments);
  for (const Cells& row : rows) layout.fit(row);
  std::string text;
  for (const Cells& row : rows) text += layout.line(row);
  return text;
}

std::vector<std::string> wrap_lines(std::string_view text, std::size_t columns) {
  columns = std::max<std::size_t>(columns, 1);
  std::vector<std::string> lines;
  while (!text.empty()) {
    std::string_view line = take_until(text, '\n');
    while (character_count(line) > columns) {
      std::string_view beyond = line;
      for (std::size_t i = 0; i < columns; ++i) take_character(beyond);
      const std::size_t fitting = line.size() - beyond.size();
      const std::size_t blank = line.rfind(' ', fitting);
      const bool follows_word =
          blank != std::string_view::npos && blank > line.find_first_not_of(' ');
      lines.emplace_back(line.substr(0, follows_word ? blank : fitting));
      line.remove_prefix(lines.back().size());
      skip_blanks(line);
    }
    lines.emplace_back(line);
  }
  return lines;
}

std::string csv_quoted(const std::string& text) {
  std::string cell = printable(text);
  replace_all(cell, "\"", "\"\"");
  const bool may_be_formula = !trim(cell).empty() && is_one_of(trim(cell)[0], "=+-@");
  return (may_be_formula ? "\"'" : "\"") + cell + '"';
}

std::string csv_line(const Cells& cells) { return fmt::format("{}\n", fmt::join(cells, ",")); }

}  // namespace matsq
