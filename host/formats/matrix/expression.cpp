#include "formats/matrix/expression.hpp"

#include <array>

#include "formats/matrix/literal.hpp"
#include "formats/matrix/rings.hpp"
#include "formats/matrix/wrappers.hpp"

namespace matsq {
namespace {

Matrix transposed(const Matrix& matrix) {
  Matrix result(matrix.size());
  for (int i = 0; i < matrix.size(); ++i) {
    for (int j = 0; j < matrix.size(); ++j) result.set(j, i, matrix.get(i, j));
  }
  return result;
}

class ExpressionReader {
 public:
  ExpressionReader(const PastedText& source, std::string_view& rest, const MatrixContext& context)
      : source_(source), rest_(rest), context_(context), rows_(source), size_(context.size) {}

  Matrix read() {
    const std::string_view start = rest_;
    read_value(0);
    take_while(rest_, [](char c) { return is_one_of(c, " \t;:$,"); });
    if (!trim(first_line(rest_), " \t.").empty()) cannot_read();
    take_line(rest_);
    if (is_flat_ && size_) rows_.join_rows();
    const Matrix matrix = rows_.matrix(size_, start);
    return is_r_vector_ && !by_rows_ ? transposed(matrix) : matrix;  // R fills in columns
  }

 private:
  [[noreturn]] void cannot_read() const {
    const std::string_view text = trim(first_line(rest_).substr(0, 200));
    if (text.empty()) source_.refuse_at(rest_, "a bracket is never closed");
    check_ring(source_, text.substr(0, text.find("[[")));
    source_.refuse_at(rest_, "cannot read {} {} the matrix, and it may change its value",
                      in_quotes(text), has_literal_ ? "after" : "before");
  }

  void skip_space() {
    take_while(rest_, [](char c) { return is_one_of(c, " \t\n") || c == PastedText::prompt_mark; });
  }

  bool take_token(std::string_view token) {
    skip_blanks(rest_);
    return take(rest_, token);
  }

  std::string_view take_name() {
    return take_while(rest_, [](char c) { return is_word_character(c) || c == '.'; });
  }

  /// Up to the comma or bracket that ends an argument. Nothing worth knowing is long.
  std::string_view next_argument() const {
    std::string_view ahead = rest_.substr(0, 100);
    int depth = 0;
    return trim(take_while(ahead, [&](char c) {
      depth += static_cast<int>(opens_bracket(c)) - static_cast<int>(closes_bracket(c));
      return depth > 0 || (depth == 0 && c != ',' && c != '\n');
    }));
  }

  bool is_known_ring(std::string_view text) const {
    return is_binary_ring(text) || context_.binary_rings.contains(text);
  }

  bool take_one_of_field() {
    return std::ranges::any_of(std::array{"Z(2)^0", "Z(2)", "One(GF(2))", "Mod(1,2)", "Mod(1, 2)"},
                               [&](const char* one) { return take_token(one); });
  }

  void read_value(int depth) {
    constexpr int deepest = 8;
    skip_space();
    if (rest_.empty() || depth > deepest || has_literal_) cannot_read();
    if (take_one_of_field() && !take_token("*")) cannot_read();
    skip_space();
    if (!rest_.empty() && opens_bracket(rest_[0])) {
      read_entries();
    } else {
      read_call(depth);
    }
    while (take_postfix()) {
    }
  }

  void read_entries() {
    is_flat_ = read_literal(source_, rest_, rows_);
    has_literal_ = true;
  }

  void read_call(int depth) {
    const std::string_view start = rest_;
    const std::string_view name = take_name();
    std::optional<Wrapper> wrapper = find_wrapper(name);
    if (context_.binary_rings.contains(name)) wrapper = {Meaning::none, Meaning::none};
    if (!wrapper) {
      rest_ = start;
      cannot_read();
    }
    if (take(rest_, "{") && !(is_entry_type(take_name()) && take(rest_, "}"))) cannot_read();
    is_r_vector_ = name == "c";
    if ((is_r_vector_ && rest_.starts_with('(')) ||
        (is_entry_type(name) && rest_.starts_with('['))) {
      return read_entries();
    }
    // GF(2)(...) and GL(4, 2)![...] name their space first.
    for (int lists = 0; !has_literal_; ++lists) {
      if (lists == 1 && take_token("!")) return read_value(depth + 1);
      if (lists > 1 || !(take_token("(") || take_token("["))) cannot_read();
      read_arguments(*wrapper, depth);
    }
  }

