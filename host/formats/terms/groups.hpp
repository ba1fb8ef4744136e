// Cuts free text into groups of numbers: those of a line, of an inner bracket, or of "a(3) = 260".
#pragma once

#include "formats/pasted_text.hpp"

namespace matsq {

struct NumberGroup {
  std::vector<std::string_view> fields;  ///< not empty, and not yet known to be numbers
  bool is_pair = false;                  ///< by its notation
  bool continues = false;                ///< it ends in a comma, or the next line goes on with it
  bool is_cut_short = false;             ///< three dots follow
};

/// Notes titles in the source, and refuses what is neither they nor numbers.
std::vector<NumberGroup> number_groups(PastedText& source);

}  // namespace matsq
