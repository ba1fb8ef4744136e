// The parts of the reader of matrices: entries, what may be passed over, and each notation.
#pragma once

#include <matsq/matrix.hpp>
#include <set>

#include "parse/pasted_text.hpp"

namespace matsq {

/// 0 or 1, in any of the notations of docs/reference/input.md.
std::optional<bool> entry_value(std::string_view text);

/// Such as 0110 or 0b0110.
bool is_digit_row(std::string_view text);

/// Collects entries, and refuses with line, row and column. All views lie in the source.
class Rows {
 public:
  explicit Rows(const PastedText& source) : source_(source) {}

  bool may_be_flat = true;  ///< whether the row that is being read may hold all the entries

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

  const PastedText& source_;
  std::vector<bool> entries_;
  std::vector<RowEnd> ends_;
};

/// Refuses unless a matrix of so many rows and columns can be read.
int checked_size(const PastedText& source, std::string_view place, std::uint64_t rows,
                 std::uint64_t columns);

/// Refuses a title or a command that may go on into the next line, or name another ring.
void check_title(const PastedText& source, std::string_view line, bool is_command);

/// Refuses a title that gives sizes, unless one of them is that of the matrix.
void check_stated_size(const PastedText& source, std::string_view title, const Matrix& matrix);

void check_comment(const PastedText& source, std::string_view comment);

/// Removes a name such as GF(2) or Integers(2).
bool take_binary_ring(std::string_view& text);

/// In a title any number that is tied to a symbol may be a modulus. Elsewhere it must be a ring's
/// symbol.
enum class Wording { code, comment, title };

/// A refusal that no later line can lift.
struct OtherRing : Error {
  explicit OtherRing(const Error& error) : Error(error) {}
};

/// Refuses if the text, which lies in the source, may name another.
void check_ring(const PastedText& source, std::string_view text, Wording wording = Wording::code);

[[noreturn]] void refuse_ring(const PastedText& source, std::string_view text,
                              Wording wording = Wording::code);

/// The cells of a line. Empty ones at its end are dropped, and it stops beyond the widest matrix.
std::vector<std::string_view> cells_of(std::string_view line);

/// Whether a line has enough entries to be a row, if perhaps a faulty one.
bool may_be_row(std::string_view line);

/// `lines` are not empty. `title` is the line before them, which may be their header.
Matrix read_table(const PastedText& source, std::vector<std::string_view> lines,
                  std::optional<std::uint64_t> size, std::string_view title);

/// Reads from the bracket with which `rest` starts, and removes what it has read. True if the
/// entries are in one list, so that only line breaks, if anything, mark its rows.
bool read_literal(const PastedText& source, std::string_view& rest, Rows& rows);

/// Whether a line seems to have the start of one.
bool has_literal(std::string_view line);

/// What earlier lines have said.
struct MatrixContext {
  std::optional<std::uint64_t> size;
  std::set<std::string, std::less<>> binary_rings;  ///< such as F, after F = GF(2)
};

/// Reads to the end of the line on which the expression ends, and removes that from `rest`.
Matrix read_expression(const PastedText& source, std::string_view& rest,
                       const MatrixContext& context);

/// Dense or coordinate. `banner` is what followed "%%MatrixMarket".
Matrix read_matrix_market(const PastedText& source, std::string_view banner);

// These read from `rest` to the end. They return none for another format, and refuse a fault in
// theirs.
std::optional<Matrix> read_meataxe(const PastedText& source, std::string_view rest);

/// What mzd_print writes: a blank for each zero.
std::optional<Matrix> read_m4ri(const PastedText& source, std::string_view rest);

}  // namespace matsq
