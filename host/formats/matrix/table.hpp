// Rows without brackets, as in CSV, with or without a header row and an index column.
#pragma once

#include <matsq/roots.hpp>

#include "formats/pasted_text.hpp"

namespace matsq {

/// The cells of a line. Empty ones at its end are dropped, and it stops beyond the widest matrix.
std::vector<std::string_view> cells_of(std::string_view line);

/// Whether a line has enough entries to be a row, if perhaps a faulty one.
bool may_be_row(std::string_view line);

/// `lines` are not empty. `has_header` says that one with names came before them.
Matrix read_table(const PastedText& source, std::vector<std::string_view> lines,
                  std::optional<std::uint64_t> size, bool has_header);

}  // namespace matsq
