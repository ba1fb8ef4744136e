// Formats that programs write for each other, and that their first line gives away.
#include "parse/matrix/notations.hpp"

namespace matsq {
namespace {

std::uint64_t number_in(const PastedText& source, std::string_view word) {
  const std::optional<std::uint64_t> number = parse_unsigned(word);
  if (!number) source.refuse_at(word, "{} is not a whole number", in_quotes(word));
  return *number;
}

std::string_view take_word(std::string_view& text) {
  skip_blank_lines(text);
  return take_while(text, [](char c) { return !is_one_of(c, " \t\n"); });
}

}  // namespace

Matrix read_matrix_market(const PastedText& source, std::string_view banner) {
  const bool is_dense = starts_with_phrase(banner, "matrix array");
  const bool is_pattern = starts_with_phrase(banner, "matrix coordinate pattern");
  if (!take_phrase(banner, "matrix array|matrix coordinate") ||
      !take_phrase(banner, "pattern|integer|unsigned-integer|real|double") ||
      !as_phrase(banner, "general|symmetric")) {
    refuse("{}: MatrixMarket must be a real or integer matrix, general or symmetric",
           source.name());
  }
  const bool is_symmetric = starts_with_phrase(banner, "symmetric");
  std::string_view rest = source.text();
  const auto next_number = [&] { return number_in(source, take_word(rest)); };
  const std::uint64_t n = next_number();
  Matrix matrix(checked_size(source, rest, n, next_number()));
  Matrix given = matrix;
  const auto read_entry = [&](std::uint64_t row, std::uint64_t column) {
    if (row >= n || column >= n) source.refuse_at(rest, "an index is outside 1 to {}", n);
    const std::optional<bool> value = is_pattern ? true : entry_value(take_word(rest));
    if (!value) source.refuse_at(rest, "an entry is missing, or not 0 or 1; only GF(2) is read");
    const auto [i, j] = std::pair<int, int>(row, column);
    if (given.get(i, j)) source.refuse_at(rest, "entry {}, {} is given twice", i + 1, j + 1);
    for (const auto& [r, c] : {std::pair(i, j), is_symmetric ? std::pair(j, i) : std::pair(i, j)}) {
      given.set(r, c, true);
      matrix.set(r, c, *value);
    }
  };
  for (std::uint64_t column = 0; is_dense && column < n; ++column) {
    for (std::uint64_t row = is_symmetric ? column : 0; row < n; ++row) read_entry(row, column);
  }
  for (std::uint64_t left = is_dense ? 0 : next_number(); left > 0; --left) {
    const std::uint64_t row = next_number();
    const std::uint64_t column = next_number();
    read_entry(row - 1, column - 1);
  }
  if (!take_word(rest).empty()) {
    source.refuse_at(rest, "there are more entries than the size line says");
  }
  return matrix;
}

std::optional<Matrix> read_meataxe(const PastedText& source, std::string_view rest) {
  const std::string_view header = trim(take_line(rest));
  const auto named = as_phrase(header, "matrix field=# rows=# cols=#|matrix field=# nor=# noc=#");
  const Numbers fields =
      named.value_or(as_phrase(header, "1 # # #|3 # # #|6 # # #").value_or(Numbers{}));
  if (fields.empty() || is_among(fields[0], "0|1") || (!named && fields[1] != fields[2])) {
    return std::nullopt;
  }
  if (fields[0] != "2") refuse_ring(source, header);
  const int size =
      checked_size(source, header, number_in(source, fields[1]), number_in(source, fields[2]));
  Rows rows(source);
  while (!rest.empty()) rows.add_digits(take_word(rest));
  rows.end_row(header);
  return rows.matrix(size, header);
}

std::optional<Matrix> read_m4ri(const PastedText& source, std::string_view rest) {
  const std::string_view first = trim(first_line(rest));
  // Other programs write only ones and blanks for a matrix of ones, whose rows are all alike.
  bool is_all_ones =
      first.find("11") == std::string_view::npos || first.find(' ') == std::string_view::npos;
  bool has_separators = true;  // after every fourth entry
  Rows rows(source);
  for (skip_blank_lines(rest); !rest.empty(); skip_blank_lines(rest)) {
    const std::string_view line = trim(take_line(rest));
    if (line[0] != '[' || line.find_first_not_of("1 :|", 1) != line.size() - 1 ||
        line.back() != ']') {
      return std::nullopt;
    }
    for (std::size_t i = 1; i + 1 < line.size(); ++i) {
      has_separators = has_separators && is_one_of(line[i], ":|") == (i % 5 == 0);
      if (i % 5 != 0 && has_separators) rows.add(line[i] == '1', line);
    }
    rows.end_row(line);
    is_all_ones = is_all_ones && (line == first || trim(line, "[ ]").empty());
  }
  if (has_separators && rows.is_square()) return rows.matrix({}, first);
  if (is_all_ones) return std::nullopt;
  source.refuse_at(first, "this looks like M4RI's output, but not of just one square matrix");
}

}  // namespace matsq
