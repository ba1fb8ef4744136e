#include "engine/plan/tallies.hpp"

namespace matsq {

void add_tally(Tally& sum, const Tally& term) {
  sum.matrices += term.matrices;
  sum.squares += term.squares;
  sum.invertible_squares += term.invertible_squares;
  if (term.digest) sum.digest = sum.digest.value_or(0) + *term.digest;
  if (term.rejected) sum.rejected = sum.rejected.value_or(0) + *term.rejected;
}

void write_tally(Json& object, const Tally& tally) {
  object["matrices"] = tally.matrices.get_str();
  object["squares"] = tally.squares.get_str();
  if (tally.rejected) {
    object["rejected"] = tally.rejected->get_str();
  } else {
    object["invertible_squares"] = tally.invertible_squares.get_str();
  }
  object["digest"] = tally.digest ? Json(hex_text(*tally.digest)) : Json();
}

Tally read_tally(const JsonReader& object) {
  Tally tally{object.decimal("matrices"), object.decimal("squares"), 0, {}};
  if (object.has("rejected")) {
    tally.rejected = object.decimal("rejected");
  } else {
    tally.invertible_squares = object.decimal("invertible_squares");
  }
  if (object.has("digest")) tally.digest = object.hex("digest");
  return tally;
}

}  // namespace matsq
