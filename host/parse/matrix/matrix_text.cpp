// Reads a matrix as people paste it. docs/reference/input.md lists the forms.
#include "parse/matrix/notations.hpp"

namespace matsq {
namespace {

/// Says nothing new: a footer of Sage or pandas, or a command that only shows a variable.
bool is_idle(std::string_view line, bool is_command) {
  if (starts_with_phrase(line, "Full MatrixSpace of|[# rows x # columns]")) return true;
  const bool prints = take_phrase(line, "print(|Display(|disp(").has_value();
  take_while(line, is_word_character);
  const bool shows_variable = prints ? take(line, ")") : is_command;
  return shows_variable && trim(line, "; ").empty();
}

/// Goes through titles, prompts, labels and size lines, and hands the rest to the other readers.
class LineReader {
 public:
  explicit LineReader(PastedText& source) : source_(source), rest_(source.text()) {}

  Matrix read() {
    for (skip_blank_lines(rest_); !rest_.empty(); skip_blank_lines(rest_)) read_statement();
    if (doubt_) throw Error(*doubt_);
    if (matrix_) {
      for (const std::string_view title : titles_) check_stated_size(source_, title, *matrix_);
      return std::move(*matrix_);
    }
    if (source_.text().find("matrix over GF2>") != std::string_view::npos) {
      refuse("{} holds no matrix, only GAP's summary of one: print it with Display",
             source_.name());
    }
    if (titles_.empty()) refuse("{} holds no matrix", source_.name());
    source_.refuse_at(titles_.back(), "no matrix follows the title {}", in_quotes(titles_.back()));
  }

  const char* notation() const { return notation_; }

