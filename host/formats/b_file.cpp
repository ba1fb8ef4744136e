#include "formats/b_file.hpp"

#include <algorithm>

#include "formats/text.hpp"
#include "support/errors.hpp"

namespace matsq {
namespace {

constexpr std::uint64_t largest_index = 1'000'000'000;
/// A double holds every integer of this many digits, so "260.0" is exact and longer ones may not
/// be.
constexpr std::size_t exact_float_digits = 15;

struct DataLine {
  std::size_t number;
  std::vector<std::string> fields;
  bool continues;  ///< it ends in a comma
};

/// Such as 13,711,952.
bool has_thousands_commas(std::string_view field) {
  const std::vector<std::string_view> groups = split(field, ',');
  return groups.size() > 1 && groups[0].size() <= 3 && std::ranges::all_of(groups, all_digits) &&
         std::all_of(groups.begin() + 1, groups.end(),
                     [](auto group) { return group.size() == 3; });
}

std::vector<std::string> fields_of(std::string_view line) {
  constexpr std::string_view separators = " \t,;|\"'[]{}";
  std::vector<std::string> fields;
  while (!(line = trim(line, separators)).empty()) {
    const std::size_t end = std::min(line.find_first_of(separators), line.size());
    fields.emplace_back(line.substr(0, end));
    line.remove_prefix(end);
    // After an index that something else than a bare comma ends, commas may group digits.
    const std::string_view rest = trim(line, separators);
    const bool bare_comma = line.size() > 1 && line[0] == ',' && line[1] != '"';
    if (fields.size() == 1 && !bare_comma && has_thousands_commas(rest)) {
      replace_all(fields.emplace_back(rest), ",", "");
      break;
    }
  }
  if (!fields.empty() && (fields.back() == "..." || fields.back() == "\u2026")) fields.pop_back();
  return fields;
}

bool looks_numeric(std::string_view field) {
  return std::ranges::any_of(field, is_digit) &&
         field.find_first_not_of("0123456789+-.eE") == std::string_view::npos;
}

/// A line that ends in a number may be a term with a spoilt index, which must not go unchecked.
bool is_title(const std::vector<std::string>& fields, bool is_first) {
  if (looks_numeric(fields[0])) return false;
  const bool starts_with_word = fields[0].size() > 3 && std::ranges::all_of(fields[0], is_letter);
  return !looks_numeric(fields.back()) || (is_first && (starts_with_word || fields.size() > 2));
}

/// Such as "A225371:" before a data line.
bool is_oeis_label(std::string_view field) {
  field = trim(field, ":");
  return field.size() == 7 && field[0] == 'A' && all_digits(field.substr(1));
}

std::string digits_of(const Input& input, std::size_t line, std::string_view field) {
  std::string_view number = field;
  const bool negative = number.starts_with('-');
  if (negative || number.starts_with('+')) number.remove_prefix(1);
  const std::size_t point = number.find('.');
  // "1.000" may be a thousand, so three zeros are not taken as a fraction.
  if (point <= exact_float_digits && number.size() - point != 4 &&
      number.find_first_not_of('0', point + 1) == std::string_view::npos) {
    number = number.substr(0, point);
  }
  if (!all_digits(number)) {
    if (looks_numeric(field)) {
      refuse(
          "{}, line {}: {} is not an exact integer; a spreadsheet may have rounded it, so save "
          "the terms as text",
          input.name, line, in_quotes(field));
    }
    refuse("{}, line {}: {} is not an integer", input.name, line, in_quotes(field));
  }
  number.remove_prefix(std::min(number.find_first_not_of('0'), number.size() - 1));
  return fmt::format("{}{}", negative && number != "0" ? "-" : "", number);
}

Term numbered_term(const Input& input, const DataLine& line) {
  // Every field is read first, so that "2,24403E+14" is reported as rounded.
  std::vector<std::string> numbers;
  for (const std::string& field : line.fields) {
    numbers.push_back(digits_of(input, line.number, field));
  }
  if (numbers.size() != 2) {
    refuse("{}, line {}: expected n and a term, found {} number{}", input.name, line.number,
           numbers.size(), numbers.size() == 1 ? "" : "s");
  }
  const std::optional<std::uint64_t> n = parse_unsigned(numbers[0]);
  if (!n || *n > largest_index) {
    refuse("{}, line {}: {} cannot be an index n", input.name, line.number, in_quotes(numbers[0]));
  }
  return {static_cast<int>(*n), std::move(numbers[1]), line.number};
}

/// A data line, perhaps wrapped after commas, or one column of terms.
bool is_plain_list(const std::vector<DataLine>& lines) {
  const auto has_fields = [](std::size_t count) {
    return [count](const DataLine& line) { return line.fields.size() == count; };
  };
  if (std::ranges::all_of(lines, has_fields(1))) return true;
  // Rows of CSV may end in commas too, but then the last one does as well.
  const bool wrapped = lines.size() > 1 && !lines.back().continues;
  return (wrapped || lines[0].fields.size() > 2) &&
         std::all_of(lines.begin(), lines.end() - 1, std::mem_fn(&DataLine::continues));
}

}  // namespace

TermList parse_b_file(const Input& input) {
  const std::string text = decode_text(input);
  TermList list{{}, true, {}};
  std::vector<DataLine> lines;
  std::size_t number = 0;
  for (std::string_view line : split(text, '\n')) {
    ++number;
    line = trim(line.substr(0, std::min(line.find('#'), line.find("//"))));
    std::vector<std::string> fields = fields_of(line);
    if (!fields.empty() && is_oeis_label(fields[0])) fields.erase(fields.begin());
    if (fields.empty()) continue;
    if (lines.empty() && is_title(fields, list.title_lines.empty())) {
      list.title_lines.push_back(number);
    } else {
      lines.push_back({number, std::move(fields), line.ends_with(',')});
    }
  }
  if (lines.empty()) {
    refuse("{} has no terms{}", input.name,
           list.title_lines.empty()
               ? ""
               : fmt::format(": line {} does not start with a number", list.title_lines.back()));
  }

  list.numbered = !is_plain_list(lines);
  for (const DataLine& line : lines) {
    if (list.numbered) {
      list.terms.push_back(numbered_term(input, line));
      continue;
    }
    for (const std::string& field : line.fields) {
      list.terms.push_back(
          {static_cast<int>(list.terms.size()), digits_of(input, line.number, field), line.number});
    }
  }
  return list;
}

}  // namespace matsq
