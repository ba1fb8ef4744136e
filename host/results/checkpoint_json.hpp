// The text of a checkpoint. docs/formats.md describes it.
#pragma once

#include "formats/json.hpp"
#include "results/ledger.hpp"

namespace matsq {

std::string checkpoint_text(const std::vector<Ledger>& ledgers);

/// Throws Failure::bad_input for anything but an undamaged checkpoint.
std::vector<Ledger> parse_checkpoint(const Input& input);

Json range_json(Range range);
Range read_range(const JsonReader& object);
Json finished_json(const FinishedUnit& unit);

}  // namespace matsq
