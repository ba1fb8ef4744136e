// What may be passed over around a matrix.
#pragma once

#include <matsq/roots.hpp>

#include "formats/pasted_text.hpp"

namespace matsq {

/// The length of a start such as "int m[4][4] =", "M :=", "Out[3]:" or "%2 ="; 0 if there is none.
std::size_t label_length(std::string_view line);

/// Refuses a title or a command that may go on into the next line, or name another ring.
void check_title(const PastedText& source, std::string_view line, bool is_command);

/// Refuses a title that gives sizes, unless one of them is that of the matrix.
void check_stated_size(const PastedText& source, std::string_view title, const Matrix& matrix);

void check_comment(const PastedText& source, std::string_view comment);

/// Removes a name such as GF(2) or Integers(2).
bool take_binary_ring(std::string_view& text);

/// In a title any number that is tied to a symbol may be a modulus. Elsewhere it must be a ring's
/// symbol.
enum class Wording { code, comment, title };

/// Refuses if the text, which lies in the source, may name another.
void check_ring(const PastedText& source, std::string_view text, Wording wording = Wording::code);

[[noreturn]] void refuse_ring(const PastedText& source, std::string_view text,
                              Wording wording = Wording::code);

}  // namespace matsq
