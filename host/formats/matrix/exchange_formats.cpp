#include "formats/matrix/exchange_formats.hpp"

#include "formats/matrix/rings.hpp"
#include "formats/matrix/rows.hpp"

namespace matsq {
namespace {

/// At most `most` of them.
std::vector<std::string_view> words_of(std::string_view line, std::size_t most) {
  std::vector<std::string_view> words;
  for (skip_blanks(line); !line.empty() && words.size() < most; skip_blanks(line)) {
    words.push_back(take_while(line, [](char c) { return c != ' ' && c != '\t'; }));
  }
  return words;
}

std::uint64_t number_in(const PastedText& source, std::string_view word) {
  const std::optional<std::uint64_t> number = parse_unsigned(word);
  if (!number) source.refuse_at(word, "{} is not a whole number", in_quotes(word));
  return *number;
}

class MarketReader {
 public:
  MarketReader(const PastedText& source, std::string_view rest, bool symmetric)
      : source_(source), rest_(rest), symmetric_(symmetric) {}

  Matrix read(bool is_dense, bool is_pattern) {
    const std::vector<std::string_view> sizes = next_line(is_dense ? 2 : 3);
    Matrix matrix(checked_size(source_, sizes[0], number_in(source_, sizes[0]),
                               number_in(source_, sizes[1])));
    if (is_dense) {
      for (int j = 0; j < matrix.size(); ++j) {
        for (int i = symmetric_ ? j : 0; i < matrix.size(); ++i)
          set(matrix, i, j, value_of(next_line(1)[0]));
      }
    } else {
      read_coordinates(matrix, number_in(source_, sizes[2]), is_pattern);
    }
    skip_comments();
    if (!rest_.empty()) source_.refuse_at(rest_, "there are more entries than the size line says");
    return matrix;
  }

 private:
  void read_coordinates(Matrix& matrix, std::uint64_t count, bool is_pattern) {
    Matrix given(matrix.size());
    for (std::uint64_t entry = 0; entry < count; ++entry) {
      const std::vector<std::string_view> words = next_line(is_pattern ? 2 : 3);
      const auto index = [&](std::string_view word) {
        const std::uint64_t number = number_in(source_, word);
        if (number - 1 >= static_cast<std::uint64_t>(matrix.size())) {
          source_.refuse_at(word, "index {} is outside 1 to {}", number, matrix.size());
        }
        return static_cast<int>(number - 1);
      };
      const int i = index(words[0]);
      const int j = index(words[1]);
      if (given.get(i, j)) source_.refuse_at(words[0], "entry {}, {} is given twice", i + 1, j + 1);
      set(given, i, j, true);
      set(matrix, i, j, is_pattern || value_of(words[2]));
    }
  }

  void set(Matrix& matrix, int i, int j, bool value) const {
    matrix.set(i, j, value);
    if (symmetric_) matrix.set(j, i, value);
  }

  bool value_of(std::string_view word) const {
    const std::optional<bool> value = entry_value(word);
    if (!value) source_.refuse_at(word, "{} is not 0 or 1; only GF(2) is read", in_quotes(word));
    return *value;
  }

  void skip_comments() {
    for (skip_blank_lines(rest_); rest_.starts_with('%'); skip_blank_lines(rest_)) {
      check_ring(source_, take_line(rest_));
    }
  }

  std::vector<std::string_view> next_line(std::size_t count) {
    skip_comments();
    if (rest_.empty()) source_.refuse_at(rest_, "the file ends before the last entry");
    const std::string_view line = take_line(rest_);
    std::vector<std::string_view> words = words_of(line, count + 1);
    if (words.size() != count)
      source_.refuse_at(line, "expected {} numbers, found {}", count, in_quotes(line));
    return words;
  }

