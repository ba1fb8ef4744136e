// A table of terms is cut into cells first. Its header, or --column, then says which cells are n
// and the terms, and the others may hold anything.
#include "parse/terms/notations.hpp"

namespace matsq {
namespace {

constexpr std::size_t most_columns = 1000;
constexpr std::string_view table_separators = "|&\t;,";

/// Up to a separator that is neither in quotes nor in brackets, as that of "GL(n,2)" is.
std::string_view take_up_to_separator(std::string_view& line, std::string_view separators) {
  bool is_quoted = false;
  int depth = 0;
  return take_while(line, [&](char c) {
    if (c == '"') is_quoted = !is_quoted;
    if (!is_quoted) depth += depth_change(c);
    return is_quoted || depth > 0 || !is_one_of(c, separators);
  });
}

/// Without the bars around a row, and LaTeX's end of one. A run of blanks is one separator.
std::vector<std::string_view> table_cells(std::string_view line, char separator) {
  line = trim(line, separator == '\t' ? " \\" : " \t\\");
  take(line, "|");
  if (line.ends_with('|')) line.remove_suffix(1);
  const std::string_view separators = separator == ' ' ? " \t" : std::string_view(&separator, 1);
  std::vector<std::string_view> cells;
  while (cells.size() < most_columns) {
    if (separator == ' ') skip_blanks(line);
    cells.push_back(trim(take_up_to_separator(line, separators)));
    if (line.empty()) break;
    line.remove_prefix(1);
  }
  return cells;
}

/// Spreadsheets pad each row to the width of the longest.
void drop_empty_end(std::vector<std::string_view>& cells, std::size_t width) {
  while (cells.size() > width && cells.back().empty()) cells.pop_back();
}

bool holds_index(std::string_view cell) {
  cell = trim(cell, " \"'$");
  if (cell.ends_with(".0")) cell.remove_suffix(2);
  return all_digits(cell);
}

/// How surely a column of that name is n.
int likeness_to_n(std::string_view name) {
  if (lower_case(name) == "n") return 3;
  if (is_name_of_n(name)) return 2;
  return name.find('(') == std::string_view::npos ? 1 : 0;
}

/// The header of the table whose first row this is, if that is a row of more than two cells.
std::optional<Header> header_above(std::string_view row, std::string_view title) {
  std::optional<Header> header = header_in(title, table_cells(row, ' ').size());
  if (!header || header->names.size() < 3) return std::nullopt;
  std::vector<std::string_view> cells = table_cells(row, header->separator);
  drop_empty_end(cells, header->names.size());
  if (cells.size() == header->names.size() + 1) header->add_unnamed_index();
  const bool fits = cells.size() == header->names.size() && holds_index(cells[header->n_column]);
  return fits ? header : std::nullopt;
}

/// For a table without a header, whose first column is n.
std::optional<Header> header_for(std::string_view row) {
  for (const char separator : std::string(table_separators) + ' ') {
    std::vector<std::string_view> cells = table_cells(row, separator);
    drop_empty_end(cells, 0);
    if (cells.size() < 3 || !holds_index(cells[0])) continue;
    return Header{std::vector<std::string_view>(cells.size()), 0, separator};
  }
  return std::nullopt;
}

/// n and the term, with a tab between them.
std::string two_cells_of(const PastedText& source, std::string_view row, const Header& header,
                         std::size_t term_column) {
  std::vector<std::string_view> cells = table_cells(row, header.separator);
  drop_empty_end(cells, header.names.size());
  if (cells.size() != header.names.size()) {
    source.refuse_at(row, "found {} cell{}, but the table has {} columns", cells.size(),
                     cells.size() == 1 ? "" : "s", header.names.size());
  }
  const auto number_in = [&](std::size_t column) {
    return exact_number(source.name(), source.line_of(row), trim(cells[column], " \"'$"));
  };
  const std::string n = number_in(header.n_column);
  return n + '\t' + number_in(term_column);
}

}  // namespace

void Header::add_unnamed_index() {
  names.emplace(names.begin());
  ++n_column;
}

bool is_name_of_n(std::string_view name) {
  return is_among(lower_case(name), "n|size|dimension|dim|index|k|i");
}

std::optional<Header> header_in(std::string_view line, std::size_t width) {
  line = trim(line, " |\\");
  std::string_view rest = line;
  take_up_to_separator(rest, table_separators);
  const char separator = rest.empty() ? ' ' : rest[0];
  std::vector<std::string_view> names = table_cells(line, separator);
  for (std::string_view& name : names) name = trim(name, " \"'$*{}`");
  drop_empty_end(names, 0);
  if (names.size() < 2) return std::nullopt;
  const auto n = std::ranges::max_element(names, {}, likeness_to_n);
  // Prose has blanks and commas too, so there n must be named.
  const bool may_be_prose = separator == ' ' || rest.starts_with(", ") || rest.starts_with("; ");
  const bool fits =
      separator != ' ' || names.size() == 2 || names.size() == width || names.size() + 1 == width;
  if (!fits || (may_be_prose && likeness_to_n(*n) < 3)) return std::nullopt;
  const auto n_column = static_cast<std::size_t>(n - names.begin());
  return Header{names, n_column, separator, is_name_of_n(*n)};
}

std::size_t column_of_terms(const PastedText& source, std::string_view place, const Header& header,
                            std::optional<int> column) {
  const std::vector<std::string_view>& names = header.names;
  std::vector<std::size_t> choices;
  for (std::size_t i = header.n_column + 1; i < names.size(); ++i) choices.push_back(i);
  const bool n_is_last = choices.empty();
  for (std::size_t i = 0; i < header.n_column; ++i) {
    const bool numbers_the_rows =
        is_among(lower_case(names[i]), "|index|id|row|no|no.|nr|unnamed: 0");
    if (n_is_last || !numbers_the_rows) choices.push_back(i);
  }
  if (!column && choices.size() == 1) return choices[0];
  if (column && *column <= std::ssize(choices)) return choices[*column - 1];

  constexpr std::size_t most_named = 6;
  std::string meanings;
  for (std::size_t i = 0; i < std::min(choices.size(), most_named); ++i) {
    if (names[choices[i]].empty()) continue;
    meanings += fmt::format("; {} is {}", i + 1, in_quotes(names[choices[i]]));
  }
  source.refuse_at(place,
                   "found {} columns, so {} may be the terms: choose with --column, from 1 to {}{}",
                   names.size(), choices.size(), choices.size(), meanings);
}

bool keep_two_columns(PastedText& source, std::optional<int> column) {
  constexpr int most_lines_above = 400;
  // A table of LaTeX may have a second heading, for its later pages.
  std::vector<std::string_view> titles;
  std::optional<Header> header;
  std::string_view rest = source.text();
  while (!rest.empty() && titles.size() < most_lines_above) {
    const std::string_view line = first_line(rest);
    if (!has_no_cells(line)) {
      for (auto title = titles.rbegin(); title != titles.rend() && !header; ++title) {
        header = header_above(line, *title);
      }
      if (!header && column) header = header_for(line);
      if (header || starts_with_data(trim(line))) break;
      titles.push_back(line);
    }
    take_line(rest);
  }
  if (!header) return false;

  const std::size_t term_column = column_of_terms(source, rest, *header, column);
  std::string text(source.text().substr(0, source.text().size() - rest.size()));
  for (std::size_t rows = 0; !rest.empty(); text += '\n') {
    const std::string_view row = take_line(rest);
    if (has_no_cells(row)) continue;
    if (rows == max_terms) source.refuse_at(row, "over the limit of {} terms", max_terms);
    text += two_cells_of(source, row, *header, term_column);
    ++rows;
  }
  source.replace_text(std::move(text));
  return true;
}

}  // namespace matsq
