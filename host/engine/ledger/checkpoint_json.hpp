// The text of a checkpoint. docs/reference/output.md describes it.
#pragma once

#include "engine/ledger/ledger.hpp"
#include "report/json.hpp"

namespace matsq {

std::string checkpoint_text(const std::vector<Ledger>& ledgers);

/// Throws Failure::bad_input for anything but an undamaged checkpoint.
std::vector<Ledger> parse_checkpoint(const Input& input);

// For messages between ranks too.
Json unit_json(const Unit& unit);
Unit read_unit(const JsonReader& object);
Json finished_json(const FinishedUnit& finished);
FinishedUnit read_finished(const JsonReader& object);

}  // namespace matsq