  const PastedText& source_;
  std::string_view rest_;
  bool symmetric_;
};

}  // namespace

std::optional<Matrix> read_matrix_market(const PastedText& source) {
  std::string_view rest = source.text();
  skip_blank_lines(rest);
  if (lower_case(rest.substr(0, 14)) != "%%matrixmarket") return std::nullopt;
  const std::string_view banner = take_line(rest);
  const std::string lowered = lower_case(banner.substr(0, 200));
  const std::vector<std::string_view> kind = words_of(lowered, 6);
  if (kind.size() != 5 || kind[1] != "matrix" || !is_among(kind[2], {"array", "coordinate"}) ||
      !is_among(kind[3], {"integer", "unsigned-integer", "real", "double", "pattern"}) ||
      !is_among(kind[4], {"general", "symmetric"})) {
    source.refuse_at(banner,
                     "MatrixMarket must be an array or coordinate matrix; integer, real or "
                     "pattern; general or symmetric");
  }
  return MarketReader(source, rest, kind[4] == "symmetric")
      .read(kind[2] == "array", kind[3] == "pattern");
}

std::optional<Matrix> read_meataxe(const PastedText& source, std::string_view rest) {
  const std::string_view header = take_line(rest);
  std::vector<std::string_view> fields = words_of(header, 5);
  if (fields.size() != 4) return std::nullopt;
  if (fields[0] == "matrix") {
    std::vector<std::string_view> named(4);
    for (std::string_view field : fields) {
      if (take(field, "field=")) named[1] = field;
      if (take(field, "rows=") || take(field, "nor=")) named[2] = field;
      if (take(field, "cols=") || take(field, "noc=")) named[3] = field;
    }
    fields = named;
  } else if (!is_among(fields[0], {"1", "3", "6"}) || fields[2] != fields[3] ||
             is_among(fields[1], {"0", "1"})) {
    return std::nullopt;
  }
  if (!std::all_of(fields.begin() + 1, fields.end(), all_digits)) return std::nullopt;
  if (fields[1] != "2") refuse_ring(source, trim(header));
  const int size =
      checked_size(source, header, number_in(source, fields[2]), number_in(source, fields[3]));
  Rows rows(source);
  for (skip_blank_lines(rest); !rest.empty(); skip_blank_lines(rest)) {
    rows.add_digits(take_while(rest, [](char c) { return !is_one_of(c, " \t\n"); }));
  }
  rows.end_row(header);
  return rows.matrix(size, header);
}

std::optional<Matrix> read_m4ri(const PastedText& source, std::string_view rest) {
  std::vector<std::string_view> lines;
  for (skip_blank_lines(rest); rest.starts_with('[') && lines.size() <= 2 * Matrix::max_size;
       skip_blank_lines(rest)) {
    const std::string_view line = trim(take_line(rest));
    if (line.size() < 3 || line.find_first_not_of("1 :|", 1) != line.size() - 1 ||
        line.back() != ']') {
      return std::nullopt;
    }
    lines.push_back(line.substr(1, line.size() - 2));
  }
  if (lines.empty()) return std::nullopt;
  // A separator follows every fourth entry.
  const auto fits = [&](std::string_view line) {
    for (std::size_t i = 0; i < line.size(); ++i) {
      if (is_one_of(line[i], ":|") != (i % 5 == 4)) return false;
    }
    return line.size() - line.size() / 5 == lines.size();
  };
  if (!rest.empty() || !std::ranges::all_of(lines, fits)) {
    // Other programs write such lines only for a matrix of ones, perhaps with blank ones between.
    const auto is_like_first = [&](std::string_view line) {
      return line == lines[0] || trim(line).empty();
    };
    const bool has_no_run = lines[0].find("11") == std::string_view::npos ||
                            lines[0].find(' ') == std::string_view::npos;
    if (has_no_run && std::ranges::all_of(lines, is_like_first)) return std::nullopt;
    source.refuse_at(lines[0], "this looks like M4RI's output, but not of just one square matrix");
  }
  Rows rows(source);
  for (const std::string_view line : lines) {
    for (std::size_t i = 0; i < line.size(); ++i) {
      if (i % 5 != 4) rows.add(line[i] == '1', line);
    }
    rows.end_row(line);
  }
  return rows.matrix({}, lines[0]);
}

}  // namespace matsq
