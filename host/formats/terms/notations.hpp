// The parts of the reader of terms.
#pragma once

#include "formats/pasted_text.hpp"
#include "formats/terms/b_file.hpp"

namespace matsq {

/// Made of digits, signs, points and exponents.
bool looks_numeric(std::string_view field);

/// Such as 13,711,952.
bool has_thousands_commas(std::string_view field);

/// The digits of a Term, from a field that must be an exact integer. `line` is for the message.
std::string exact_integer(const std::string& file, std::size_t line, std::string_view field);

/// The first thing in a title, a label or a command that could be a term; empty if there is none.
std::string_view possible_term(std::string_view line, bool is_command);

/// The n that a text gives to the terms, as in "n = 1..4" or "offset 1".
struct StatedRange {
  std::uint64_t first;
  std::optional<std::uint64_t> last;
};
std::optional<StatedRange> stated_range(std::string_view text);

struct NumberGroup {
  std::vector<std::string_view> fields;  ///< not empty, and not yet known to be numbers
  bool is_pair = false;                  ///< by its notation
  bool continues = false;                ///< it ends in a comma, or the next line goes on with it
  bool is_cut_short = false;             ///< three dots follow
};

/// Shows each title, label and command to `inspect`, and refuses what is neither they nor numbers.
using InspectTitle = std::function<void(std::string_view text, bool is_command)>;
std::vector<NumberGroup> number_groups(PastedText& source, const InspectTitle& inspect);

// Each of these returns none for text of another format.
/// The OEIS's internal format, with lines such as "%S A225371 1,2,10".
std::optional<TermList> read_oeis_record(PastedText& source);

/// The OEIS's JSON, or that of `matsq formula --json`.
std::optional<TermList> read_json_record(const PastedText& source);

}  // namespace matsq
