#include "enumerate/ledger.hpp"

#include <algorithm>

#include "enumerate/kinds.hpp"
#include "support/errors.hpp"
#include "support/integers.hpp"

namespace matsq {

void add_tally(Tally& sum, const Tally& term) {
  sum.matrices += term.matrices;
  sum.squares += term.squares;
  sum.invertible_squares += term.invertible_squares;
  if (term.digest) sum.digest = sum.digest.value_or(0) + *term.digest;
}

std::string common_backend(const std::set<std::string>& backends) {
  return backends.size() == 1 ? *backends.begin() : "mixed";
}

void check_matrices(int n, const Tally& tally) {
  if (tally.matrices == matrix_count(n)) return;
  fail(Failure::mismatch,
       "self-check failed: {} matrices were accounted for, not 2^{} = {}; the count is void",
       tally.matrices.get_str(), n * n, matrix_count(n).get_str());
}

Ledger::Ledger(const Plan& plan, Record& record) : plan_(plan), record_(record) {
  u64 next = plan.whole.begin;
  const auto lacks_up_to = [&](u64 end) {
    if (next < end) give_back({next, end});
    missing_ += end - next;
  };
  for (const Piece& piece : record.pieces) {
    lacks_up_to(piece.range.begin);
    next = piece.range.end;
  }
  lacks_up_to(plan.whole.end);
}

std::optional<Range> Ledger::claim(u64 size) {
  if (unclaimed_.empty()) return std::nullopt;
  const auto [begin, end] = *unclaimed_.begin();
  unclaimed_.erase(unclaimed_.begin());
  const u64 granule = plan_.granule();
  size = plan_.by_kinds() ? 1 : std::clamp<u64>(size, 1, end - begin);
  const u64 cut = std::min(end, (begin + size + granule - 1) / granule * granule);
  if (cut < end) give_back({cut, end});
  return Range{begin, cut};
}

void Ledger::complete(const Piece& piece) {
  missing_ -= piece.range.size();
  std::vector<Piece>& pieces = record_.pieces;
  const auto after = std::ranges::find_if(
      pieces, [&](const Piece& other) { return other.range.begin > piece.range.begin; });
  const auto position = static_cast<std::size_t>(after - pieces.begin());
  pieces.insert(after, piece);
  if (plan_.by_kinds()) return;  // kinds have different weights

  const auto join_to_previous = [&](std::size_t i) {
    if (i == 0 || i >= pieces.size() || pieces[i - 1].range.end != pieces[i].range.begin) return;
    pieces[i - 1].range.end = pieces[i].range.end;
    add_tally(pieces[i - 1].tally, pieces[i].tally);
    pieces.erase(pieces.begin() + static_cast<std::ptrdiff_t>(i));
  };
  join_to_previous(position + 1);
  join_to_previous(position);
}

double Ledger::fraction_done() const {
  double done = 0;
  for (const Piece& piece : record_.pieces) done += plan_.cost(piece.range);
  return finished() ? 1 : done / plan_.cost(plan_.whole);
}

CountResult Ledger::result() const {
  CountResult result;
  result.n = plan_.job.n;
  result.method = plan_.job.method;
  result.shard = plan_.job.shard;
  result.backend = common_backend(record_.backends);
  result.devices.assign(record_.devices.begin(), record_.devices.end());
  result.seconds = record_.seconds;
  if (plan_.by_kinds()) {
    result.kinds = plan_.kinds;
    result.kind_count = plan_.kind_count;
    result.plan = plan_.hash;
    for (const Piece& piece : record_.pieces)
      result.kinds.at(piece.range.begin).tally = piece.tally;
    result.tally = weighted_sum(result.kinds);
  } else {
    result.tally.digest = 0;
    for (const Piece& piece : record_.pieces) add_tally(result.tally, piece.tally);
  }
  if (result.shard.parts == 1) check_matrices(result.n, result.tally);
  return result;
}

Integer CountResult::visited() const {
  if (method != Method::orbits) return tally.matrices;
  Integer sum = 0;
  for (const Kind& kind : kinds) sum += kind.tally.matrices;
  return sum;
}

}  // namespace matsq
