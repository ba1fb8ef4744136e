#pragma once

#include <matsq/roots.hpp>

#include "formats/pasted_text.hpp"

namespace matsq {

/// 0 or 1, in any of the notations of docs/formats.md.
std::optional<bool> entry_value(std::string_view text);

/// Such as 0110 or 0b0110.
bool is_digit_row(std::string_view text);

/// Collects entries, and refuses with line, row and column. All views lie in the source.
class Rows {
 public:
  explicit Rows(const PastedText& source) : source_(source) {}

  void add_entry(std::string_view text);
  /// An entry for each digit.
  void add_digits(std::string_view digits);
  void add(bool entry, std::string_view place);

  /// Does nothing if the row is empty.
  void end_row(std::string_view place);
  /// Makes one row of all so far.
  void join_rows();

  std::size_t entry_count() const { return entries_.size(); }
  bool is_square() const { return entries_.size() == ends_.size() * ends_.size(); }
  bool is_row_empty() const { return entries_.size() == row_start(); }

  /// With a size, a single row may hold all the entries.
  Matrix matrix(std::optional<std::uint64_t> size, std::string_view place,
                bool by_columns = false) const;

 private:
  struct RowEnd {
    std::size_t entries;
    std::string_view place;
  };

  std::size_t row_start() const { return ends_.empty() ? 0 : ends_.back().entries; }
  std::size_t checked_width() const;

  const PastedText& source_;
  std::vector<bool> entries_;
  std::vector<RowEnd> ends_;
};

/// Refuses unless a matrix of so many rows and columns can be read.
int checked_size(const PastedText& source, std::string_view place, std::uint64_t rows,
                 std::uint64_t columns);

}  // namespace matsq
