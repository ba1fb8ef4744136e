#include "formats/matrix/rings.hpp"

namespace matsq {
namespace {

constexpr std::size_t longest_name = 60;

/// A run of letters, a run of digits, or one other character.
std::string_view take_piece(std::string_view& text) {
  skip_blank_lines(text);
  std::string_view piece = take_while(text, is_letter);
  if (piece.empty()) piece = take_while(text, is_digit);
  if (!piece.empty()) return piece;
  piece = text.substr(0, 1);
  text.remove_prefix(piece.size());
  return piece;
}

std::string_view next_piece(std::string_view text) { return take_piece(text); }

/// Reads on from a name over words such as "of size" to a number, and says if that is not just 2.
bool is_followed_by_other_size(std::string_view& after) {
  std::string_view piece = take_piece(after);
  while ((piece.size() == 1 && is_one_of(piece[0], "([{}_/=:->$")) ||
         is_among(piece, {"of", "size", "order", "with", "in"})) {
    if (piece == "in") {  // Sage: "Finite Field in z2 of size 2^2"
      skip_blanks(after);
      take_while(after, is_word_character);
    }
    piece = take_piece(after);
  }
  if (!all_digits(piece)) return false;
  if (piece != "2") return true;
  const bool raised = take(after, "^") || take(after, "**") ||
                      (after.starts_with(',') && after.find(')') < 6 && take(after, ","));
  take(after, "{");
  return (raised && take_piece(after) != "1") || take(after, "\u00B2") || take(after, "\u2078");
}

/// As in Mod(a, 3) and GL(4, 3).
bool has_other_last_argument(std::string_view& after) {
  after = after.substr(0, after.find_first_of(")]"));
  const std::size_t comma = after.rfind(',');
  if (comma == std::string_view::npos) return is_followed_by_other_size(after);
  const std::string_view last = trim(after.substr(comma + 1));
  const bool is_list = after.find_first_of("[{(", 1) != std::string_view::npos;
  after.remove_prefix(after.size());
  return !is_list && all_digits(last) && last != "2";
}

bool names_other_ring(std::string_view before, std::string_view piece, std::string_view& after) {
  const std::string word = lower_case(piece);
  const bool is_call = after.starts_with('(') || after.starts_with('[');
  const std::string next = lower_case(next_piece(after));
  if (is_among(piece, {"QQ", "RR", "CC", "RDF", "CDF", "Rationals", "RationalField"})) return true;
  if (is_among(word, {"ternary", "quaternary"})) return true;
  if (is_among(word, {"rational", "real", "complex", "integer"}))
    return is_among(next, {"field", "ring"});
  if (piece == "ZZ" && next != "/") return true;
  if (is_call && is_among(word, {"mod", "gl", "sl"})) return has_other_last_argument(after);
  if (piece == "Z" && is_call) {
    if (after.starts_with("(2)")) return false;
    after.remove_prefix(std::min(after.find_first_of(")]\n"), after.size()));
    return true;
  }
  if (is_among(piece, {"Z", "F", "Q", "R", "C"})) {
    const bool as_ring = is_among(before, {"over", "mathbb", "bold", "mathbf"});
    if (piece != "Z" && piece != "F") return as_ring;
    if (as_ring && !is_among(next, {"_", "/", "}", "("}) && !all_digits(next)) return piece == "Z";
    return (as_ring || before == "in" || next == "/") && is_followed_by_other_size(after);
  }
  if (is_among(word, {"gf", "finitefield", "galoisfield", "zmod", "zmodnz", "integermodring"}) &&
      after.starts_with('(') && is_letter(after.size() > 1 ? after[1] : ' ')) {
    after.remove_prefix(std::min(after.find(')'), after.size()));
    return piece != "gf";  // a size that is not known, unless it is MATLAB's conversion
  }
  const bool takes_size =
      is_among(word, {"gf", "ff", "zz", "finitefield", "galoisfield", "field", "zmod", "zmodnz",
                      "integers", "integerring", "integermodring", "residuering", "mod", "pmod",
                      "bmod", "modulo", "modulus", "characteristic"}) ||
      (is_among(word, {"q", "p"}) && next == "=");
  if (piece == "%")
    return !before.empty() && after.starts_with(' ') && is_followed_by_other_size(after);
  return takes_size && !after.starts_with("([") && is_followed_by_other_size(after);
}

}  // namespace

bool is_binary_ring(std::string_view text) {
  if (text.size() > longest_name) return false;
  std::string name(text);
  std::erase(name, ' ');
  std::string_view rest = name;
  take(rest, "galois.");
  return is_among(rest, {"GF(2)", "GF2", "GF(2,1)", "GF(2^1)", "FF(2)", "FiniteField(2)",
                         "GaloisField(2)", "Zmod(2)", "ZmodnZ(2)", "Integers(2)",
                         "IntegerModRing(2)", "IntegerRing(2)", "ZZ/2", "F2"});
}

void check_ring(const PastedText& source, std::string_view text) {
  std::string before;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view piece = take_piece(rest);
    if (piece.empty() || piece.size() > longest_name) continue;
    std::string_view after = rest.substr(0, longest_name);
    if (names_other_ring(before, piece, after)) {
      take_while(after, [](char c) { return is_one_of(c, ")]}"); });
      refuse_ring(source, {piece.data(), after.data()});
    }
    if (is_letter(piece[0])) before = lower_case(piece);
  }
}

void refuse_ring(const PastedText& source, std::string_view text) {
  source.refuse_at(text, "{} names another field, ring or modulus; only GF(2) is read",
                   in_quotes(text));
}

}  // namespace matsq
