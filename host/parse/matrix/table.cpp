// Rows without brackets, as in CSV, with or without a header row and an index column.
#include <span>

#include "parse/matrix/notations.hpp"

namespace matsq {
namespace {

/// Removes a cell and the separator after it. Quotes and brackets keep a cell together.
std::string_view take_cell(std::string_view& line) {
  skip(line, " ");
  bool quoted = false;
  int depth = 0;
  const std::string_view cell = take_while(line, [&](char c) {
    quoted = quoted != (c == '"');
    depth += depth_change(c);
    return quoted || depth > 0 || !is_one_of(c, " ,\t;|&");
  });
  skip(line, " ");
  if (line.starts_with('\t')) {
    skip_blanks(line);
  } else if (!line.empty() && is_one_of(line[0], ",;|&")) {
    line.remove_prefix(1);
  }
  return trim(cell, " \"'");
}

bool is_entry(std::string_view cell) { return entry_value(cell).has_value(); }

/// Without the bar with which a table's line may begin, and the separators at its end.
std::string_view inside_of(std::string_view line) {
  line = trim(line, " ");
  take(line, "|");
  return line.substr(0, line.find_last_not_of(" \t,;|&") + 1);
}

/// 0, 1, 2, ... or 1, 2, 3, ...
bool counts_up(std::span<const std::string_view> cells) {
  const std::uint64_t first = !cells.empty() && trim(cells[0], "*:[,]") == "1" ? 1 : 0;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (trim(cells[i], "*:[,]") != std::to_string(first + i)) return false;
  }
  return true;
}

/// A header of numbers. Neither "0,1" nor "x,0,1" above two full rows is one: it may be a third
/// row.
bool starts_with_header(const std::vector<std::string_view>& lines, bool is_ruled_off) {
  const std::size_t rows = lines.size() - 1;
  const std::vector<std::string_view> cells = cells_of(lines[0]);
  if (rows == 0 || cells.size() < rows || cells.size() > rows + 1) return false;
  const bool has_room = cells.size() > rows;
  if (is_ruled_off && !has_room) return counts_up(cells) || !std::ranges::all_of(cells, is_entry);
  if (!counts_up(std::span(cells).last(rows)) || (has_room && entry_value(cells[0]))) return false;
  if (!entry_value(cells.back())) return true;
  return has_room ? cells[0].empty() : cells_of(lines[1]).size() == rows + 1;
}

bool is_row_name(std::string_view label) {
  return label.empty() ||
         (is_letter(label[0]) && !entry_value(label) && !is_among(lower_case(label), "nan|na") &&
          label.find('(') == std::string_view::npos);
}

std::vector<std::string_view> first_cells(const std::vector<std::string_view>& lines) {
  std::vector<std::string_view> cells;
  for (std::string_view line : lines) {
    line = inside_of(line);
    cells.push_back(take_cell(line));
  }
  return cells;
}

/// Empty unless the first column is an index.
std::vector<std::string_view> row_labels(const std::vector<std::string_view>& lines,
                                         bool has_header) {
  if (cells_of(lines[0]).size() != lines.size() + 1) return {};
  const std::vector<std::string_view> labels = first_cells(lines);
  const bool is_index = std::ranges::all_of(labels, is_row_name) ||
                        (counts_up(labels) && (has_header || !entry_value(labels.back())));
  return is_index ? labels : std::vector<std::string_view>{};
}

/// If each row starts with a name, the fault of a table is its shape, and not that name.
void check_labelled_shape(const PastedText& source, const std::vector<std::string_view>& lines) {
  const std::vector<std::string_view> labels = first_cells(lines);
  const auto is_name = [](std::string_view label) { return !label.empty() && is_row_name(label); };
  if (lines.size() < 2 || !std::ranges::all_of(labels, is_name)) return;
  const std::size_t width = cells_of(lines[0]).size();
  for (const std::string_view line : lines) {
    const std::size_t own_width = cells_of(line).size();
    if (own_width == width) continue;
    source.refuse_at(line, "this row has {} entries after its name, but the first has {}",
                     own_width - 1, width - 1);
  }
  checked_size(source, lines[0], lines.size(), width - 1);
}

/// Whether a title has names for columns, and room for an index column.
bool leaves_room_for_index(const PastedText& source, std::string_view title) {
  const bool is_indented =
      !title.empty() && title.data() > source.text().data() && is_one_of(title.data()[-1], " \t");
  return cells_of(title).size() > 1 &&
         (is_indented || starts_with_phrase(title, ",|;|\"\"|index|id|row") ||
          cells_of(title)[0].empty());
}

/// A header is read, not passed over. `labels` are those of the rows, if they have any.
void check_header(const PastedText& source, std::string_view title, std::size_t size,
                  std::vector<std::string_view> labels) {
  std::vector<std::string_view> names = cells_of(title);
  if (names.size() < std::max<std::size_t>(size, 2)) return;
  const bool is_prose = title.find(' ') != std::string_view::npos &&
                        title.find_first_of("\t|") == std::string_view::npos;
  const bool has_index = !labels.empty() || names[0].empty();
  if (!is_prose && names.size() > size + (has_index ? 1 : 0)) {
    source.refuse_at(title, "the header has {} columns, but the rows have {}", names.size(),
                     size + (labels.empty() ? 0 : 1));
  }
  if (names.size() > size + 1) return;
  names.erase(names.begin(), names.end() - static_cast<std::ptrdiff_t>(size));
  const auto is_coordinate = [](std::string_view name) {
    return starts_with_phrase(name,
                              "row|rows|col|cols|column|source|target|src|dst|from|to|i|j|u|v");
  };
  const bool numbers_them = !names.back().empty() && is_digit(names.back().back());
  const bool names_coordinates = std::ranges::count_if(names, is_coordinate) >= 2;
  const bool names_value = size == 3 && starts_with_phrase(names[2], "value|val|weight");
  if (size <= 3 && !numbers_them && (names_coordinates || names_value)) {
    source.refuse_at(title, "{} heads a list of coordinates, not a matrix; write out all its rows",
                     in_quotes(title));
  }
  if (labels == names) return;
  std::ranges::sort(labels);
  std::ranges::sort(names);
  if (labels == names) {
    source.refuse_at(title, "the rows and the columns have the same names in different orders");
  }
}

/// R, Octave and MATLAB print a wide matrix in parts, under headings that number the columns.
std::optional<std::uint64_t> first_column_under(std::string_view heading) {
  const auto numbers = take_phrase(heading, "Columns #|Column #|[,#]|V#");
  return numbers ? parse_unsigned(numbers->front()) : std::nullopt;
}

/// The first heading has been passed over as a title.
Matrix read_parts(const PastedText& source, std::span<const std::string_view> lines,
                  std::size_t height) {
  if ((lines.size() + 1) % (height + 1) != 0) {
    source.refuse_at(lines.back(), "the parts differ in height");
  }
  const bool has_labels = !starts_with_phrase(lines[height], "Columns|Column");
  Rows rows(source);
  for (std::size_t row = 0; row < height; ++row) {
    const std::size_t row_start = rows.entry_count();
    for (std::size_t top = 0; top < lines.size(); top += height + 1) {
      std::string_view line = inside_of(lines[top + row]);
      const std::size_t next_column = rows.entry_count() - row_start + 1;
      const bool heading_fits = top == 0 || first_column_under(lines[top - 1]) == next_column;
      const std::string_view label = has_labels ? trim(take_cell(line), "[,]") : "";
      const bool label_fits = !has_labels || label == std::to_string(row + 1);
      if (!heading_fits || !label_fits) {
        source.refuse_at(line, "row {} does not go on here from the part before", row + 1);
      }
      while (!line.empty()) rows.add_entry(take_cell(line));
    }
    rows.end_row(lines[row]);
  }
  return rows.matrix({}, lines[0]);
}

}  // namespace

