// Reads a matrix as people paste it. docs/formats.md lists the forms.
#include "formats/matrix/exchange_formats.hpp"
#include "formats/matrix/expression.hpp"
#include "formats/matrix/latex.hpp"
#include "formats/matrix/literal.hpp"
#include "formats/matrix/rings.hpp"
#include "formats/matrix/table.hpp"

namespace matsq {
namespace {

long open_brackets(std::string_view text) {
  return std::ranges::count_if(text, opens_bracket) - std::ranges::count_if(text, closes_bracket);
}

/// The length of a start such as "int m[4][4] =", "M :=", "Out[3]:" or "%2 ="; 0 if there is none.
std::size_t label_length(std::string_view line) {
  constexpr std::size_t longest = 200;
  long depth = 0;
  for (std::size_t i = 0; i < std::min(line.size(), longest); ++i) {
    const std::string_view here = line.substr(i);
    depth += open_brackets(here.substr(0, 1));
    if (i == 0 && !is_letter(here[0]) && !is_one_of(here[0], "_%\\\"")) return 0;
    if (i == 0 || depth != 0) continue;
    if (here.starts_with(":=") || here.starts_with("<-")) return i + 2;
    if (here[0] == '=')
      return is_one_of(line[i - 1], "+-*/^%@&|<>!~.") || here.starts_with("==") ? 0 : i + 1;
    // A colon before an assignment gives a type.
    if (here[0] == ':' && here.substr(0, longest).find(" = ") == std::string_view::npos)
      return i + 1;
  }
  return 0;
}

/// The sizes in "4", "4 4", "4, 4" or "4 x 4"; none if the line is something else.
std::vector<std::uint64_t> sizes_in(std::string_view line) {
  std::vector<std::uint64_t> sizes;
  while (!line.empty() && sizes.size() < 2) {
    const std::string_view digits = take_while(line, is_digit);
    if (digits.empty() || digits.size() > 9 || digits[0] == '0') return {};
    sizes.push_back(*parse_unsigned(digits));
    take_while(line, [](char c) { return is_one_of(c, " \t,;x"); });
    if (take(line, "\u00D7")) skip_blanks(line);
  }
  return line.empty() ? sizes : std::vector<std::uint64_t>{};
}

/// Lines that say nothing new: a footer of Sage or pandas, or a command that only shows a variable.
bool is_idle(std::string_view line, bool is_command) {
  if (line.starts_with("Full MatrixSpace of") || line.ends_with(" columns]")) return true;
  const bool prints = take(line, "print(") || take(line, "Display(") || take(line, "disp(");
  take_while(line, is_word_character);
  return (is_command || prints) && (!prints || take(line, ")")) && trim(line, "; ").empty();
}

/// Goes through titles, prompts, labels and size lines, and hands the rest to the other readers.
class LineReader {
 public:
  explicit LineReader(PastedText& source) : source_(source), rest_(source.text()) {}

  Matrix read() {
    for (skip_blank_lines(rest_); !rest_.empty(); skip_blank_lines(rest_)) read_statement();
    if (doubt_) throw Error(Failure::bad_input, *doubt_);
    if (matrix_) return std::move(*matrix_);
    if (source_.text().find("matrix over GF2>") != std::string_view::npos) {
      refuse("{} holds no matrix, only GAP's summary of one: print it with Display",
             source_.name());
    }
    if (!last_title_.empty())
      source_.refuse_at(last_title_, "no matrix follows {}", in_quotes(last_title_));
    refuse("{} holds no matrix", source_.name());
  }

 private:
  void read_statement() {
    const bool is_command = take(rest_, {&PastedText::prompt_mark, 1});
    skip_blanks(rest_);
    const std::string_view line = trim(first_line(rest_));
    if (trim(line, " \t,;\"").empty() || is_rule(line)) {
      take_line(rest_);
      return;
    }
    if (std::optional<Matrix> matrix = is_command ? std::nullopt : exchange_format()) {
      accept(std::move(*matrix), line);
      rest_.remove_prefix(rest_.size());
    } else if (!is_command && take_size_line(line)) {
      take_line(rest_);
    } else if (starts_expression(line)) {
      read_labelled_expression(line, is_command);
    } else if (!is_command && (may_be_row(line) || !has_words(line))) {
      read_rows();
    } else {
      read_prose(line, is_command);
      take_line(rest_);
    }
  }

