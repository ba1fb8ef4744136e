// A literal with the calls and operators around it. Only those that keep its value are accepted.
#include "parse/matrix/notations.hpp"

namespace matsq {
namespace {

/// What a number among a function's arguments means.
enum class Meaning { none, size, modulus, degree };

/// A function that leaves the value of a literal as it is.
struct Wrapper {
  Meaning before_literal = Meaning::none;
  Meaning after_literal = Meaning::none;
};

/// Such as "Matrix", also from "sympy.Matrix".
std::string_view take_name(std::string_view& text) {
  take_phrase(text, "np.|numpy.|jnp.|galois.|sympy.|sp.|torch.|pd.|flint.");
  return take_while(text, is_word_character);
}

/// Such as Bool or uint8.
bool is_entry_type(std::string_view name) {
  return is_among(lower_case(name.substr(0, name.find_last_not_of("0123456789_") + 1)),
                  "bool|logical|int|uint|long|float|double|object|byte|ubyte");
}

std::optional<Wrapper> find_wrapper(std::string_view name) {
  if (is_among(name,
               "matrix|Matrix|ImmutableMatrix|ImmutableDenseMatrix|MutableDenseMatrix|DomainMatrix|"
               "MatrixSpace|KMatrixSpace|matrix_space|MatrixAlgebra|MatrixRing|Mat|Partition")) {
    return Wrapper{Meaning::size, Meaning::size};
  }
  if (is_among(name, "GF|FiniteField")) return Wrapper{Meaning::modulus, Meaning::none};
  if (is_among(name, "Mod|mod")) return Wrapper{Meaning::none, Meaning::modulus};
  if (name == "nmod_mat") return Wrapper{Meaning::size, Meaning::modulus};
  if (name == "gf") return Wrapper{Meaning::none, Meaning::degree};
  if (is_entry_type(name) ||
      is_among(name,
               "array|asarray|Array|mat|tensor|DataFrame|GF2|c|GL|SL|BitMatrix|BitArray|"
               "SparseArray|MatrixForm|TableForm|Display|PrintArray|Print|print|disp|show")) {
    return Wrapper{};
  }
  return std::nullopt;
}

class ExpressionReader {
 public:
  ExpressionReader(const PastedText& source, std::string_view& rest, const MatrixContext& context)
      : source_(source), rest_(rest), context_(context), rows_(source), size_(context.size) {}

  Matrix read() {
    const std::string_view start = rest_;
    read_value(0);
    skip(rest_, " \t;:$,");
    if (!trim(first_line(rest_), " \t.").empty()) cannot_read();
    take_line(rest_);
    if (is_flat_ && size_) rows_.join_rows();
    return rows_.matrix(size_, start, is_r_vector_ && !by_rows_);
  }

 private:
  [[noreturn]] void cannot_read() const {
    const std::string_view text = trim(first_line(rest_));
    if (text.empty()) source_.refuse_at(rest_, "a bracket is never closed");
    check_ring(source_, text.substr(0, std::min<std::size_t>(text.find('['), 200)));
    source_.refuse_at(rest_, "cannot read {} {} the matrix, and it may change its value{}",
                      in_quotes(text), has_literal_ ? "after" : "before",
                      is_one_of(text[0], "%/\\") ? ". If it is a comment, delete it" : "");
  }

  void skip_space() { skip(rest_, " \t\n\x01"); }
  bool take_any(Patterns patterns) { return take_phrase(rest_, patterns).has_value(); }

  /// Takes a phrase whose numbers all have one meaning.
  bool take_numbers(Meaning meaning, Patterns patterns) {
    const std::optional<Numbers> numbers = take_phrase(rest_, patterns);
    for (const std::string_view number : numbers.value_or(Numbers{})) {
      if (meaning == Meaning::size) {
        const std::uint64_t size = parse_unsigned(number).value_or(UINT64_MAX);
        size_ = checked_size(source_, number, size_.value_or(size), size);
      } else if (number != (meaning == Meaning::modulus ? "2" : "1")) {
        refuse_ring(source_, number);
      }
    }
    return numbers.has_value();
  }

  /// Takes a ring or a type, unless it is called and so wraps the literal.
  bool take_ring_or_type() {
    std::string_view rest = rest_;
    skip_blanks(rest);
    if (!take_binary_ring(rest)) {
      skip(rest, "\"'");
      const std::string_view name = take_name(rest);
      if (!context_.binary_rings.contains(name) && !(has_literal_ && is_entry_type(name))) {
        return false;
      }
      skip(rest, "\"'");
    }
    if (!starts_with_phrase(rest, ",|)|]|\n")) return false;
    rest_ = rest;
    return true;
  }

