// The text of a checkpoint. docs/formats.md describes it.
#pragma once

#include "enumerate/ledger.hpp"
#include "formats/json.hpp"

namespace matsq {

std::string checkpoint_text(const std::vector<Record>& records);

/// Throws Failure::bad_input for anything but an undamaged checkpoint.
std::vector<Record> parse_checkpoint(const Input& input);

Json range_json(Range range);
Range read_range(const JsonReader& object);
Json piece_json(const Piece& piece);

}  // namespace matsq