 private:
  void read_statement() {
    const bool is_command = take(rest_, {&PastedText::prompt_mark, 1});
    skip_blanks(rest_);
    if (!is_command) take_label_of_rows();
    const std::string_view line = trim(first_line(rest_));
    if (!is_command && take_exchange_format(line)) return;
    if (has_no_cells(line) || (!is_command && take_size_line(line))) {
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

  /// Such a format reaches to the end of the text.
  bool take_exchange_format(std::string_view line) {
    if (has_no_cells(line)) return false;
    const bool has_bracket = line.starts_with('[');
    std::optional<Matrix> matrix =
        has_bracket ? read_m4ri(source_, rest_) : read_meataxe(source_, rest_);
    if (!matrix) return false;
    accept(std::move(*matrix), line, has_bracket ? "M4RI's print" : "MeatAxe text");
    rest_.remove_prefix(rest_.size());
    return true;
  }

  /// As in "T = 0110", if a row of that width follows, with no label of its own.
  void take_label_of_rows() {
    std::string_view ahead = rest_;
    const std::size_t length = label_length(first_line(ahead));
    const std::string_view value = take_line(ahead).substr(length);
    const std::string_view next = trim(first_line(ahead));
    if (length == 0 || !may_be_row(value) || width(value) < 2 || width(value) != width(next) ||
        label_length(next) > 0) {
      return;
    }
    check_ring(source_, rest_.substr(0, length));
    rest_.remove_prefix(length);
    skip_blanks(rest_);
  }

  static std::size_t width(std::string_view row) {
    const std::vector<std::string_view> cells = cells_of(row);
    return cells.size() == 1 ? cells[0].size() : cells.size();
  }

  static bool has_words(std::string_view line) {
    return line.starts_with("[,") || line.starts_with('%') ||
           std::ranges::any_of(line, [](char c) { return is_letter(c) || !is_ascii(c); });
  }

  static bool starts_expression(std::string_view line) {
    if (starts_with_phrase(line, "[,#]|[#,] #|[#,] @")) return false;  // R's labels
    const std::string_view value = trim(line.substr(label_length(line)));
    if (has_literal(value) || open_brackets(value) > 0) return true;
    return !value.empty() && opens_bracket(value[0]) && !has_words(value);
  }

  bool take_size_line(std::string_view line) {
    std::vector<std::uint64_t> sizes;
    for (const std::string_view size :
         as_phrase(trim(line, ",;"), "# #|#,#|#;#|# x #|# × #|#").value_or(Numbers{})) {
      if (size[0] == '0' || size.size() > 9) return false;
      sizes.push_back(parse_unsigned(size).value_or(0));
    }
    if (sizes.empty() || sizes == std::vector<std::uint64_t>{1, 2}) return false;
    std::string_view ahead = rest_;
    take_line(ahead);
    skip_blank_lines(ahead);
    const bool is_ones = std::ranges::max(sizes) == 1;
    const bool as_wide_as_next = width(line) == width(first_line(ahead));
    if (ahead.empty() || (as_wide_as_next && (is_ones || sizes.size() == 1))) return false;
    // A 1 before the sizes is the number of matrices, as in collections of linear layers.
    if (context_.size > 1U) {
      source_.refuse_at(line, "the file seems to hold {} matrices, not one", *context_.size);
    }
    context_.size = checked_size(source_, line, sizes.front(), sizes.back());
    return true;
  }

  void read_labelled_expression(std::string_view line, bool is_command) {
    const std::string_view label = line.substr(0, label_length(line));
    check_ring(source_, label);
    if (!is_command) source_.check_complete(last_line_, line);
    std::string_view rest = rest_.substr(label.size());
    MatrixContext context = context_;
    // As in C's "int m[4][4]". One index alone may be a row of something larger.
    std::string_view bounds = label.substr(std::min(label.find('['), label.size()));
    if (const std::optional<Numbers> sizes = take_phrase(bounds, "[#][#]|[][#]")) {
      context.size = checked_size(source_, line, parse_unsigned(sizes->front()).value_or(0),
                                  parse_unsigned(sizes->back()).value_or(0));
    }
    try {
      accept(read_expression(source_, rest, context), line, "lists in brackets");
      rest_ = rest;
    } catch (const OtherRing&) {
      throw;
    } catch (const Error& error) {
      // What a command that is not understood printed may still follow.
      if (!is_command || error.failure() != Failure::bad_input || open_brackets(line) != 0) throw;
      doubt(line, error);
      take_line(rest_);
    }
  }

  bool is_at_end_of_rows() const {
    return rest_.empty() || rest_[0] == PastedText::prompt_mark ||
           is_idle(trim(first_line(rest_)), false);
  }

  void read_rows() {
    // Enough for the widest matrix in parts of eight columns.
    constexpr std::size_t most_lines = (Matrix::max_size + 1) * Matrix::max_size / 8;
    std::vector<std::string_view> lines;
    while (lines.empty() || !is_at_end_of_rows()) {
      const std::string_view line = take_line(rest_);
      if (has_only_separators(line)) continue;
      if (!lines.empty() && starts_expression(trim(line))) {
        source_.refuse_at(line, "cannot read {} before the matrix", in_quotes(trim(lines.at(0))));
      }
      lines.push_back(line);
      if (lines.size() > most_lines) checked_size(source_, line, lines.size(), 1);
    }
    const bool may_repeat_matrix = matrix_ && std::ssize(lines) >= std::max(matrix_->size(), 2);
    if (matrix_ && !may_repeat_matrix) {
      source_.refuse_at(lines[0], "cannot read {} after the matrix", in_quotes(trim(lines[0])));
    }
    accept(read_table(source_, lines, context_.size, last_line_), lines[0], "a table");
  }

  void read_prose(std::string_view line, bool is_command) {
    check_title(source_, line, is_command);
    const std::size_t label = label_length(line);
    std::string_view value = trim(line.substr(label), " \t;");
    if (value.empty() && line.starts_with("Out")) return;
    if (take_binary_ring(value) && value.empty()) {
      context_.binary_rings.emplace(trim(line.substr(0, label), " \t:="));
    }
    if (matrix_ && !is_idle(line, is_command)) {
      doubt(line, source_.error_at(line, "cannot read {} after the matrix", in_quotes(line)));
      return;
    }
    source_.pass_over_title(line);
    if (!is_command) titles_.push_back(line);
    last_line_ = is_command ? "" : line;
  }

  void doubt(std::string_view line, const Error& reason) {
    source_.pass_over_title(line);
    if (!doubt_) doubt_ = reason;
  }

  /// A terminal may show one matrix twice, as it was typed and as it was printed.
  void accept(Matrix matrix, std::string_view place, const char* notation) {
    if (matrix_ && *matrix_ != matrix) {
      source_.refuse_at(place, "there is another matrix after the matrix; give just one");
    }
    matrix_ = std::move(matrix);
    notation_ = notation;
    context_.size.reset();
    last_line_ = {};
    doubt_.reset();
  }

  PastedText& source_;
  std::string_view rest_;
  MatrixContext context_;
  std::vector<std::string_view> titles_;
  const char* notation_ = "";
  std::string_view last_line_;  ///< if it was a title
  std::optional<Matrix> matrix_;
  std::optional<Error> doubt_;  ///< why to refuse, unless a matrix is yet printed
};

/// Blanks beside an operator mean nothing, so "0 * Z(2)" is one entry, as "0*Z(2)" is.
std::string with_tight_operators(std::string_view rest) {
  std::string text;
  while (!rest.empty()) {
    text += take_while(rest, [](char c) { return c != '*' && c != '^'; });
    const std::string_view sign = take_character(rest);
    std::string_view after = rest;
    skip(after, " ");
    const std::size_t before = text.find_last_not_of(' ');
    const bool follows_operand =
        before != std::string::npos && (is_digit(text[before]) || text[before] == ')');
    if (follows_operand && !after.empty() && is_word_character(after[0])) {
      text.erase(before + 1);
      rest = after;
    }
    text += sign;
  }
  return text;
}

Matrix read_pasted_matrix(PastedText& source, const Observer& observer) {
  const bool latex = is_latex(source.text());
  std::optional<std::string> banner;
  source.undo_markdown();
  source.undo_terminal();
  source.blank_comments(latex, [&](std::string_view comment) {
    check_comment(source, comment);
    if (take_phrase(comment, "%%matrixmarket")) banner = comment;
  });
  if (latex) source.replace_text(latex_as_lists(source.text()));
  source.replace_text(with_tight_operators(source.text()));
  LineReader reader(source);
  Matrix matrix = banner ? read_matrix_market(source, *banner) : reader.read();
  const char* notation = latex ? "LaTeX" : reader.notation();
  if (banner) notation = "MatrixMarket";
  notify(observer, fmt::format("{0}: read a {1} x {1} matrix from {2}; {3}", source.name(),
                               matrix.size(), notation, source.passed_over()));
  return matrix;
}

}  // namespace

Matrix parse_matrix(const Input& input, const Observer& observer) {
  const Interruptible interruptible(observer);
  PastedText source(input);
  return with_last_remedy("give only the rows, in 0 and 1",
                          [&] { return read_pasted_matrix(source, observer); });
}

Matrix parse_matrix(const Input& input) { return parse_matrix(input, {}); }

}  // namespace matsq
