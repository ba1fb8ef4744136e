// Reads a matrix as people paste it. docs/formats.md lists the forms.
#include <algorithm>
#include <matsq/roots.hpp>

#include "formats/text.hpp"
#include "support/errors.hpp"

namespace matsq {
namespace {

constexpr std::size_t not_found = std::string_view::npos;

std::string without_comments(std::string_view text) {
  std::string result;
  for (std::size_t i = 0; i < text.size();) {
    const std::size_t mark = std::min(text.find_first_of("#%/\\(", i), text.size());
    result += text.substr(i, mark - i);
    const std::string_view rest = text.substr(mark);
    // PARI labels its results "%1 = ", and GAP breaks long lines with a backslash.
    const bool percent = rest.starts_with('%') && !(rest.size() > 1 && is_digit(rest[1]));
    if (percent || rest.starts_with('#') || rest.starts_with("//") || rest.starts_with("\\\\")) {
      i = text.find('\n', mark);
    } else if (rest.starts_with("(*") && rest.find("*)") != not_found) {
      i = mark + rest.find("*)") + 2;
    } else if (rest.starts_with("\\\n")) {
      i = mark + 2;
    } else {
      result += rest.substr(0, 1);
      i = mark + 1;
    }
  }
  return result;
}

std::optional<bool> entry_value(std::string_view word) {
  for (const char* one : {"1", "Z(2)^0", "Z(2)", "True", "true", "TRUE"}) {
    if (word == one) return true;
  }
  for (const char* zero : {"0", "0*Z(2)", ".", "False", "false", "FALSE"}) {
    if (word == zero) return false;
  }
  // NumPy writes 1. and 1.000e+00.
  if (word.ends_with("e+00") || word.ends_with("E+00")) word.remove_suffix(4);
  word = word.substr(
      0, word.find('.') == 1 && word.find_first_not_of('0', 2) == not_found ? 1 : not_found);
  if (word == "0" || word == "1") return word == "1";
  return std::nullopt;
}

/// Takes the rows one by one, and refuses at the first fault.
class RowReader {
 public:
  explicit RowReader(const std::string& name) : name_(name) {}

  void add_row(std::string_view text) {
    constexpr std::string_view blanks = " \t\n\"'";
    constexpr std::string_view separators = " \t\n\"',;|";
    if (trim(text, separators).empty()) return;
    if (rows_ == Matrix::max_size) too_large();
    columns_ = 0;
    text = trim(text.substr(0, text.find_last_not_of(separators) + 1), blanks);
    if (all_digits(text)) {
      for (std::size_t i = 0; i < text.size(); ++i) add_entry(text.substr(i, 1));
      text = {};
    }
    while (!text.empty()) {
      const std::size_t end = std::min(text.find_first_of(separators), text.size());
      add_entry(text.substr(0, end));
      text = trim(text.substr(end), blanks);
      if (!text.empty() && separators.find(text[0]) != not_found)
        text = trim(text.substr(1), blanks);
    }
    if (rows_ > 0 && columns_ != width_) {
      refuse("{}: row {}, column {}: the row has {} entries, but row 1 has {}", name_, rows_ + 1,
             std::min(columns_, width_) + 1, columns_, width_);
    }
    width_ = columns_;
    ++rows_;
  }

  Matrix finish() const {
    if (rows_ == 0) refuse("{} holds no matrix", name_);
    if (rows_ != width_) {
      refuse("{}: the matrix is not square: it has {} row{} and {} column{}", name_, rows_,
             rows_ == 1 ? "" : "s", width_, width_ == 1 ? "" : "s");
    }
    Matrix matrix(rows_);
    for (int i = 0; i < rows_ * rows_; ++i) matrix.set(i / rows_, i % rows_, entries_[i]);
    return matrix;
  }

 private:
  [[noreturn]] void too_large() const {
    refuse("{}: the matrix is larger than the limit of {} x {}", name_, Matrix::max_size,
           Matrix::max_size);
  }

  void add_entry(std::string_view word) {
    if (columns_++ == Matrix::max_size) too_large();
    const std::optional<bool> value = entry_value(word);
    if (!value) {
      refuse("{}: row {}, column {}: {} is not 0 or 1", name_, rows_ + 1, columns_,
             word.empty() ? "an empty entry" : in_quotes(word));
    }
    entries_.push_back(*value);
  }

