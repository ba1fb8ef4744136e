#include "command.hpp"
#include "report.hpp"
#include "terminal.hpp"

namespace matsq::cli {
namespace {

struct MergeOptions {
  std::vector<std::string> files;
  bool json = false;
};

int run_merge(const MergeOptions& options) {
  std::vector<Input> results(options.files.size());
  std::ranges::transform(options.files, results.begin(), read_input);
  Verdict verdict = merge(results);
  verdict.count.arguments = command_line();
  if (options.json) {
    print_result(to_json(verdict) + "\n");
  } else {
    VerdictTable table(verdict.count.n, verdict.count.q, "unchecked digest");
    table.print_row(verdict);
    table.print_notes();
    print_result(
        verdict.count.tally.digest
            ? "Only the counts were compared. The digest is the sum of those in the files.\n"
            : "Only the counts were compared.\n");
  }
  return judge(verdict);
}

}  // namespace

Action define_merge(CLI::App& command) {
  const auto options = std::make_shared<MergeOptions>();
  command.description("Add up the JSON results of shards, and compare with the formula");
  command.add_option("FILE", options->files, "One result of `count --json` for each shard")
      ->required();
  command.add_flag("--json", options->json, "Print the sum as JSON");
  command.footer(R"(Example:
  matsq merge shard-*.json)");
  return [options] { return run_merge(*options); };
}

}  // namespace matsq::cli
