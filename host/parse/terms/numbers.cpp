// Exact integers and fractions.
#include "parse/terms/notations.hpp"

namespace matsq {
namespace {

/// A double holds every integer of this many digits. Longer ones may have been rounded.
constexpr std::size_t exact_float_digits = 15;

/// Of "260.0", or of NumPy's "2.600000000000000000e+02"; empty unless that is surely exact.
std::string float_digits(std::string_view number) {
  std::string digits(take_while(number, is_digit));
  if (digits.empty() || !take(number, ".")) return {};
  std::string_view fraction = take_while(number, is_digit);
  if (fraction.size() > exact_float_digits && take(number, "e+")) {
    const std::uint64_t exponent =
        parse_unsigned(take_while(number, is_digit)).value_or(UINT64_MAX);
    if (exponent > exact_float_digits) return {};
    digits += fraction.substr(0, exponent);
    fraction.remove_prefix(exponent);
  } else if (fraction.size() == 3) {
    return {};  // "1.000" may be a thousand
  }
  const bool is_whole = number.empty() && fraction.find_first_not_of('0') == std::string_view::npos;
  return is_whole && digits.size() <= exact_float_digits ? digits : "";
}

[[noreturn]] void refuse_number(const std::string& file, std::size_t line, std::string_view field) {
  if (looks_numeric(field)) {
    refuse(
        "{}, line {}: {} is not an exact integer; a spreadsheet may have rounded it, so save the "
        "terms as text",
        file, line, in_quotes(field));
  }
  const bool may_start_comment = starts_with_phrase(field, "%|//");
  refuse("{}, line {}: {} is not an integer{}", file, line, in_quotes(field),
         may_start_comment ? ". If it starts a comment, write # instead" : "");
}

}  // namespace

bool looks_numeric(std::string_view field) {
  return std::ranges::any_of(field, is_digit) &&
         field.find_first_not_of("0123456789+-.eE") == std::string_view::npos;
}

bool has_thousands_commas(std::string_view field) {
  const std::size_t lead = take_while(field, is_digit).size();
  if (lead == 0 || lead > 3 || field.empty()) return false;
  while (take(field, ",")) {
    if (take_while(field, is_digit).size() != 3) return false;
  }
  return field.empty();
}

std::string exact_integer(const std::string& file, std::size_t line, std::string_view field) {
  std::string_view number = field;
  const bool negative = take(number, "-");
  if (!negative) take(number, "+");
  std::string digits = all_digits(number) ? std::string(number) : float_digits(number);
  if (has_thousands_commas(number)) {
    digits = number;
    std::erase(digits, ',');
  }
  if (digits.empty()) refuse_number(file, line, field);
  digits.erase(0, std::min(digits.find_first_not_of('0'), digits.size() - 1));
  return negative && digits != "0" ? '-' + digits : digits;
}

std::string exact_number(const std::string& file, std::size_t line, std::string_view field) {
  std::string_view denominator = field;
  const std::string_view numerator = take_until(denominator, '/');
  const bool is_fraction = all_digits(numerator.substr(numerator.starts_with('-') ? 1 : 0)) &&
                           all_digits(denominator) && !denominator.starts_with('0');
  if (!is_fraction) return exact_integer(file, line, field);
  return exact_integer(file, line, numerator) + '/' + std::string(denominator);
}

}  // namespace matsq