  const std::string& name_;
  std::vector<bool> entries_;
  int rows_ = 0;
  int columns_ = 0;
  int width_ = 0;
};

/// Text around the brackets may name the matrix or its type, but must not change its value.
void check_surroundings(const std::string& name, std::string_view before, std::string_view after) {
  std::string head(before);
  for (const char* harmless : {"GF(2)", "Zmod(2)", "Integers(2)"}) replace_all(head, harmless, "");
  const std::string_view lead = trim(head);
  if (head.find("GF(") != not_found || head.find("Zmod(") != not_found ||
      (!lead.empty() && !is_letter(lead[0]) && lead[0] != '%' && lead[0] != '>' &&
       lead[0] != '?')) {
    refuse("{}: cannot read {} before the matrix", name, in_quotes(trim(before)));
  }
  std::string tail(after);
  std::erase_if(tail, [](char c) { return c == ' ' || c == '\t' || c == '\n'; });
  if (tail.starts_with(",dtype=")) tail.erase(0, tail.find(')'));
  for (const char* harmless : {"*Z(2)^0", "*Z(2)", "*One(GF(2))", "*Mod(1,2)", ",2)", ")", ";"}) {
    replace_all(tail, harmless, "");
  }
  if (!tail.empty()) refuse("{}: cannot read {} after the matrix", name, in_quotes(trim(after)));
}

void read_bracketed(const std::string& name, std::string_view text, RowReader& reader) {
  const std::size_t first = text.find_first_of("[{");
  const std::size_t last = text.find_last_of("]}");
  if (last == not_found || last < first) refuse("{}: a bracket is never closed", name);
  int depth = 0;
  std::size_t row_start = first;
  for (std::size_t i = first; i <= last; ++i) {
    const bool opens = text[i] == '[' || text[i] == '{';
    const bool closes = text[i] == ']' || text[i] == '}';
    // NumPy and GAP wrap long rows, which have their own brackets.
    if (!opens && !closes && text[i] != ';' && (text[i] != '\n' || depth > 1)) continue;
    reader.add_row(text.substr(row_start, i - row_start));
    row_start = i + 1;
    depth += static_cast<int>(opens) - static_cast<int>(closes);
    if (depth < 0) refuse("{}: a bracket is closed that was never opened", name);
    if (depth > 2) refuse("{}: the brackets nest deeper than rows in a matrix", name);
  }
  if (depth != 0) refuse("{}: a bracket is never closed", name);
  check_surroundings(name, text.substr(0, first), text.substr(last + 1));
}

Matrix read_rows(const std::string& name, std::string_view text) {
  RowReader reader(name);
  if (text.find_first_of("[{") != not_found) {
    read_bracketed(name, text, reader);
  } else {
    // Over several lines, semicolons part the columns, as in CSV from much of Europe.
    const char row_end = text.find('\n') == not_found ? ';' : '\n';
    for (const std::string_view row : split(text, row_end)) reader.add_row(row);
  }
  return reader.finish();
}

/// Column names, "A =", or Julia's "2x2 Matrix{Int64}:".
bool may_be_title(std::string_view line) {
  line = trim(line, " \t\",;");
  const std::string_view word = line.substr(0, line.find_first_of(" \t,;\""));
  return line.ends_with(':') || (!line.empty() && is_letter(line[0]) && !entry_value(word) &&
                                 line.find_first_of("[{(") == not_found);
}

}  // namespace

Matrix parse_matrix(const Input& input) {
  std::string text = without_comments(decode_text(input));
  for (const char* one : {"Mod(1, 2)", "Mod(1,2)"}) replace_all(text, one, "1");
  for (const char* zero : {"Mod(0, 2)", "Mod(0,2)"}) replace_all(text, zero, "0");
  const std::string_view body = trim(text);

  // A first line is a title only if the rest is a whole matrix: otherwise it may be a faulty row.
  const std::size_t line_end = body.find('\n');
  if (line_end != not_found && may_be_title(body.substr(0, line_end))) {
    try {
      return read_rows(input.name, trim(body.substr(line_end)));
    } catch (const Error&) {
      if (body.substr(0, line_end).find_first_of("01") == not_found) throw;
    }
  }
  return read_rows(input.name, body);
}

std::string to_text(const Matrix& matrix) {
  std::string text;
  for (int i = 0; i < matrix.size(); ++i) {
    for (int j = 0; j < matrix.size(); ++j) text += matrix.get(i, j) ? '1' : '0';
    text += '\n';
  }
  return text;
}

}  // namespace matsq
