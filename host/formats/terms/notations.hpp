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

/// A number in a title, a command or a comment that is not plainly a date, a ring, a label or a
/// number of terms. It may be a term or an index, unless it gives an end of the range of n.
struct Mention {
  std::optional<std::uint64_t> first{};
  std::optional<std::uint64_t> last{};
  bool may_be_term = false;
  std::string_view text{};
};

/// Removes the text up to the end of the next one.
std::optional<Mention> take_mention(std::string_view& text);

/// The first thing in a title, a label or a command that could be a term; empty if there is none.
std::string_view possible_term(std::string_view line, bool is_command);

/// What the header of a table says: how many columns it has, and which of them is n.
struct Header {
  std::size_t columns;
  std::size_t n_column;
};

/// None if the line is no header, above rows of that width.
std::optional<Header> header_in(std::string_view line, std::size_t width);

struct NumberGroup {
  std::vector<std::string_view> fields;  ///< not empty, and all integers
  bool is_pair = false;                  ///< by its notation
  bool is_in_brackets = false;
  bool continues = false;     ///< it ends in a comma, or the next line goes on with it
  bool is_cut_short = false;  ///< three dots follow
};

/// Shows each title, label and command to `inspect`, and refuses what is neither they nor numbers.
/// If the start of a list is given, no number in a title can move its terms, so any is passed over.
using InspectTitle = std::function<void(std::string_view text, bool is_command)>;
std::vector<NumberGroup> number_groups(PastedText& source, bool is_start_given,
                                       const InspectTitle& inspect);

// Each of these returns none for text of another format.
/// The OEIS's internal format, with lines such as "%S A225371 1,2,10" or "%S 1,2,10".
std::optional<TermList> read_oeis_record(PastedText& source);

/// The OEIS's JSON, or that of `matsq formula --json`.
std::optional<TermList> read_json_record(const PastedText& source);

}  // namespace matsq
