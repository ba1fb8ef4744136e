// Options that several commands share.
#pragma once

#include <fmt/format.h>

#include <charconv>

#include "command.hpp"

namespace matsq::cli {

/// Decimal only, where CLI11 would take 010 for eight.
template <class Number>
Number parse_number(std::string_view what, std::string_view text) {
  Number value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc{} && end == text.data() + text.size()) return value;
  const bool too_large = error == std::errc::result_out_of_range;
  throw Error(Failure::bad_input,
              fmt::format("{} {}: \"{}\"", what,
                          too_large ? "is too large" : "must be a whole number", text));
}

template <class Number, class Target>
CLI::Option* add_number(CLI::App& command, const std::string& name, Target& target,
                        const std::string& help) {
  const auto store = [&target, name](const std::string& text) {
    target = parse_number<Number>(name, text);
  };
  return command.add_option_function<std::string>(name, store, help)->type_name("INT");
}

/// An option whose values are those of name_of(choice).
template <class Choice, class Target>
void add_choice(CLI::App& command, const std::string& name, Target& target,
                const std::vector<Choice>& choices, const std::string& help) {
  std::string names;
  for (const Choice choice : choices) {
    if (!names.empty()) names += '|';
    names += name_of(choice);
  }
  const auto store = [&target, name, choices, names](const std::string& text) {
    for (const Choice choice : choices) {
      if (text != name_of(choice)) continue;
      target = choice;
      return;
    }
    throw Error(Failure::bad_input, fmt::format("{} must be one of {}: \"{}\"", name, names, text));
  };
  command.add_option_function<std::string>(name, store, help)->type_name(names);
}

/// What `verify` and `count` are asked for.
struct RequestOptions {
  CountRequest request;
  bool no_mpi = false;
  bool has_seed = false;
};

bool has_used_cpu(const CountResult& result);

/// After the work, names the options that had no part in it.
void note_unused_options(const RequestOptions& options, bool used_cpu);

/// Joins the other processes of a launch, if there are any. Of those that share the count, only one
/// speaks from then on.
void join_launch(CountRequest& request, bool no_mpi);

/// Says of each of these options that was given that it has no effect.
void note_each_given(const CLI::App& command, const std::vector<std::string>& options,
                     std::string_view when);

/// A line for each method, for the footer of a help text.
std::string methods_help();

void add_backend_option(CLI::App& command, Backend& backend, const std::string& help);
void add_devices_option(CLI::App& command, std::vector<int>& devices);
/// --threads and --devices.
void add_device_options(CLI::App& command, std::vector<int>& devices, std::optional<int>& threads);
void add_duration(CLI::App& command, const std::string& name, double& seconds,
                  const std::string& help);
void add_memory_option(CLI::App& command, std::optional<std::uint64_t>& bytes);

/// --label names the run that is measured, or each of the stored runs that are shown.
void add_label_option(CLI::App& command, std::vector<std::string>& labels);
/// One label for each stored run, or for the measured one if there are none. An empty label stands
/// for none. Refuses any other number of labels.
std::vector<std::string> label_for_each(std::vector<std::string> labels,
                                        const std::vector<std::string>& stored_runs);

void add_plot_option(CLI::App& command, std::string& path, const std::string& help);
/// None without a path. Refuses a path that is one of the inputs, and standard output if that is to
/// hold JSON or CSV.
std::optional<OutputFile> claim_plot(const std::string& path, bool prints_data,
                                     const std::vector<std::string>& inputs = {});
void add_request_options(CLI::App& command, RequestOptions& options);
void add_sequence_options(CLI::App& command, Sequence& sequence);
void add_modulus_option(CLI::App& command, std::optional<std::uint64_t>& modulus,
                        const std::string& help);
/// Such as ", modulo 7"; empty without a modulus.
std::string modulus_suffix(std::optional<std::uint64_t> modulus);

}  // namespace matsq::cli
