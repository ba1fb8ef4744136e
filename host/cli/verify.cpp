#include <fmt/ranges.h>

#include "options.hpp"
#include "report.hpp"
#include "terminal.hpp"

namespace matsq::cli {
namespace {

struct VerifyOptions : RequestOptions {
  std::string sizes;
  bool by_class = false;
  bool json = false;
};

int run_verify(const VerifyOptions& options) {
  const std::size_t dots = options.sizes.find("..");
  const bool is_range = dots != std::string::npos;
  CountRequest request = options.request;
  request.n = parse_number<int>("n", options.sizes.substr(0, dots));
  const int last_n = is_range ? parse_number<int>("n", options.sizes.substr(dots + 2)) : request.n;
  // The check by class is not shared, so of several processes only the first does it.
  if (options.by_class && !options.no_mpi && !is_first_process()) return exit_done;
  join_launch(request, options.no_mpi || options.by_class);

  int status = exit_done;
  VerdictTable table(std::clamp(last_n, 1, 8), std::max<std::uint64_t>(request.q, 2));
  std::vector<std::string> objects;
  bool used_cpu = false;
  const auto show = [&](const Verdict& verdict) {
    if (options.json) {
      objects.push_back(to_json(verdict));
    } else {
      table.print_row(verdict);
    }
    status = std::max(status, judge(verdict));
    used_cpu = used_cpu || has_used_cpu(verdict.count) || verdict.other_method;
  };
  const auto show_by_class = [&](const ClassVerdict& verdict) {
    if (options.json) objects.push_back(to_json(verdict));
    if (!options.json && verdict.count.n > request.n) print_result("\n");
    status = std::max(status, judge(verdict, options.json));
    used_cpu = used_cpu || verdict.count.backend != name_of(Backend::cuda);
  };
  const auto print_objects = [&] {
    if (objects.empty()) return;
    print_result(is_range ? fmt::format("[\n{}\n]\n", fmt::join(objects, ",\n"))
                          : objects[0] + "\n");
  };
  const Observer observer = terminal_observer();
  try {
    if (options.by_class) {
      verify_range_by_class(request, last_n, show_by_class, observer);
    } else {
      verify_range(request, last_n, show, observer);
      table.print_notes();
    }
  } catch (const Error&) {
    print_objects();  // the sizes that were finished
    throw;
  }
  print_objects();
  note_unused_options(options, used_cpu);
  return status;
}

}  // namespace

Action define_verify(CLI::App& command) {
  const auto options = std::make_shared<VerifyOptions>();
  command.description("Count by brute force, and compare with the formula");
  command.add_option("N", options->sizes, "A size from 1 to 8, or a range A..B")->required();
  add_request_options(command, *options);
  command.add_flag("--by-class", options->by_class,
                   "Check the roots and the size of each conjugacy class instead");
  command.add_flag("--json", options->json, "Print the results as JSON");
  command.footer(methods_help() + R"(Examples:
  matsq verify 1..6
  matsq verify 1..6 --by-class
  matsq verify 5 --method gray --backend cuda
  matsq verify 1..4 --q 3 --power 2
  matsq verify 1..5 --ring boolean
  mpirun -n 4 matsq verify 8 --checkpoint a8.checkpoint)");
  return [options] { return run_verify(*options); };
}

}  // namespace matsq::cli
