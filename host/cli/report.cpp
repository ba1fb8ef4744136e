#include "report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "command.hpp"
#include "terminal.hpp"

namespace matsq::cli {
namespace {

/// The words and numbers of a verdict's two rows.
struct Comparison {
  struct Row {
    const char* name;
    std::string found;
    std::string expected;
    const char* outcome;
  };

  explicit Comparison(const Verdict& verdict) {
    const auto row = [](const char* name, const Integer& found, const Integer& expected) {
      return Row{name, found.get_str(), expected.get_str(),
                 found == expected ? "agreed" : "MISMATCH"};
    };
    const Tally& tally = verdict.count.tally;
    if (const std::optional<CountResult>& other = verdict.other_method) {
      found_by = name_of(verdict.count.method);
      expected_by = name_of(other->method);
      first = row("squares", tally.squares, other->tally.squares);
      second = row("matrices", tally.matrices, other->tally.matrices);
    } else {
      first = row("a(n)", tally.squares, verdict.formula_squares);
      second = row("b(n)", tally.invertible_squares, verdict.formula_invertible_squares);
    }
  }

  std::size_t name_width() const { return std::string_view(second.name).size(); }

  std::string_view found_by = "enumerated";
  std::string_view expected_by = "formula";
  Row first{};
  Row second{};
};

}  // namespace

std::string one_line(const Matrix& matrix) {
  std::string text = to_text(matrix);
  text.pop_back();
  std::ranges::replace(text, '\n', ';');
  return text;
}

std::string digest_text(const Tally& tally) {
  return tally.digest ? fmt::format("{:016x}", *tally.digest) : "-";
}

std::string devices_text(const std::vector<std::string>& devices) {
  constexpr std::size_t most_listed = 4;
  if (devices.size() <= most_listed) return fmt::format("{}", fmt::join(devices, ", "));
  return fmt::format("{} and {} more", devices[0], devices.size() - 1);
}

std::string rate_text(const CountResult& result) {
  return result.seconds > 0 ? fmt::format("{:.2e}", result.visited().get_d() / result.seconds)
                            : "-";
}

std::string subject_text(const CountResult& result) {
  if (result.ring != Ring::field) {
    return fmt::format("These count the matrices A of zeros and ones{}, and their squares.\n",
                       result.ring == Ring::boolean ? " with 1 + 1 = 1"
                                                    : " whose square over the integers is one too");
  }
  if (!info_of(result.method).any_power) return {};
  return fmt::format("These count the matrices A^{} over GF({}), and the invertible ones.\n",
                     result.power, result.q);
}

std::string assumption_text(const CountResult& result) {
  const MethodInfo method = info_of(result.method);
  if (method.assumes.empty()) return {};
  const std::string within =
      result.passes > 0
          ? fmt::format("{} pass{}", result.passes, result.passes == 1 ? "" : "es")
          : fmt::format("{} of {} kinds of slices", result.kinds.size(), result.kind_count);
  return fmt::format(
      "n = {}: method {} assumes {} and nothing else. It visited {} matrices in {}.\n", result.n,
      name_of(result.method), method.assumes, result.visited().get_str(), within);
}

VerdictTable::VerdictTable(int last_n, std::uint64_t q, std::string digest_heading)
    : width_(std::max(10, static_cast<int>(last_n * last_n * 0.3 * std::log2(q)))),
      digest_heading_(std::move(digest_heading)) {}

void VerdictTable::print_wide_row(const Verdict& verdict) const {
  const Comparison rows(verdict);
  const auto line = [&](const auto&... cells) {
    return fmt::format("{2}  {3:{1}}  {4:>{0}}  {5:>{0}}  {6:8}  {7:16}  {8:>8}  {9:>10}  {10}\n",
                       width_ + 1, rows.name_width(), cells...);
  };
  if (!has_heading_) {
    print_result(line("n", "", rows.found_by, rows.expected_by, "result", digest_heading_, "time",
                      "matrices/s", "method, device"));
  }
  const CountResult& count = verdict.count;
  print_result(line(count.n, rows.first.name, rows.first.found, rows.first.expected,
                    rows.first.outcome, digest_text(count.tally), format_duration(count.seconds),
                    rate_text(count),
                    fmt::format("{}, {}", name_of(count.method), devices_text(count.devices))));
  print_result(fmt::format("   {1}  {2:>{0}}  {3:>{0}}  {4}\n", width_ + 1, rows.second.name,
                           rows.second.found, rows.second.expected, rows.second.outcome));
}

void VerdictTable::print_narrow_row(const Verdict& verdict) {
  const Comparison rows(verdict);
  const auto line = [&](const auto&... cells) {
    return fmt::format("{2:1}  {3:{1}}  {4:>{0}}  {5:>{0}}  {6:6}  {7}\n", width_ + 1,
                       rows.name_width(), cells...);
  };
  const CountResult& count = verdict.count;
  const std::string worker =
      fmt::format("{} on {}\n", name_of(count.method), devices_text(count.devices));
  if (worker != worker_) print_result(wrapped(worker));
  worker_ = worker;
  if (!has_heading_) {
    print_result(line("n", "", rows.found_by, rows.expected_by, "result",
                      digest_heading_ == "digest" ? "digest; time" : digest_heading_));
  }
  const auto print = [&](const auto& n, const Comparison::Row& row, const std::string& remark) {
    print_result(line(n, row.name, row.found, row.expected, row.outcome, remark));
  };
  print(count.n, rows.first, digest_text(count.tally));
  print("", rows.second, fmt::format("{} {}/s", format_duration(count.seconds), rate_text(count)));
}

void VerdictTable::print_row(const Verdict& verdict) {
  if (results_are_shown()) {
    print_narrow_row(verdict);
  } else {
    print_wide_row(verdict);
  }
  const CountResult& count = verdict.count;
  if (notes_.find(subject_text(count)) == std::string::npos) notes_ += subject_text(count);
  has_heading_ = true;
  notes_ += assumption_text(count);
  if (verdict.other_method) notes_ += assumption_text(*verdict.other_method);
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
  if (verdict.other_method) {
    print_message(
        fmt::format("the two methods differ at n = {}. Run both with `--backend cpu` on another "
                    "machine, to see which one changes",
                    count.n));
    return exit_mismatch;
  }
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
