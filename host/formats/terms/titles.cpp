// The lines before a list of terms: titles, comments and the commands that printed it.
//
// Problem. They hold numbers too, as in "Table 3: the first 20 terms". To pass over a number that
// was a term, or that said where the list starts, would make wrong terms agree.
//
// Strategy. A number is passed over only inside a phrase that makes its meaning plain. The phrases
// are listed here, in the notation of formats/phrases.hpp: # stands for digits, and @ for letters.
// possible_term() names the first number that none explains, and stated_range() reads those that
// give the range of n.
#include "formats/terms/notations.hpp"

namespace matsq {
namespace {

std::optional<Numbers> take_range(std::string_view& text) {
  return take_phrase(
      text, {"n = #...#", "n = #..#",      "n = #…#",     "n = #,...,#", "#...#",      "#..#",
             "#…#",       "#,...,#",       "# <= n <= #", "# ≤ n ≤ #",   "n = # to #", "n = #-#",
             "n = #:#",   "n from # to #", "from # to #", "{n,#,#}",     "[#:#]",      "(#:#)",
             "[#:]",      "n >= #",        "n ≥ #",       "from n = #",  "at n = #",   "offset #,#",
             "offset #",  "offset: #",     "offset = #"});
}

/// A phrase whose numbers are plainly no terms: a bound, a label, a date or a ring.
bool take_harmless(std::string_view& text) {
  return take_range(text) ||
         take_phrase(text, {"# terms", "# values", "first #", "n = #", "n <= #", "n < #",
                            "n up to #", "#th", "#st", "#nd", "#rd", "a(#)", "b(#)"}) ||
         take_phrase(text, {"table #.#", "table #", "figure #", "sheet #", "sequence #",
                            "version #.#", "#-#-#", "#/#/#", "#.#.#", "#:#:#", "Out[#]", "%#",
                            "multicolumn{#}", "cline{#-#}", "# cm"}) ||
         take_phrase(text,
                     {"q = #", "p = #", "GF(#)", "@(n,#)", "power = #", "F_{#}", "F}_#", "Z/#",
                      "mod #", "modulo #", "0/1 @", "0,1)-@", "0,1}-@", "0,1} @", "2^(n^2)"});
}

/// What programs print for a value that they could not compute.
bool stands_for_value(std::string_view text) {
  return as_phrase(text, {"nan", "np.nan", "na", "n/a", "inf", "infinity", "indeterminate", "oo",
                          "zoo", "none", "null", "nothing", "undefined", "missing", "fail", "error",
                          "true", "false", "one"})
      .has_value();
}

}  // namespace

std::string_view possible_term(std::string_view line, bool is_command) {
  const std::string_view alone = trim(line, " \t\"'*,;|<>$+-");
  const bool has_word =
      std::ranges::any_of(line, is_letter) || alone >= "\u00C0" || line.starts_with('%');
  if (stands_for_value(alone) || (!has_word && !is_command)) return line;
  const bool is_call = is_command && std::ranges::any_of(line, opens_bracket);
  std::string_view last;
  for (std::string_view rest = trim(line); !rest.empty();) {
    if (is_call && starts_with_phrase(rest, {"@(#)="})) return rest;
    if (take_harmless(rest)) continue;
    const std::string_view piece = take_piece(rest);
    // The digits of a name, as in A225371, belong to it.
    if (is_letter(piece[0])) take_while(rest, is_word_character);
    const bool is_year = piece.size() == 4 && piece.starts_with("20") &&
                         (last == "(" || last == "in" || (last >= "A" && last < "["));
    if (all_digits(piece) && !is_year && !(is_call && piece.size() <= 4)) return piece;
    last = piece;
  }
  return {};
}

std::optional<StatedRange> stated_range(std::string_view text) {
  for (skip_blanks(text); !text.empty(); take_piece(text)) {
    const bool is_offset = starts_with_phrase(text, {"offset"});
    const std::optional<Numbers> ends = take_range(text);
    if (!ends) continue;
    return StatedRange{
        parse_unsigned(ends->front()).value_or(UINT64_MAX),
        ends->size() == 2 && !is_offset ? parse_unsigned(ends->back()) : std::nullopt};
  }
  return std::nullopt;
}

}  // namespace matsq