  void read_value(int depth) {
    constexpr int deepest = 8;
    skip_space();
    if (rest_.empty() || depth > deepest || has_literal_) cannot_read();
    take_any("Z(2)^0*|Z(2)*|One(GF(2))*|Mod(1,2)*");
    skip_space();
    if (!rest_.empty() && opens_bracket(rest_[0])) {
      read_entries();
    } else {
      read_call(depth);
    }
    for (bool may_have_more = true; may_have_more;) may_have_more = take_postfix();
  }

  void read_entries() {
    is_flat_ = read_literal(source_, rest_, rows_);
    has_literal_ = true;
  }

  void read_call(int depth) {
    std::string_view after_name = rest_;
    const std::string_view name = take_name(after_name);
    const std::optional<Wrapper> wrapper =
        context_.binary_rings.contains(name) ? Wrapper{} : find_wrapper(name);
    if (!wrapper) cannot_read();
    if (starts_with_phrase(rest_, "GF(#|galois.GF(#|FiniteField(#|GL(#|SL(#")) {
      check_ring(source_, rest_.substr(0, rest_.find(')') + 1));
    }
    rest_ = after_name;
    skip_type_parameter();
    is_r_vector_ = name == "c";
    const bool is_typed_literal = is_entry_type(name) && rest_.starts_with('[');
    if (is_typed_literal || (is_r_vector_ && rest_.starts_with('('))) {
      read_entries();
    } else {
      read_argument_lists(name, *wrapper, depth);
    }
  }

  /// As in Julia's Matrix{Bool}.
  void skip_type_parameter() {
    if (!take(rest_, "{")) return;
    const std::string_view type = take_name(rest_);
    if (!is_entry_type(type) || !take(rest_, "}")) cannot_read();
  }

  /// There may be two, since GF(2)(...) and GL(4, 2)![...] name their space first.
  void read_argument_lists(std::string_view name, Wrapper wrapper, int depth) {
    const bool is_group = is_among(name, "GL|SL") && take_numbers(Meaning::size, "(#,2)|(#,GF(2))");
    for (int lists_read = is_group ? 1 : 0; !has_literal_; ++lists_read) {
      if (lists_read == 1 && take_any("!")) {
        read_value(depth + 1);
        return;
      }
      if (lists_read > 1 || !take_any("(|[")) cannot_read();
      read_arguments(is_group ? Wrapper{} : wrapper, depth);
    }
  }

  void read_arguments(Wrapper wrapper, int depth) {
    for (skip_space(); !take_any(")|]"); skip_space()) {
      const Meaning meaning = has_literal_ ? wrapper.after_literal : wrapper.before_literal;
      const bool is_known = (meaning != Meaning::none && take_numbers(meaning, "#")) ||
                            take_ring_or_type() || take_keyword() ||
                            (has_literal_ && take_numbers(Meaning::size, "(#,#)"));
      if (!is_known) read_value(depth + 1);
      skip_space();
      if (!take(rest_, ",") && !starts_with_phrase(rest_, ")|]")) cannot_read();
    }
  }

  bool take_keyword() {
    if (take_any("byrow=TRUE|byrow=T")) {
      by_rows_ = true;
      return true;
    }
    if (take_any("ring=|base_ring=")) return take_ring_or_type();
    if (take_any("dtype=|datatype=|sparse=|immutable=|copy=")) {
      return !take_balanced(rest_, ",").empty();
    }
    return take_numbers(Meaning::size, "nrow=#|ncol=#|nrows=#|ncols=#|shape=(#,#)") ||
           take_numbers(Meaning::modulus, "order=#|modulus=#|modulus->#") ||
           take_any("byrow=FALSE|byrow=F|shape=[]|storage=rectangular|storage=sparse") ||
           (!is_flat_ && take_any("order=Fortran_order|order=C_order|order='@'|order=\"@\""));
  }

  bool take_postfix() {
    if (take_any(".astype(|.change_ring(|.view(")) {
      if (!take_ring_or_type() || !take_any(")")) cannot_read();
      return true;
    }
    return take_any("*Z(2)^0|*Z(2)|*One(GF(2))|*Mod(1,2)") ||
           take_any("//MatrixForm|//TableForm|//TraditionalForm|//Grid") ||
           take_numbers(Meaning::modulus, "%#|%%#|.%#|mod #") ||
           take_numbers(Meaning::size, ".reshape(#,#)|.reshape((#,#))");
  }

  const PastedText& source_;
  std::string_view& rest_;
  const MatrixContext& context_;
  Rows rows_;
  std::optional<std::uint64_t> size_;
  bool has_literal_ = false;
  bool is_flat_ = false;
  bool is_r_vector_ = false;  ///< which fills the matrix by columns
  bool by_rows_ = false;
};

}  // namespace

Matrix read_expression(const PastedText& source, std::string_view& rest,
                       const MatrixContext& context) {
  return ExpressionReader(source, rest, context).read();
}

}  // namespace matsq