  void read_arguments(Wrapper wrapper, int depth) {
    for (int numbers = 0;;) {
      skip_space();
      if (take(rest_, ")") || take(rest_, "]")) return;
      const std::string_view argument = next_argument();
      if (all_digits(argument)) {
        apply(has_literal_ ? wrapper.after_literal : wrapper.before_literal, argument, numbers++);
        rest_.remove_prefix(argument.size());
      } else if (is_known_ring(argument) || (has_literal_ && is_entry_type(argument)) ||
                 apply_keyword(argument) || (has_literal_ && apply_shape(argument))) {
        rest_.remove_prefix(argument.size());
      } else {
        if (!argument.empty() && is_digit(argument[0]) &&
            wrapper.before_literal == Meaning::modulus) {
          refuse_ring(source_, argument);
        }
        if (!has_literal(argument) && argument.find('[') == std::string_view::npos)
          check_ring(source_, argument);
        read_value(depth + 1);
      }
      skip_space();
      if (!take(rest_, ",") && !rest_.starts_with(')') && !rest_.starts_with(']')) cannot_read();
    }
  }

  void apply(Meaning meaning, std::string_view number, int numbers_before) {
    if (meaning == Meaning::size_then_modulus) {
      meaning = numbers_before == 0 ? Meaning::size : Meaning::modulus;
    }
    if (meaning == Meaning::none) cannot_read();
    if (meaning != Meaning::size) {
      if (number != (meaning == Meaning::modulus ? "2" : "1")) refuse_ring(source_, number);
      return;
    }
    const std::uint64_t size = parse_unsigned(number).value_or(UINT64_MAX);
    size_ = checked_size(source_, number, size_.value_or(size), size);
  }

  /// Such as "(4, 4)".
  bool apply_shape(std::string_view text) {
    if (!text.starts_with('(') || !text.ends_with(')')) return false;
    const std::vector<std::string_view> sizes = split(trim(text, "()"), ',');
    if (sizes.size() != 2 || !all_digits(trim(sizes[0])) || !all_digits(trim(sizes[1])))
      return false;
    for (const std::string_view size : sizes) apply(Meaning::size, trim(size), 0);
    return true;
  }

  bool apply_keyword(std::string_view argument) {
    const std::string_view key = take_while(argument, is_word_character);
    skip_blanks(argument);
    if (!take(argument, "=") && !take(argument, "->")) return false;
    const std::string_view value = trim(argument, " \t\"'");
    if (all_digits(value)) {
      const bool is_size = is_among(key, {"nrow", "ncol", "nrows", "ncols"});
      if (!is_size && !is_among(key, {"order", "Modulus", "modulus"})) return false;
      apply(is_size ? Meaning::size : Meaning::modulus, value, 0);
      return true;
    }
    if (is_among(key, {"ring", "base_ring"})) return is_known_ring(value);
    if (key == "shape") return value == "[]" || apply_shape(value);
    if (key == "byrow") {
      by_rows_ = is_among(value, {"TRUE", "T"});
      return by_rows_ || is_among(value, {"FALSE", "F"});
    }
    if (key == "order") return !is_flat_ && is_among(value, {"Fortran_order", "C_order", "C", "F"});
    if (key == "storage") return is_among(value, {"rectangular", "sparse"});
    return is_among(key, {"dtype", "datatype", "sparse", "immutable", "copy"});
  }

  bool take_postfix() {
    const std::string_view start = rest_;
    bool understood = false;
    if (take_token("*")) {
      understood = take_one_of_field();
    } else if (take_token("%") || take_token(".%") || take_token("mod ")) {
      skip_blanks(rest_);
      const std::string_view modulus = take_while(rest_, is_word_character);
      if (!modulus.empty()) apply(Meaning::modulus, modulus, 0);
      understood = !modulus.empty();
    } else if (take_token("//")) {
      skip_blanks(rest_);
      understood = is_among(take_name(), {"MatrixForm", "TableForm", "TraditionalForm", "Grid"});
    } else if (take_token(".")) {
      understood = take_method();
    }
    if (!understood) rest_ = start;
    return understood;
  }

  bool take_method() {
    const std::string_view name = take_while(rest_, is_word_character);
    if (!rest_.starts_with('(')) return false;
    std::string_view call = rest_.substr(0, 100);
    int depth = 0;
    const std::size_t length =
        1 + take_while(call, [&](char c) {
              return (depth += static_cast<int>(c == '(') - static_cast<int>(c == ')')) > 0;
            }).size();
    if (call.empty()) return false;
    const std::string_view list = rest_.substr(0, length);
    const std::string_view argument = trim(list.substr(1, length - 2));
    rest_.remove_prefix(length);
    if (name == "reshape") return apply_shape(argument.starts_with('(') ? argument : list);
    if (name == "astype") return is_entry_type(argument);
    return is_among(name, {"change_ring", "view"}) && is_known_ring(argument);
  }

  const PastedText& source_;
  std::string_view& rest_;
  const MatrixContext& context_;
  Rows rows_;
  std::optional<std::uint64_t> size_;
  bool has_literal_ = false;
  bool is_flat_ = false;
  bool is_r_vector_ = false;
  bool by_rows_ = false;
};

}  // namespace

Matrix read_expression(const PastedText& source, std::string_view& rest,
                       const MatrixContext& context) {
  return ExpressionReader(source, rest, context).read();
}

}  // namespace matsq
