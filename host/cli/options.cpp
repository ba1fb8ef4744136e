#include "options.hpp"

#include <fmt/ranges.h>

#include <cctype>
#include <filesystem>

#include "terminal.hpp"

namespace matsq::cli {
namespace {

constexpr std::uint64_t default_audit_words = 256;
constexpr const char* power_help = "Count E-th powers. Default: the characteristic of the field";

/// Such as 512M, 1.5GiB or 4096. The units are powers of 1024.
std::uint64_t parse_size(const std::string& text) {
  double size = 0;
  const char* const end = text.data() + text.size();
  const auto parsed = std::from_chars(text.data(), end, size, std::chars_format::fixed);
  std::string unit;
  for (const char c : std::string_view(parsed.ptr, end)) {
    if (c != ' ') unit += static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
  }
  for (const std::string prefix : {"", "K", "M", "G", "T"}) {
    const bool named = unit == prefix || unit == prefix + "B" || unit == prefix + "IB";
    if (parsed.ec == std::errc{} && named && size >= 0 && size < 1e19) {
      return static_cast<std::uint64_t>(size);
    }
    size *= 1024;
  }
  throw Error(Failure::bad_input,
              fmt::format("--memory takes a size such as 512M or 6G: \"{}\"", text));
}

/// 0 for what is no unit.
int seconds_in(std::string_view unit) {
  if (unit.size() > 2 && unit.ends_with('s')) unit.remove_suffix(1);
  for (const auto& [names, seconds] : {std::pair(std::array{"s", "sec", "second"}, 1),
                                       {{"m", "min", "minute"}, 60},
                                       {{"h", "hr", "hour"}, 3600},
                                       {{"d", "day", "day"}, 86400}}) {
    if (std::ranges::count(names, unit) > 0) return seconds;
  }
  return 0;
}

/// Such as 90, 30s, 1.5h, 1h30m or "10 minutes"; in seconds.
double parse_duration(const std::string& option, const std::string& text) {
  std::istringstream parts(text);
  const auto take = [&](const auto& test) {
    std::string run;
    for (parts >> std::ws; test(parts.peek());) run += static_cast<char>(std::tolower(parts.get()));
    return run;
  };
  double total = 0;
  for (int larger = INT_MAX;;) {
    const std::string number = take([](int c) { return std::isdigit(c) != 0 || c == '.'; });
    const std::string name = take([](int c) { return std::isalpha(c) != 0; });
    const int unit = name.empty() && larger == INT_MAX ? 1 : seconds_in(name);
    double count = 0;
    const char* const end = number.data() + number.size();
    const auto parsed = std::from_chars(number.data(), end, count);
    if (parsed.ec != std::errc{} || parsed.ptr != end || count >= 1e9 || unit == 0 ||
        unit >= larger) {
      break;
    }
    total += count * unit;
    larger = unit;
    if ((parts >> std::ws).eof()) return total;
  }
  throw Error(Failure::bad_input,
              fmt::format("{} takes a time such as 30s, 10m or 1h30m: \"{}\"", option, text));
}

std::vector<int> parse_devices(std::string_view text) {
  std::vector<int> devices;
  if (text == "all") return devices;
  for (std::size_t comma = 0; comma != std::string_view::npos; text.remove_prefix(comma + 1)) {
    comma = text.find(',');
    devices.push_back(parse_number<int>("each of --devices", text.substr(0, comma)));
  }
  return devices;
}

std::string default_methods_help() {
  std::vector<std::string> defaults;
  for (const Method method : all_methods()) {
    const MethodInfo info = info_of(method);
    if (info.default_to_n > 0) {
      defaults.push_back(fmt::format("{} to n = {}", name_of(method), info.default_to_n));
    }
    if (info.any_power) defaults.push_back(fmt::format("{} for other Q and E", name_of(method)));
    if (info.default_to_n == 0 && !info.assumes.empty()) {
      defaults.push_back(fmt::format("{} with --ring", name_of(method)));
    }
  }
  return fmt::format("Default: {}", fmt::join(defaults, ", "));
}

}  // namespace

std::string methods_help() {
  std::string text = "Methods:\n";
  for (const Method method : all_methods()) {
    const MethodInfo info = info_of(method);
    std::vector<std::string_view> backends(info.backends.size());
    std::ranges::transform(info.backends, backends.begin(), [](Backend b) { return name_of(b); });
    text += fmt::format("  {:8}{}; n <= {}; on {}\n", name_of(method), info.summary, info.max_n,
                        fmt::join(backends, ", "));
  }
  return text + "\n";
}

void join_launch(CountRequest& request, bool no_mpi) {
  request.arguments = command_line();
  if (!no_mpi) request.cluster = join_cluster_for(request);
  if (!reports_result(request)) keep_silent();
}

bool has_used_cpu(const CountResult& result) {
  return result.backend != name_of(Backend::cuda) && result.backend != name_of(Backend::opencl);
}

void note_unused_options(const RequestOptions& options, bool used_cpu) {
  const CountRequest& request = options.request;
  if (options.has_seed && request.audit_words == 0) note_no_effect("--seed", "without --audit");
  if (request.threads && !used_cpu) note_no_effect("--threads", "on a count by CUDA or OpenCL");
}

void note_each_given(const CLI::App& command, const std::vector<std::string>& options,
                     std::string_view when) {
  for (const std::string& option : options) {
    if (command.count(option) > 0) note_no_effect(option, when);
  }
}

void add_backend_option(CLI::App& command, Backend& backend, const std::string& help) {
  add_choice<Backend>(command, "--backend", backend, all_backends(), help);
}

void add_devices_option(CLI::App& command, std::vector<int>& devices) {
  const auto store = [&](const std::string& text) { devices = parse_devices(text); };
  command.add_option_function<std::string>("--devices", store, "GPUs to use. Default: all")
      ->type_name("0,1");
}

void add_device_options(CLI::App& command, std::vector<int>& devices, std::optional<int>& threads) {
  add_number<int>(command, "--threads", threads, "CPU threads. Default: all cores");
  add_devices_option(command, devices);
}

void add_duration(CLI::App& command, const std::string& name, double& seconds,
                  const std::string& help) {
  const auto store = [&seconds, name](const std::vector<std::string>& words) {
    // A time may have several words, and the parser would join those of two options.
    const auto is_this_option = [&](const std::string& word) {
      return word == name || word.starts_with(name + '=');
    };
    if (std::ranges::count_if(command_line(), is_this_option) > 1) {
      throw Error(Failure::bad_input, fmt::format("give {} only once", name));
    }
    seconds = parse_duration(name, fmt::format("{}", fmt::join(words, " ")));
  };
  command.add_option_function<std::vector<std::string>>(name, store, help)->type_name("TIME");
}

void add_memory_option(CLI::App& command, std::optional<std::uint64_t>& bytes) {
  const auto store = [&bytes](const std::string& text) { bytes = parse_size(text); };
  command
      .add_option_function<std::string>("--memory", store,
                                        "The most memory to use on each device, such as 6G")
      ->type_name("SIZE");
}

void add_label_option(CLI::App& command, std::vector<std::string>& labels) {
  command
      .add_option("--label", labels, "A name for the run in charts; with --show, one for each file")
      ->type_name("TEXT");
}

std::vector<std::string> label_for_each(std::vector<std::string> labels,
                                        const std::vector<std::string>& stored_runs) {
  const std::size_t runs = std::max<std::size_t>(stored_runs.size(), 1);
  if (!labels.empty() && labels.size() != runs) {
    throw Error(Failure::bad_input,
                fmt::format("--label takes one text for each report, so {} and not {}; put a "
                            "label that has spaces in quotes",
                            runs, labels.size()));
  }
  labels.resize(runs);
  return labels;
}

void add_plot_option(CLI::App& command, std::string& path, const std::string& help) {
  const auto store = [&path](const std::string& text) {
    std::string ending = std::filesystem::path(text).extension();
    std::ranges::transform(ending, ending.begin(), [](unsigned char c) { return std::tolower(c); });
    for (const char* other : {".png", ".jpg", ".jpeg", ".pdf", ".gif", ".eps", ".bmp", ".webp"}) {
      if (ending != other) continue;
      throw Error(Failure::bad_input,
                  fmt::format("--plot writes SVG, not {}: name a file such as plot.svg", other));
    }
    path = text;
  };
  command.add_option_function<std::string>("--plot", store, help)->type_name("FILE.svg");
}

std::optional<OutputFile> claim_plot(const std::string& path, bool prints_data,
                                     const std::vector<std::string>& inputs) {
  if (path.empty()) return std::nullopt;
  for (const std::string& input : inputs) {
    std::error_code error;
    if (!std::filesystem::equivalent(path, input == "-" ? "/dev/stdin" : input, error)) continue;
    throw Error(Failure::bad_input,
                fmt::format("{} is an input, and would be replaced: name another file", path));
  }
  const OutputFile plot(path, {.on_progress = {}, .on_notice = print_message, .cancelled = {}});
  if (prints_data && plot.is_standard_output() && path != "/dev/null") {
    throw Error(Failure::bad_input,
                "the chart cannot share standard output with --json or --csv: give --plot a file");
  }
  return plot;
}

void add_request_options(CLI::App& command, RequestOptions& options) {
  CountRequest& request = options.request;
  const auto add_text = [&](const char* name, const char* type, const char* help, auto store) {
    command.add_option_function<std::string>(name, store, help)->type_name(type);
  };
  add_choice<Method>(command, "--method", request.method, all_methods(), default_methods_help());
  add_choice<Order>(command, "--order", request.order, all_orders(),
                    "For gray: corner (default) stays in cache; plain is the simplest");
  add_number<std::uint64_t>(command, "--q", request.q,
                            "The size of the field, up to 256. Default: 2");
  add_number<std::uint64_t>(command, "--power", request.power, power_help);
  add_choice<Ring>(command, "--ring", request.ring, all_rings(),
                   "In boolean, 1 + 1 = 1; in integer, 1 + 1 = 2. Default: field");
  add_backend_option(command, request.backend, "Default: a GPU if one works, otherwise the CPU");
  add_device_options(command, request.devices, request.threads);
  add_memory_option(command, request.memory_bytes);
  add_text("--checkpoint", "FILE", "Save finished work here, and resume from it",
           [&](const std::string& text) {
             if (text.empty()) throw Error(Failure::bad_input, "--checkpoint needs a file name");
             request.checkpoint = text;
           });
  add_number<int>(command, "--fixed-rows", request.fixed_rows,
                  "For orbits: how many rows all matrices of a slice share. Default: the fastest");
  command.add_flag_callback(
      "--audit", [&] { request.audit_words = default_audit_words; },
      "Check a sample of the bits by testing those matrices for a root");
  add_number<std::uint64_t>(command, "--audit-words", request.audit_words,
                            "Audit this many words of 64 matrices. --audit takes 256");
  add_number<std::uint64_t>(command, "--seed", request.audit_seed,
                            "The seed for the audit. Default: 1")
      ->each([&options](const std::string& /*text*/) { options.has_seed = true; });
  command.add_flag("--no-mpi", options.no_mpi, "Work alone, even under mpirun or srun");
}

void add_sequence_options(CLI::App& command, Sequence& sequence) {
  command.add_flag("--gl", sequence.invertible, "Only invertible matrices");
  command.add_flag("--classes", sequence.classes, "Conjugacy classes instead of matrices");
  add_choice(command, "--family", sequence.family, all_families(), "Default: powers");
  add_number<std::uint64_t>(command, "--q", sequence.q, "The size of the field. Default: 2");
  add_number<std::uint64_t>(command, "--power", sequence.power, power_help);
}

void add_modulus_option(CLI::App& command, std::optional<std::uint64_t>& modulus,
                        const std::string& help) {
  const auto store = [&modulus](const std::string& text) {
    modulus = parse_number<std::uint64_t>("--mod", text);
    validate_modulus(*modulus);
  };
  command.add_option_function<std::string>("--mod", store, help)->type_name("P");
}

std::string modulus_suffix(std::optional<std::uint64_t> modulus) {
  return modulus ? fmt::format(", modulo {}", *modulus) : "";
}

}  // namespace matsq::cli