std::vector<std::string_view> cells_of(std::string_view line) {
  std::vector<std::string_view> cells;
  line = inside_of(line);
  while (!line.empty() && cells.size() < Matrix::max_size + 2) cells.push_back(take_cell(line));
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

bool may_be_row(std::string_view line) {
  const std::vector<std::string_view> cells = cells_of(line);
  if (cells.empty()) return false;
  if (cells.size() == 1 && is_digit_row(cells[0])) return true;
  const auto entries = static_cast<std::size_t>(std::ranges::count_if(cells, is_entry));
  // "Matrix 1" is a title, and "O 1" a faulty row.
  if (cells.size() == 2 && entries == 1) return cells[0].size() <= 3 || cells[0].ends_with(",]");
  return 2 * entries > cells.size() || (2 * entries == cells.size() && entry_value(cells.back()));
}

Matrix read_table(const PastedText& source, std::vector<std::string_view> lines,
                  std::optional<std::uint64_t> size, std::string_view title) {
  const std::string_view start = lines[0];
  const auto heading = std::find_if(lines.begin() + 1, lines.end(), first_column_under);
  if (heading != lines.end() && !first_column_under(start)) {
    return read_parts(source, lines, heading - lines.begin());
  }
  const bool is_ruled_off = lines.size() > 1 && is_rule(lines[1]);
  std::erase_if(lines, is_rule);
  // Over several lines, semicolons part the columns, as in CSV from much of Europe.
  if (lines.size() == 1 && std::ranges::count(lines[0], ';') <= Matrix::max_size) {
    lines = split(lines[0], ';');
    std::erase_if(lines, [](std::string_view row) { return trim(row).empty(); });
  }
  if (lines.empty()) source.refuse_at(start, "there is no matrix");
  const bool has_header = starts_with_header(lines, is_ruled_off);
  if (has_header) {
    title = lines[0];
    lines.erase(lines.begin());
  }
  const std::vector<std::string_view> labels =
      row_labels(lines, has_header || leaves_room_for_index(source, title));
  if (labels.empty()) check_labelled_shape(source, lines);

  Rows rows(source);
  rows.may_be_flat = size.has_value();
  for (std::string_view line : lines) {
    const std::string_view place = line;
    line = inside_of(line);
    if (!labels.empty()) take_cell(line);
    const std::string_view digits = trim(line, " \t\"'");
    if (is_digit_row(digits)) {
      rows.add_digits(digits);
    } else {
      while (!line.empty()) rows.add_entry(take_cell(line));
    }
    rows.end_row(place);
  }
  Matrix matrix = rows.matrix(size, start);
  check_header(source, title, matrix.size(), labels);
  return matrix;
}

}  // namespace matsq
