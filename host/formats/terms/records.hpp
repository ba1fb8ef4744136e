// Terms in a record that says where they start. Each returns none for text of another format.
#pragma once

#include "formats/pasted_text.hpp"
#include "formats/terms/b_file.hpp"

namespace matsq {

/// The OEIS's internal format, with lines such as "%S A225371 1,2,10".
std::optional<TermList> read_oeis_record(PastedText& source);

/// The OEIS's JSON, or that of `matsq formula --json`.
std::optional<TermList> read_json_record(const PastedText& source);

}  // namespace matsq
