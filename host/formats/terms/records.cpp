#include "formats/terms/records.hpp"

#include "formats/json.hpp"
#include "formats/terms/numbers.hpp"

namespace matsq {
namespace {

void add_term(const std::string& file, std::size_t line, std::string_view term, TermList& list) {
  if (list.terms.size() == max_terms)
    refuse("{}, line {}: over the limit of {} terms", file, line, max_terms);
  list.terms.push_back(
      {static_cast<int>(list.terms.size()), exact_integer(file, line, term), line});
}

/// Terms between commas.
void add_data(const std::string& file, std::size_t line, std::string_view data, TermList& list) {
  for (data = trim(data); !data.empty(); take(data, ",")) {
    add_term(file, line, trim(take_while(data, [](char c) { return c != ','; })), list);
  }
}

/// From "0,2", whose second number is where the terms pass 1.
int offset_in(const std::string& file, std::string_view text) {
  const std::optional<std::uint64_t> offset = parse_unsigned(trim(text.substr(0, text.find(','))));
  if (!offset || *offset > max_terms)
    refuse("{}: {} cannot be an offset", file, in_quotes(trim(text)));
  return static_cast<int>(*offset);
}

TermList numbered_from(const std::string& file, std::optional<int> offset, TermList list) {
  if (list.terms.empty()) refuse("{} has no terms", file);
  list.numbered = offset.has_value();
  for (Term& term : list.terms) term.n += offset.value_or(0);
  return list;
}

const Json& only_record(const std::string& file, const Json& whole) {
  const Json& found = whole.is_object() && whole.contains("results") ? whole.at("results") : whole;
  if (found.is_array() && found.size() != 1)
    refuse("{} has {} records, not one", file, found.size());
  const Json& record = found.is_array() ? found[0] : found;
  if (!record.is_object()) refuse("{} has no terms", file);
  return record;
}

Json parse_bounded(const std::string& file, std::string_view text) {
  std::size_t values = 0;
  const auto limit = [&](int depth, Json::parse_event_t, Json&) {
    if (depth > 8 || ++values > 2 * max_terms)
      refuse("{} is too large for the JSON of one sequence", file);
    return true;
  };
  Json json = Json::parse(text, limit, false);
  if (json.is_discarded()) refuse("{} is not complete JSON", file);
  return json;
}

}  // namespace

std::optional<TermList> read_oeis_record(PastedText& source) {
  if (!source.text().starts_with("%S A") &&
      source.text().find("\n%S A") == std::string_view::npos) {
    return std::nullopt;
  }
  TermList list{{}, false, {}};
  std::optional<int> offset;
  std::string_view sequence;
  for (std::string_view rest = source.text(); !rest.empty();) {
    std::string_view line = trim(take_line(rest));
    if (line.empty() || line[0] == '#') continue;
    if (line.size() < 4 || line[0] != '%' || line.substr(2, 2) != " A") {
      if (!is_letter(line[0]))
        source.refuse_at(line, "{} is no line of an OEIS record", in_quotes(line));
      source.skip_as_title(line);
      continue;
    }
    const char key = line[1];
    line.remove_prefix(3);
    const std::string_view number = take_while(line, is_word_character);
    if (!sequence.empty() && number != sequence)
      source.refuse_at(number, "a second sequence starts here");
    sequence = number;
    if (is_one_of(key, "STU")) add_data(source.name(), source.line_of(line), line, list);
    if (key == 'O') offset = offset_in(source.name(), line);
  }
  list.title_lines = source.title_lines();
  return numbered_from(source.name(), offset, std::move(list));
}

std::optional<TermList> read_json_record(const PastedText& source) {
  const std::string_view text = trim(source.text());
  const auto place_of = [&](std::string_view key) {
    return text.substr(std::min(text.find(key), text.size()));
  };
  const std::string_view own = place_of("\"terms\"");
  const std::string_view place = own.empty() ? place_of("\"data\"") : own;
  if (place.empty() || !is_one_of(text[0], "[{")) return std::nullopt;

  const std::size_t line = source.line_of(place);
  const Json whole = parse_bounded(source.name(), text);
  const Json& record = only_record(source.name(), whole);
  TermList list{{}, false, {}};
  const Json data = record.value(own.empty() ? "data" : "terms", Json());
  if (data.is_string()) {
    add_data(source.name(), line, data.get_ref<const std::string&>(), list);
  } else if (data.is_array()) {
    for (const Json& term : data) {
      add_term(source.name(), line, term.is_string() ? term.get<std::string>() : json_text(term),
               list);
    }
  }
  std::optional<int> offset;
  if (record.contains("format")) offset = 0;
  if (record.contains("offset")) {
    const Json& given = record.at("offset");
    offset =
        offset_in(source.name(), given.is_string() ? given.get<std::string>() : json_text(given));
  }
  return numbered_from(source.name(), offset, std::move(list));
}

}  // namespace matsq
