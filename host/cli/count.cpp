#include "options.hpp"
#include "report.hpp"
#include "terminal.hpp"

namespace matsq::cli {
namespace {

struct CountOptions : RequestOptions {
  std::string shard = "0/1";
  std::optional<std::string> bitset;
  bool json = false;
};

std::string count_text(const CountResult& result) {
  std::string text;
  const auto add = [&](const char* name, const auto& value) {
    text += fmt::format("{:20}{}\n", name, value);
  };
  add("n", result.n);
  add("method", name_of(result.method));
  if (result.ring != Ring::field) {
    add("ring", name_of(result.ring));
  } else if (info_of(result.method).any_power) {
    add("q", result.q);
    add("power", result.power);
  }
  add("shard", fmt::format("{}/{}", result.shard.index, result.shard.parts));
  add("matrices", result.tally.matrices.get_str());
  add("squares", result.tally.squares.get_str());
  if (result.tally.rejected) {
    add("rejected", result.tally.rejected->get_str());
  } else {
    add("invertible_squares", result.tally.invertible_squares.get_str());
  }
  add("digest", digest_text(result.tally));
  if (result.audited_matrices > 0) add("audited_matrices", result.audited_matrices);
  add("device", devices_text(result.devices));
  add("time", format_duration(result.seconds));
  add("matrices/s", rate_text(result));
  return text + subject_text(result) + assumption_text(result);
}

int run_count(const CountOptions& options) {
  CountRequest request = options.request;
  request.shard = parse_shard(options.shard);
  join_launch(request, options.no_mpi);
  const auto print = [&](const CountResult& result) {
    print_result(options.json ? to_json(result) + "\n" : count_text(result));
    note_unused_options(options, has_used_cpu(result));
  };
  try {
    print(options.bitset ? count_into_file(request, *options.bitset, terminal_observer())
                         : count(request, terminal_observer()));
  } catch (const UnsavedCount& unsaved) {
    print(unsaved.result());
    throw;
  }
  return exit_done;
}

}  // namespace

Action define_count(CLI::App& command) {
  const auto options = std::make_shared<CountOptions>();
  command.description("Count by brute force, without the formula");
  add_number<int>(command, "N", options->request.n, "A size from 1 to 8")->required();
  add_request_options(command, *options);
  command.add_option("--shard", options->shard, "Count only part I of PARTS, where I starts at 0")
      ->type_name("I/PARTS");
  command
      .add_option("--bitset", options->bitset,
                  "Also write the set of squares, with one bit for each matrix")
      ->type_name("FILE");
  command.add_flag("--json", options->json, "Print the result as JSON, which matsq merge reads");
  command.footer(methods_help() + R"(Examples:
  matsq count 5 --audit
  matsq count 6 --shard 3/8 --json > shard-3.json
  matsq count 5 --bitset squares-5.bin
  matsq count 7 --ring integer
  matsq count 7 --method sliced --shard 5555555/16777216)");
  return [options] { return run_count(*options); };
}

}  // namespace matsq::cli
