// A reader for each notation of a matrix.
#pragma once

#include <set>

#include "formats/matrix/rows.hpp"

namespace matsq {

/// The cells of a line. Empty ones at its end are dropped, and it stops beyond the widest matrix.
std::vector<std::string_view> cells_of(std::string_view line);

/// Whether a line has enough entries to be a row, if perhaps a faulty one.
bool may_be_row(std::string_view line);

/// Whether a title has names for columns, and room for an index column.
bool leaves_corner(const PastedText& source, std::string_view title);

/// `lines` are not empty. `has_header` says that one came before them, with room for an index.
Matrix read_table(const PastedText& source, std::vector<std::string_view> lines,
                  std::optional<std::uint64_t> size, bool has_header);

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

bool is_latex(std::string_view text);

/// Rewrites matrix environments as nested lists, and drops the delimiters of mathematics around
/// them. All else stays, on its line, to be read or refused as any other text.
std::string latex_as_lists(std::string_view text);

/// Dense or coordinate. `banner` is what followed "%%MatrixMarket".
Matrix read_matrix_market(const PastedText& source, std::string_view banner);

// These read from `rest` to the end. They return none for another format, and refuse a fault in
// theirs.
std::optional<Matrix> read_meataxe(const PastedText& source, std::string_view rest);

/// What mzd_print writes: a blank for each zero.
std::optional<Matrix> read_m4ri(const PastedText& source, std::string_view rest);

}  // namespace matsq
