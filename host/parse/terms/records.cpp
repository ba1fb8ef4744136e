// Terms in a record that says where they start.
#include <utility>

#include "parse/terms/notations.hpp"
#include "report/json.hpp"

namespace matsq {
namespace {

/// Terms between commas.
void add_data(const std::string& file, std::size_t line, std::string_view data, TermList& list) {
  data = trim(data);
  while (!data.empty()) list.add(file, line, trim(take_until(data, ',')));
}

/// Also from "0,2", whose second number is where the terms pass 1.
std::uint64_t index_in(const std::string& file, std::string_view text) {
  const Numbers numbers = as_phrase(text, "#,#|#").value_or(Numbers{""});
  const std::optional<std::uint64_t> index = parse_unsigned(numbers[0]);
  if (!index || *index > max_terms) {
    refuse("{}: {} cannot be an index n", file, in_quotes(trim(text)));
  }
  return *index;
}

std::string text_of(const Json& value) {
  return value.is_string() ? value.get<std::string>() : json_text(value);
}

/// The parser would round an integer beyond 64 bits.
std::string with_long_integers_quoted(std::string_view rest) {
  std::string text;
  for (bool in_string = false; !rest.empty();) {
    const std::string_view token =
        take_while(rest, [](char c) { return is_word_character(c) || is_one_of(c, ".+-"); });
    const bool is_long_integer = !in_string && token.size() > 18 && all_digits(token);
    text += is_long_integer ? fmt::format("\"{}\"", token) : std::string(token);
    const std::string_view sign = rest.substr(0, rest.starts_with('\\') ? 2 : 1);
    in_string = in_string != (sign == "\"");
    text += sign;
    rest.remove_prefix(sign.size());
  }
  return text;
}

bool may_hold_numbers(const Json& value) {
  const auto is_text = [](const Json& item) {
    return item.is_string() && !all_digits(text_of(item));
  };
  return value.is_structured() && !std::ranges::all_of(value, is_text);
}

/// Uses a field that says which n the terms have, and refuses one that may hold other terms.
void read_field(const std::string& file, const std::string& key, const Json& value,
                TermList& list) {
  const bool is_number = value.is_number() || all_digits(text_of(value));
  if (key == "offset" ||
      (is_number && starts_with_phrase(key, "start|first|from|min|n_min|nmin|n0|n_start"))) {
    if (list.numbered) refuse("{} gives the terms their n twice", file);
    list.number_from(index_in(file, text_of(value)));
  } else if (value.is_array() && is_among(key, "index|indices|n|ns")) {
    if (value.size() != list.terms.size() || list.numbered) {
      refuse("{}: \"{}\" does not give each term one n", file, key);
    }
    for (std::size_t i = 0; i < value.size(); ++i) {
      list.terms[i].n = static_cast<int>(index_in(file, text_of(value[i])));
    }
    list.numbered = true;
    list.gives_each_n = true;
  } else if (is_among(key, "description|name|number")) {
    list.heading +=
        key == "number" ? fmt::format("A{:0>6}\n", text_of(value)) : text_of(value) + '\n';
  } else if (is_number ? std::ranges::any_of(key, is_digit) : may_hold_numbers(value)) {
    refuse("{}: field {} is not understood, and may hold terms or their n", file, in_quotes(key));
  }
}

Json parsed(const std::string& file, std::string_view text) {
  Json whole = parse_json(with_long_integers_quoted(text),
                          file + " is too large for the JSON of one sequence", 50 * max_terms);
  if (whole.is_discarded()) refuse("{} is not complete JSON", file);
  return whole;
}

}  // namespace

std::optional<TermList> read_oeis_record(PastedText& source) {
  const std::size_t data = std::min(source.text().find("%S "), source.text().size());
  if (!starts_with_phrase(source.text().substr(data), "%S A#|%S #,")) return std::nullopt;
  TermList list;
  list.notation = "an OEIS record";
  std::optional<std::uint64_t> offset;
  for (std::string_view rest = trim(source.text()); !rest.empty(); skip_blank_lines(rest)) {
    const std::string_view line = take_line(rest);
    std::string_view value = line;
    const std::optional<Numbers> number = take_phrase(value, "%@ A#|%@");
    if (!number || (line.size() > 2 && line[2] != ' ')) {
      const bool is_title =
          line[0] == '#' || line.starts_with("Showing ") || possible_term(line, false).empty();
      if (!is_title) source.refuse_at(line, "{} is no line of an OEIS record", in_quotes(line));
      source.pass_over_title(line);
      continue;
    }
    const std::string name = number->empty() ? list.heading : fmt::format("A{}", number->front());
    if (list.heading != name && !list.terms.empty()) {
      source.refuse_at(line, "a second sequence starts here");
    }
    list.heading = name;
    if (is_one_of(line[1], "STU")) add_data(source.name(), source.line_of(line), value, list);
    if (line[1] == 'O') offset = index_in(source.name(), value);
  }
  if (offset) list.number_from(*offset);
  return list;
}

std::vector<std::string> own_results_in(const Input& input) {
  const std::string text = without_notices(input);
  std::vector<std::string> results;
  const auto has = [&](const char* field) { return text.find(field) != std::string::npos; };
  if (!has("\"matrices\"") || !has("\"format\"")) return results;
  const Json whole = parsed(input.name, text);
  for (const Json& entry : whole.is_array() ? whole : Json::array({whole})) {
    results.push_back(json_text(entry.contains("count") ? entry["count"] : entry));
  }
  return results;
}

std::optional<TermList> read_json_record(const PastedText& source) {
  const std::string_view text = trim(source.text());
  const char* const data_key = text.find("\"terms\"") != std::string_view::npos ? "terms" : "data";
  const std::size_t place = text.find(fmt::format("\"{}\"", data_key));
  if (place == std::string_view::npos || !is_one_of(text[0], "[{")) return std::nullopt;

  const std::size_t line = source.line_of(text.substr(place));
  const Json whole = parsed(source.name(), text);
  const Json& found = whole.contains("results") ? whole.at("results") : whole;
  if (found.is_array() && found.size() != 1) {
    refuse("{} has {} records, not one", source.name(), found.size());
  }
  const Json& record = found.is_array() ? found[0] : found;
  if (!record.contains(data_key)) refuse("{} has no terms", source.name());
  const Json& data = record.at(data_key);
  TermList list;
  list.notation = "JSON";
  if (data.is_string()) {
    add_data(source.name(), line, data.get_ref<const std::string&>(), list);
  } else if (data.is_array()) {
    for (const Json& term : data) list.add(source.name(), line, text_of(term));
  }
  for (const auto& field : record.items()) {
    const bool is_own_call = field.key() == "arguments" && record.contains("format");
    if (field.key() == data_key || is_own_call) continue;
    read_field(source.name(), field.key(), field.value(), list);
  }
  list.numbered = list.numbered || record.contains("format");
  return list;
}

}  // namespace matsq
