// The lines before a list of terms hold numbers too, as in "Table 3: the first 20 terms". To pass
// over one that was a term, or that said where the list starts, would make wrong terms agree. So a
// number is passed over only inside a phrase that makes its meaning plain.
#include "parse/terms/notations.hpp"

namespace matsq {
namespace {

std::optional<Mention> take_range(std::string_view& text) {
  constexpr Patterns with_both_ends =
      "n=#...#|n=#..#|n=#…#|n=#,...,#|#...#|#..#|#…#|#,...,#|#<=n<=#|#≤n≤#|n=#to#|"
      "n=#-#|n=#:#|n from#to#|from#to#|{n,#,#}|[#:#]|(#:#)";
  constexpr Patterns with_start =
      "[#:]|n >= #|n ≥ #|from n = #|at n = #|offset #,#|offset #|offset: #|offset = #";
  const auto value_of = [](std::string_view digits) {
    return parse_unsigned(digits).value_or(UINT32_MAX);
  };
  const bool has_colon = starts_with_phrase(text, "n=#:#");
  if (const std::optional<Numbers> ends = take_phrase(text, with_both_ends)) {
    // "n = 1:20" is a range, but "n = 3: 260" may be a term.
    const bool may_be_term = has_colon && ends->back().data()[-1] == ' ';
    return Mention{value_of(ends->front()), value_of(ends->back()), may_be_term};
  }
  if (const std::optional<Numbers> start = take_phrase(text, with_start)) {
    return Mention{value_of(start->front())};
  }
  if (const std::optional<Numbers> last = take_phrase(text, "n <= #|n ≤ #|n up to #|up to n = #")) {
    return Mention{{}, value_of(last->front())};
  }
  if (const std::optional<Numbers> past = take_phrase(text, "n < #|range(#)")) {
    return Mention{{}, value_of(past->front()) - 1};
  }
  if (take_phrase(text, "n = #|#th|#st|#nd|#rd|a(#)|b(#)")) return Mention{};
  return std::nullopt;
}

/// A phrase whose numbers say nothing of n: a number of terms, a label, a ring or a date.
bool take_harmless(std::string_view& text) {
  std::string_view rest = text;
  const std::optional<Numbers> date = take_phrase(rest, "# @ #|@ #, #|@ # #|@ #|(#)");
  const bool is_dated = date && date->back().size() == 4 && date->back().starts_with("20");
  if (is_dated && (date->size() > 1 || text[0] < 'a' || text.starts_with("in "))) {
    text = rest;
    return true;
  }
  constexpr Patterns harmless =
      "# terms|# values|first #|table #.#|table #|figure #|sheet #|sequence #|version #.#|Out[#]|"
      "%#|q = #|p = #|GF(#)|GF[#]|@(n,#)|power = #|#@ powers|F_{#}|F}_#|Z/#|mod #|modulo #|0/1 @|"
      "0,1)-@|0,1}-@|0,1} @|2^(n^2)|#-#-#|#/#/#|#.#.#|#:#:#";
  return take_phrase(text, harmless).has_value();
}

/// What programs print for a value that they could not compute.
constexpr Patterns failed_values =
    "nan|np.nan|na|n/a|inf|infinity|indeterminate|oo|zoo|none|null|nothing|undefined|missing|"
    "fail|error|true|false|one";

}  // namespace

std::optional<Mention> take_mention(std::string_view& text) {
  for (skip_blanks(text); !text.empty(); skip_blanks(text)) {
    const char* const start = text.data();
    if (take_harmless(text)) continue;
    std::optional<Mention> mention = take_range(text);
    // The digits of a name, as in A225371, belong to it.
    if (!mention && is_letter(text[0])) take_while(text, is_word_character);
    if (text.data() == start && all_digits(take_piece(text))) {
      mention = Mention{.may_be_term = true};
    }
    if (!mention) continue;
    mention->text = {start, text.data()};
    return mention;
  }
  return std::nullopt;
}

std::string_view possible_term(std::string_view line, bool is_command) {
  const std::string_view alone = trim(line, " \t\"'*,;|<>$+-");
  // The letters of other alphabets start here, and UTF-8 keeps their order.
  constexpr std::string_view first_foreign_letter = "\u00C0";
  const bool starts_with_foreign_letter = alone >= first_foreign_letter;
  const bool is_label_of_pari = line.starts_with('%');
  const bool has_word =
      std::ranges::any_of(line, is_letter) || starts_with_foreign_letter || is_label_of_pari;
  if (as_phrase(alone, failed_values) || (!has_word && !is_command)) return line;
  const bool is_call = is_command && std::ranges::any_of(line, opens_bracket);
  while (const std::optional<Mention> mention = take_mention(line)) {
    const bool is_assigned =
        is_call && starts_with_phrase(line, "=|)=") && !starts_with_phrase(line, "==|)==");
    if (is_assigned || (mention->may_be_term && !(is_call && mention->text.size() <= 4))) {
      return mention->text;
    }
  }
  return {};
}

}  // namespace matsq
