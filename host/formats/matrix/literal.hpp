// Entries in brackets: nested rows, rows between semicolons, a row on each line, or one flat list.
#pragma once

#include "formats/matrix/rows.hpp"

namespace matsq {

inline bool opens_bracket(char c) { return c == '[' || c == '{' || c == '('; }
inline bool closes_bracket(char c) { return c == ']' || c == '}' || c == ')'; }

/// Reads from the bracket with which `rest` starts, and removes what it has read. True if the
/// entries are in one list, so that only line breaks, if anything, mark its rows.
bool read_literal(const PastedText& source, std::string_view& rest, Rows& rows);

/// Whether a line seems to have the start of one.
bool has_literal(std::string_view line);

}  // namespace matsq
