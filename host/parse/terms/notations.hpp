// The parts of the reader of terms.
#pragma once

#include "parse/pasted_text.hpp"
#include "parse/terms/b_file.hpp"

namespace matsq {

/// Made of digits, signs, points and exponents.
bool looks_numeric(std::string_view field);

/// Such as 13,711,952.
bool has_thousands_commas(std::string_view field);

/// The digits of a Term, from a field that must be an exact integer. `line` is for the message.
std::string exact_integer(const std::string& file, std::size_t line, std::string_view field);

/// The same, or a fraction such as 1396/5. That is a wrong term, and no fault of the file.
std::string exact_number(const std::string& file, std::size_t line, std::string_view field);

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

/// What the header of a table says: the names of its columns, and which of them is n.
struct Header {
  std::vector<std::string_view> names;
  std::size_t n_column = 0;
  char separator = ' ';
  bool names_n = false;  ///< as "n" or "size" does; if not, n is only the likeliest column

  /// R and pandas print an index that has no name.
  void add_unnamed_index();
};

/// None if the line is no header, above rows of that width.
std::optional<Header> header_in(std::string_view line, std::size_t width);

/// Whether that is a usual name for the column of n.
bool is_name_of_n(std::string_view name);

/// Which column has the terms. `column` counts those after n, and then those before it. Refuses, at
/// that place, if several may be the terms and none is chosen.
std::size_t column_of_terms(const PastedText& source, std::string_view place, const Header& header,
                            std::optional<int> column);

/// If the text has a table of more than two columns, and its header or `column` says which are n
/// and the terms, this cuts the text down to those two, and returns true. No other cell is parsed.
bool keep_two_columns(PastedText& source, std::optional<int> column);

/// Whether a line starts with a number, or with the index of a pair.
bool starts_with_data(std::string_view line);

struct NumberGroup {
  std::vector<std::string_view> fields;  ///< not empty, and all exact numbers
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
