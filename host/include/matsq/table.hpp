// Text in columns, and CSV, as the command and the reports write them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#pragma GCC visibility push(default)
namespace matsq {

using Cells = std::vector<std::string>;

/// Columns with two blanks between them.
class TableLayout {
 public:
  /// A character for each column: '<' for flush left, or '>' for flush right.
  explicit TableLayout(std::string alignments);

  /// Widens the columns to hold this row.
  void fit(const Cells& row);
  /// With its end of line, and no blanks before that. A row may lack its last cells.
  std::string line(const Cells& row) const;

 private:
  std::string alignments_;
  std::vector<std::size_t> widths_;
};

std::string table_text(const std::vector<Cells>& rows, const std::string& alignments);

/// Breaks each line of a text at blanks, into lines of at most so many characters. Only a longer
/// word is broken in the middle.
std::vector<std::string> wrap_lines(std::string_view text, std::size_t columns);

/// The cell of a text: in quotes, and with an apostrophe first if a spreadsheet would take it for a
/// formula.
std::string csv_quoted(const std::string& text);

/// Each cell is a number, a plain word, or from csv_quoted().
std::string csv_line(const Cells& cells);

}  // namespace matsq
#pragma GCC visibility pop