  std::optional<Matrix> exchange_format() const {
    return rest_.starts_with('[') ? read_m4ri(source_, rest_) : read_meataxe(source_, rest_);
  }

  static bool has_words(std::string_view line) {
    return line.starts_with("[,") || line.starts_with('%') ||
           std::ranges::any_of(line, [](char c) { return is_letter(c) || (c & 0x80) != 0; });
  }

  static bool starts_expression(std::string_view line) {
    std::string_view index = line;  // R labels rows [1,] and columns [,1]
    if (take(index, "[,") ||
        (take(index, "[") && !take_while(index, is_digit).empty() && take(index, ",] "))) {
      return false;
    }
    const std::string_view value = trim(line.substr(label_length(line)));
    if (has_literal(value) || open_brackets(value) > 0) return true;
    return !value.empty() && opens_bracket(value[0]) && !has_words(value);
  }

  bool take_size_line(std::string_view line) {
    const std::vector<std::uint64_t> sizes = sizes_in(line);
    if (sizes.empty() || sizes == std::vector<std::uint64_t>{1, 2}) return false;
    std::string_view ahead = rest_;
    take_line(ahead);
    skip_blank_lines(ahead);
    const auto width = [](std::string_view row) {
      const std::vector<std::string_view> cells = cells_of(row);
      return cells.size() == 1 ? cells[0].size() : cells.size();
    };
    const bool is_ones = std::ranges::max(sizes) == 1;
    const bool as_wide_as_next = width(line) == width(first_line(ahead));
    if (ahead.empty() || (as_wide_as_next && (is_ones || sizes.size() == 1))) return false;
    // A 1 before the sizes is the number of matrices, as in collections of linear layers.
    if (context_.size > 1U)
      source_.refuse_at(line, "the file seems to hold {} matrices, not one", *context_.size);
    context_.size = checked_size(source_, line, sizes.front(), sizes.back());
    return true;
  }

  void read_labelled_expression(std::string_view line, bool is_command) {
    std::string_view label = line.substr(0, label_length(line));
    check_ring(source_, label);
    std::string_view rest = rest_.substr(label.size());
    MatrixContext context = context_;
    // As in C's "int m[4][4]". One index alone may be a row of something larger, or the count of
    // entries.
    if (const std::size_t middle = label.find("]["); middle != std::string_view::npos) {
      label.remove_prefix(middle + 2);
      if (const auto size = parse_unsigned(take_while(label, is_digit))) context.size = size;
    }
    try {
      accept(read_expression(source_, rest, context), line);
      rest_ = rest;
    } catch (const Error& error) {
      // What a command that is not understood printed may still follow.
      const bool about_ring = std::string_view(error.what()).ends_with("only GF(2) is read");
      if (!is_command || about_ring || open_brackets(line) != 0) throw;
      doubt(line, error.what());
      take_line(rest_);
    }
  }

  void read_rows() {
    std::vector<std::string_view> lines;
    while (lines.empty() || (!rest_.empty() && rest_[0] != PastedText::prompt_mark &&
                             !is_idle(trim(first_line(rest_)), false))) {
      const std::string_view line = take_line(rest_);
      if (line.find_first_not_of(" \t,;\"") == std::string_view::npos) continue;
      if (!lines.empty() && starts_expression(trim(line))) {
        source_.refuse_at(line, "cannot read {} before the matrix", in_quotes(trim(lines.at(0))));
      }
      lines.push_back(line);
      if (lines.size() > 2 * Matrix::max_size + 3) checked_size(source_, line, lines.size(), 1);
    }
    if (matrix_ && std::ssize(lines) < matrix_->size() + static_cast<int>(matrix_->size() == 1)) {
      source_.refuse_at(lines[0], "cannot read {} after the matrix", in_quotes(trim(lines[0])));
    }
    accept(read_table(source_, lines, context_.size, follows_header(lines)), lines[0]);
  }

