// The lines before a list of terms hold numbers too, as in "Table 3: the first 20 terms". To pass
// over one that was a term, or that said where the list starts, would make wrong terms agree. So a
// number is passed over only inside a phrase that makes its meaning plain.
#include "formats/terms/notations.hpp"

namespace matsq {
namespace {

std::optional<Mention> take_range(std::string_view& text) {
  std::optional<Numbers> found;
  const auto end = [&](int i) { return parse_unsigned(found->at(i)).value_or(UINT32_MAX); };
  const auto takes = [&](Patterns patterns) { return found = take_phrase(text, patterns); };
  if (takes("n=#...#|n=#..#|n=#…#|n=#,...,#|#...#|#..#|#…#|#,...,#|#<=n<=#|#≤n≤#|n=#to#|"
            "n=#-#|n=#:#|n from#to#|from#to#|{n,#,#}|[#:#]|(#:#)"))
    return Mention{end(0), end(1)};
  if (takes("[#:]|n >= #|n ≥ #|from n = #|at n = #|offset #,#|offset #|offset: #|offset = #"))
    return Mention{end(0)};
  if (takes("n <= #|n ≤ #|n up to #|up to n = #")) return Mention{{}, end(0)};
  if (takes("n < #|range(#)")) return Mention{{}, end(0) - 1};
  return takes("n = #|#th|#st|#nd|#rd|a(#)|b(#)") ? std::optional(Mention{}) : std::nullopt;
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
    if (text.data() == start && all_digits(take_piece(text)))
      mention = Mention{.may_be_term = true};
    if (!mention) continue;
    mention->text = {start, text.data()};
    return mention;
  }
  return std::nullopt;
}

std::string_view possible_term(std::string_view line, bool is_command) {
  const std::string_view alone = trim(line, " \t\"'*,;|<>$+-");
  const bool has_word =
      std::ranges::any_of(line, is_letter) || alone >= "\u00C0" || line.starts_with('%');
  if (as_phrase(alone, failed_values) || (!has_word && !is_command)) return line;
  const bool is_call = is_command && std::ranges::any_of(line, opens_bracket);
  while (const std::optional<Mention> mention = take_mention(line)) {
    const bool is_assigned =
        is_call && starts_with_phrase(line, "=|)=") && !starts_with_phrase(line, "==|)==");
    if (is_assigned || (mention->may_be_term && !(is_call && mention->text.size() <= 4)))
      return mention->text;
  }
  return {};
}

std::optional<Header> header_in(std::string_view line, std::size_t width) {
  line = trim(line, " |\\");
  const std::size_t found = line.find_first_of(",;|&\t");
  const char separator = found == std::string_view::npos ? ' ' : line[found];
  std::vector<std::string_view> names = split(line, separator);
  for (std::string_view& name : names) name = trim(name, " \"'$*{}`");
  if (separator == ' ') std::erase(names, "");
  while (!names.empty() && names.back().empty()) names.pop_back();
  const auto rank = [](std::string_view name) {
    const std::string word = lower_case(name);
    if (is_among(word, "n|size|dimension|dim|index|k|i")) return word == "n" ? 3 : 2;
    return name.find('(') == std::string_view::npos ? 1 : 0;
  };
  const auto n = std::ranges::max_element(names, {}, rank);
  // Prose has blanks and commas too, so there n must be named.
  const bool may_be_prose =
      separator == ' ' || line.find(", ") == found || line.find("; ") == found;
  const bool fits = separator != ' ' || names.size() == 2 || names.size() == width;
  if (names.size() < 2 || !fits || (may_be_prose && rank(*n) < 3)) return std::nullopt;
  return Header{names.size(), static_cast<std::size_t>(n - names.begin())};
}

}  // namespace matsq
