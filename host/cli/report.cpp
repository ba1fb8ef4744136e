#include "report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "command.hpp"
#include "terminal.hpp"

namespace matsq::cli {
namespace {

const char* outcome(const Integer& a, const Integer& b) { return a == b ? "agreed" : "MISMATCH"; }

}  // namespace

std::string digest_text(const Tally& tally) {
  return tally.digest ? fmt::format("{:016x}", *tally.digest) : "-";
}

std::string devices_text(const CountResult& result) {
  constexpr std::size_t most_listed = 4;
  if (result.devices.size() <= most_listed)
    return fmt::format("{}", fmt::join(result.devices, ", "));
  return fmt::format("{} and {} more", result.devices[0], result.devices.size() - 1);
}

std::string rate_text(const CountResult& result) {
  return result.seconds > 0 ? fmt::format("{:.2e}", result.visited().get_d() / result.seconds)
                            : "-";
}

std::string assumption_text(const CountResult& result) {
  const MethodInfo method = info_of(result.method);
  if (method.any_power) {
    return fmt::format("These count the matrices A^{} over GF({}), and the invertible ones.\n",
                       result.power, result.q);
  }
  if (method.assumes.empty()) return {};
  return fmt::format(
      "n = {}: method {} assumes {} and nothing else. It visited {} matrices "
      "in {} of {} kinds of slices.\n",
      result.n, name_of(result.method), method.assumes, result.visited().get_str(),
      result.kinds.size(), result.kind_count);
}

VerdictTable::VerdictTable(int last_n, std::uint64_t q)
    : width_(std::max(10, static_cast<int>(last_n * last_n * 0.3 * std::log2(q)))) {}

void VerdictTable::print_wide_row(const Verdict& verdict) const {
  const auto line = [&](const auto&... cells) {
    return fmt::format("{1}  {2:4}  {3:>{0}}  {4:>{0}}  {5:8}  {6:16}  {7:>8}  {8:>10}  {9}\n",
                       width_ + 1, cells...);
  };
  if (!has_heading_) {
    print_result(line("n", "", "enumerated", "formula", "result", "digest", "time", "matrices/s",
                      "method, device"));
  }
  const CountResult& count = verdict.count;
  const Tally& tally = count.tally;
  print_result(line(count.n, "a(n)", tally.squares.get_str(), verdict.formula_squares.get_str(),
                    outcome(tally.squares, verdict.formula_squares), digest_text(tally),
                    format_duration(count.seconds), rate_text(count),
                    fmt::format("{}, {}", name_of(count.method), devices_text(count))));
  print_result(fmt::format("   b(n)  {1:>{0}}  {2:>{0}}  {3}\n", width_ + 1,
                           tally.invertible_squares.get_str(),
                           verdict.formula_invertible_squares.get_str(),
                           outcome(tally.invertible_squares, verdict.formula_invertible_squares)));
}

void VerdictTable::print_narrow_row(const Verdict& verdict) {
  const auto line = [&](const auto&... cells) {
    return fmt::format("{1:1}  {2:4}  {3:>{0}}  {4:>{0}}  {5:6}  {6}\n", width_ + 1, cells...);
  };
  const CountResult& count = verdict.count;
  const std::string worker = fmt::format("{} on {}\n", name_of(count.method), devices_text(count));
  if (worker != worker_) print_result(wrapped(worker_ = worker));
  if (!has_heading_) print_result(line("n", "", "enumerated", "formula", "result", "digest; time"));
  const auto row = [&](const auto& n, const char* name, const Integer& found,
                       const Integer& expected, const std::string& remark) {
    print_result(
        line(n, name, found.get_str(), expected.get_str(), outcome(found, expected), remark));
  };
  row(count.n, "a(n)", count.tally.squares, verdict.formula_squares, digest_text(count.tally));
  row("", "b(n)", count.tally.invertible_squares, verdict.formula_invertible_squares,
      fmt::format("{} {}/s", format_duration(count.seconds), rate_text(count)));
}

void VerdictTable::print_row(const Verdict& verdict) {
  results_are_shown() ? print_narrow_row(verdict) : print_wide_row(verdict);
  has_heading_ = true;
  const CountResult& count = verdict.count;
  if (!notes_.ends_with(assumption_text(count))) notes_ += assumption_text(count);
  if (count.audited_matrices > 0) {
    notes_ +=
        fmt::format("n = {}: {} matrices passed the audit.\n", count.n, count.audited_matrices);
  }
}

void VerdictTable::print_notes() const {
  print_result(results_are_shown() ? wrapped(notes_) : notes_);
}

int judge(const Verdict& verdict) {
  if (verdict.agreed()) return exit_done;
  const CountResult& count = verdict.count;
  const std::string again =
      info_of(count.method).any_power
          ? fmt::format("matsq count {} --q {} --power {}", count.n, count.q, count.power)
          : fmt::format("matsq count {} --method {}", count.n, name_of(count.method));
  print_message(fmt::format("mismatch at n = {}. To narrow it down:", count.n));
  print_message(
      fmt::format("1. run `{} --shard I/16` for each I here and with `--backend cpu` on "
                  "another machine, and compare the tallies",
                  again));
  print_message(
      "2. split a shard that differs: the halves of I/P are 2I/2P and (2I+1)/2P, or with "
      "orbits I/2P and (I+P)/2P");
  print_message("3. add `--audit` to a small shard to get a matrix whose bit is wrong");
  return exit_mismatch;
}

}  // namespace matsq::cli
