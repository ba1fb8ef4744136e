#pragma once

#include "formats/pasted_text.hpp"

namespace matsq {

/// Finds the comments of the usual languages: after #, //, % or two backslashes, and in (* *) or
/// /* */. After a closing bracket // and % may be operators instead, and are then left.
void for_each_comment(const PastedText& source, bool is_latex,
                      const std::function<void(std::string_view)>& found);

}  // namespace matsq
