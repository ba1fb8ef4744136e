// Decides whether words and numbers may name another ring than GF(2).
#include "parse/matrix/notations.hpp"

namespace matsq {
namespace {

/// Such as 2, but not 2^8, 2^m or the 2 of GF(2, 8).
bool is_plain_two(std::string_view number, std::string_view after) {
  if (number != "2") return false;
  if (take_phrase(after, "^1|^{1}|**1|,1)")) return true;
  // Besides the first three, Unicode has superscripts in the blocks that start with these bytes.
  const bool has_superscript = after.starts_with("²") || after.starts_with("³") ||
                               after.starts_with("\xE2\x81") || after.starts_with("\xE1\xB5");
  // Two stars that no operand follows end a bold phrase in Markdown.
  const bool has_stars =
      take(after, "**") && !after.empty() && (is_word_character(after[0]) || after[0] == '(');
  return !has_superscript && !has_stars && !starts_with_phrase(after, "^|,#)|,#,");
}

/// Whether a function of that name makes a field or a ring, in some system of computer algebra.
bool is_ring_constructor(std::string_view word) {
  // These make a matrix or a set of matrices, or only ask for a ring. Any ring among their
  // arguments is looked at in its turn.
  if (is_among(word, "MatrixRing|ChangeRing|BaseRing|CoefficientRing|BaseField")) return false;
  const std::string lower = lower_case(word);
  return is_among(lower, "gf|ff|galois|integers|zmod|zmodnz|ffinit|ffgen|ext|quo|quotient|ring") ||
         lower.ends_with("field") || lower.ends_with("extension") || word.ends_with("Ring");
}

/// `after` starts with the arguments of such a call. Removes them, and returns whether they plainly
/// give GF(2): a name for the generator may follow the 2, but nothing else.
bool take_arguments_of_gf2(std::string_view word, std::string_view& after) {
  constexpr Patterns of_two =
      "(2)|(2,1)|(2^1)|(2**1)|(order=2)|(ZZ,2)|(Integers,2)|(2,'@')|(2,\"@\")|(2,name='@')|"
      "(2,name=\"@\")|(2,1,\"@\")|(2,1,:@)";
  // These are Sage's methods base_ring and change_ring.
  if (word == "ring" && take_phrase(after, "()|(GF(2))")) return true;
  if (take_phrase(after, of_two)) {
    const bool adjoins_variable = starts_with_phrase(after, "[@]|['|[\"|[]");
    return !adjoins_variable;
  }
  after.remove_prefix(1);
  take_balanced(after, ">");
  return false;
}

/// `after` follows a word that announces a ring. The first number in the next `words` words must
/// be 2. Removes what it has looked at.
bool announces_other(std::string_view& after, int words, bool must_say_two) {
  while (!after.empty() && words >= 0) {
    // The z2 of "Finite Field in z2 of size 4" is a name.
    if (take_phrase(after, "in z#")) continue;
    const std::string piece = lower_case(take_piece(after));
    if (is_among(piece, "two|binary|bits")) return false;
    if (is_among(piece, "three|four|five|seven|eight|nine")) return true;
    if (all_digits(piece) && piece != "0" && piece != "1") return !is_plain_two(piece, after);
    if (!piece.empty() && is_letter(piece[0])) --words;
  }
  return must_say_two;
}

/// As F, p or base. In a title also any other short name, but for sizes, variables and English
/// words.
bool may_stand_for_ring(std::string_view word, std::string_view after, Wording wording) {
  if (after.starts_with('[') || after.starts_with('.')) return false;
  if (is_among(word, "F|Z|FF|Fp|Fq|Zp|p|q|char|base|prime")) return true;
  const bool is_variable = (word[0] >= 'a' || word.size() == 1) && !after.empty() &&
                           (is_digit(after[0]) || is_one_of(after[0], "^_"));
  return wording == Wording::title && word.size() <= 2 && !is_variable &&
         !is_among(lower_case(word), "n|x|of|in|to|on|at|by|no|is|as");
}

/// Whether a ring's name starts with `word`. If so, removes the rest of it from `after`.
bool names_other_ring(std::string_view word, std::string_view& after, Wording wording) {
  const std::string lower = lower_case(word);
  if (is_among(word, "QQ|RR|CC|RDF|CDF|Rationals|RationalField") ||
      is_among(lower, "ternary|quaternary|quinary|trits|semiring") ||
      (is_among(lower, "rational|real|complex|integer") && take_phrase(after, "field|ring"))) {
    return true;
  }
  const bool is_call =
      after.starts_with('(') || (after.starts_with('<') && is_among(word, "ext|quo"));
  if (is_call && is_ring_constructor(word)) return !take_arguments_of_gf2(word, after);
  if (all_digits(word)) {
    return word != "2" &&
           take_phrase(after, "-ary|-element|field|element field|elementen|elementos|éléments");
  }
  if (lower == "over") {
    const bool names_one =
        starts_with_phrase(after, "Z|Q|R|C|\\mathbb|the integers|the rationals|the reals");
    return (names_one || wording == Wording::title) && announces_other(after, 5, true);
  }
  if (is_among(lower, "gf|zz|galois|integers|characteristic|modulo|modulus|residues") ||
      lower.ends_with("field") || lower.ends_with("mod") || lower == "ring" ||
      word.ends_with("Ring") || word == "ZmodnZ") {
    const bool is_open =
        word == "ZZ" || lower == "modulo" || (word[0] < 'a' && after.starts_with('('));
    return announces_other(after, 3, is_open);
  }
  if (!is_letter(word[0]) && word != "%") return false;
  // The first number of GL(4, 3) and M_4(3) is a size.
  const bool may_be_group = is_among(word, "GL|SL") || (wording == Wording::title && word[0] < 'a');
  const bool is_symbol = word == "%" || may_stand_for_ring(word, after, wording);
  const bool is_group = may_be_group && !may_stand_for_ring(word, after, Wording::code) &&
                        take_phrase(after, "(#,|_#(|_{#}(|#(");
  return (is_symbol || is_group) && announces_other(after, 0, false);
}

}  // namespace

bool take_binary_ring(std::string_view& text) {
  constexpr Patterns names =
      "GF(2)|galois.GF(2)|GF2|galois.GF2|GF(2,1)|GF(2^1)|FF(2)|FiniteField(2)|GaloisField(2)|"
      "Zmod(2)|ZmodnZ(2)|Integers(2)|IntegerModRing(2)|IntegerRing(2)|ZZ/2|F2";
  return take_phrase(text, names).has_value();
}

void check_ring(const PastedText& source, std::string_view text, Wording wording) {
  skip(text, "#%/\\ ");
  while (!text.empty()) {
    const std::string_view word = take_piece(text);
    std::string_view after = text.substr(0, 60);
    if (word.empty() || !names_other_ring(word, after, wording)) continue;
    take_phrase(after, "^#|^{#}");
    skip(after, ")]}");
    refuse_ring(source, {word.data(), after.data()}, wording);
  }
}

void refuse_ring(const PastedText& source, std::string_view text, Wording wording) {
  const char* place = wording == Wording::comment ? "comment" : "title";
  throw OtherRing(source.error_at(
      text, "{} may name another field, ring or modulus; only GF(2) is read{}", in_quotes(text),
      wording == Wording::code ? "" : fmt::format(". If it does not, delete this {}", place)));
}

}  // namespace matsq