  /// Whether the last title had a name for each column.
  bool follows_header(const std::vector<std::string_view>& lines) const {
    const std::size_t names = cells_of(last_title_).size();
    return names > 1 && (names == lines.size() || names == lines.size() + 1);
  }

  void read_prose(std::string_view line, bool is_command) {
    check_ring(source_, line);
    const std::size_t label = label_length(line);
    const std::string_view value = trim(line.substr(label), " \t;");
    if (is_binary_ring(value)) context_.binary_rings.emplace(trim(line.substr(0, label), " \t:="));
    const bool is_bare_label = label > 0 && value.empty();
    if (is_idle(line, is_command) || (is_bare_label && line.starts_with("Out"))) return;

    const std::string_view text = trim(line, " \t,;");
    const bool ends_in_operator = !is_bare_label && is_one_of(text.back(), "+-*/^@!&(") &&
                                  !text.ends_with(std::string(2, text.back())) && !is_command &&
                                  !(text.back() == '!' && text.find('(') == std::string_view::npos);
    if (ends_in_operator || open_brackets(line) < 0) {
      source_.refuse_at(line, "cannot read {} {} the matrix, and it may change its value",
                        in_quotes(line), matrix_ ? "after" : "before");
    }
    if (matrix_) {
      return doubt(
          line,
          fmt::format("{}, line {}: cannot read {} after the matrix, and it may change its value",
                      source_.name(), source_.line_of(line), in_quotes(line)));
    }
    source_.skip_as_title(line);
    last_title_ = line;
  }

  void doubt(std::string_view line, const std::string& reason) {
    source_.skip_as_title(line);
    if (!doubt_) doubt_ = reason;
  }

  /// A terminal may show one matrix twice, as it was typed and as it was printed.
  void accept(Matrix matrix, std::string_view place) {
    if (matrix_ && *matrix_ != matrix) {
      source_.refuse_at(place, "there is another matrix after the matrix; give just one");
    }
    matrix_ = std::move(matrix);
    context_.size.reset();
    doubt_.reset();
  }

  PastedText& source_;
  std::string_view rest_;
  MatrixContext context_;
  std::string_view last_title_;
  std::optional<Matrix> matrix_;
  std::optional<std::string> doubt_;  ///< why to refuse, unless a matrix is yet printed
};

}  // namespace

Matrix parse_matrix(const Input& input, const Observer& observer) {
  PastedText source(input);
  if (std::optional<Matrix> matrix = read_matrix_market(source)) return std::move(*matrix);
  const bool latex = is_latex(source.text());
  source.join_broken_lines();
  source.mark_prompts();
  source.blank_comments(latex, [&](std::string_view comment) { check_ring(source, comment); });
  if (latex) source.replace_text(latex_as_lists(source.text()));
  if (source.text().find("\u23A1") != std::string_view::npos) {  // SymPy's tall brackets
    std::string text(source.text());
    for (const char* left : {"\u23A1", "\u23A2", "\u23A3"}) replace_all(text, left, "[");
    for (const char* right : {"\u23A4", "\u23A5", "\u23A6"}) replace_all(text, right, "]");
    source.replace_text(std::move(text));
  }
  Matrix matrix = LineReader(source).read();
  report_titles(source.name(), source.title_lines(), observer);
  return matrix;
}

Matrix parse_matrix(const Input& input) { return parse_matrix(input, {}); }

std::string to_text(const Matrix& matrix) {
  std::string text;
  for (int i = 0; i < matrix.size(); ++i) {
    for (int j = 0; j < matrix.size(); ++j) text += matrix.get(i, j) ? '1' : '0';
    text += '\n';
  }
  return text;
}

}  // namespace matsq
