#include "engine/plan/request.hpp"

#include <fmt/ranges.h>

#include "sliced/shape.hpp"
#include "support/integers.hpp"
#include "support/machine.hpp"
#include "support/units.hpp"

namespace matsq {
namespace {

using kernels::MethodEntry;

constexpr std::uint64_t max_audit_words = std::uint64_t{1} << 20;

/// What is wrong whatever the method.
void validate_options(const CountRequest& request, const Job& job) {
  if (job.n < 1 || job.n > kernels::max_size) {
    refuse("n must be from 1 to {}, not {}{}", kernels::max_size, job.n,
           job.n < 1 ? "" : ": a matrix has to fit 64 bits");
  }
  if (job.shard.index >= job.shard.parts) {
    refuse("there is no shard {}: I must be less than PARTS", shard_text(job.shard));
  }
  if (job.ring != Ring::field && (job.q != 2 || job.power != 2)) {
    refuse("--ring {} counts squares of zeros and ones, and takes no other --q or --power",
           name_of(job.ring));
  }
  validate_power(job.power);
  validate_threads(request.threads);
  validate_devices(request.backend, request.devices);
  if (request.memory_bytes == 0U) refuse("--memory must be more than 0");
  if (request.audit_words > 0 && (job.q != 2 || job.ring != Ring::field)) {
    refuse("--audit works over GF(2) only");
  }
  if (request.audit_words > max_audit_words) {
    refuse("an audit takes at most {} words, not {}", max_audit_words, request.audit_words);
  }
}

bool takes_powers(const MethodEntry& method, const Job& job) {
  return method.reach.any_power || (job.q == 2 && job.power == 2);
}

bool runs_on(const MethodEntry& method, Backend backend) {
  const std::optional<kernels::Api> api = api_of(backend);
  return backend == Backend::automatic || !api || method.runs_on(*api);
}

/// Of those that suit the request: the first that is the default up to n, or else the first.
Method default_method(const CountRequest& request, const Job& job) {
  if (job.ring != Ring::field) return Method::graphs;
  return std::ranges::max(all_methods(), {}, [&](Method method) {
    const MethodEntry& entry = entry_of(method);
    return std::tuple(takes_powers(entry, job),
                      !request.order || entry.plain_implementation != nullptr,
                      runs_on(entry, request.backend) && job.n <= entry.reach.sizes[0],
                      job.n <= entry.default_to_n);
  });
}

/// What keeps a method from the job, in words that follow its name. Empty if nothing does.
std::string obstacle(const MethodEntry& method, const CountRequest& request, const Job& job) {
  const kernels::Reach& reach = method.reach;
  const int largest = reach.size_in(kernel_ring(job.ring));
  if (job.ring != Ring::field) {
    if (largest == 0) return fmt::format("does not take --ring {}", name_of(job.ring));
    if (job.n > largest) {
      return fmt::format("stops at n = {} with --ring {}", largest, name_of(job.ring));
    }
  }
  if (largest == 0) return "needs --ring boolean or --ring integer";
  if (!takes_powers(method, job)) return "counts squares over GF(2) only";
  if (job.q > reach.q) return fmt::format("takes q up to {}, not {}", reach.q, job.q);
  if (matrix_count(job.n, job.q) > power(2, reach.bitset_log)) {
    return fmt::format(
        "cannot fit the bitset for n = {}, which has {}^{} bits{}; its limit is 2^{}", job.n, job.q,
        job.n * job.n, job.q == 2 ? ", or " + format_bytes(8 * kernels::bitset_words(job.n)) : "",
        reach.bitset_log);
  }
  const bool has_units = method.implementation != nullptr;
  for (const auto& [option, is_given, is_taken] :
       {std::tuple("--order", request.order.has_value(), method.plain_implementation != nullptr),
        {"--fixed-rows", job.fixed_rows.has_value(),
         has_units && method.implementation->cut == kernels::Cut::kinds},
        {"--shard", job.shard.parts > 1, has_units},
        {"--checkpoint", !request.checkpoint.empty(), has_units},
        {"--devices", !request.devices.empty(), has_units}}) {
    if (is_given && !is_taken) return fmt::format("does not take {}", option);
  }
  return runs_on(method, request.backend)
             ? ""
             : fmt::format("does not run on --backend {}", name_of(request.backend));
}

/// The methods and back ends with which the request would do, if any.
std::string remedies(CountRequest request, const Job& job) {
  std::vector<std::string_view> methods;
  for (const MethodEntry& method : kernels::methods()) {
    if (obstacle(method, request, job).empty()) methods.emplace_back(method.name);
  }
  std::vector<std::string_view> backends;
  for (const Backend backend : info_of(job.method).backends) {
    request.backend = backend;
    if (obstacle(entry_of(job.method), request, job).empty()) backends.push_back(name_of(backend));
  }
  std::vector<std::string> options;
  if (!methods.empty()) options.push_back(fmt::format("--method {}", fmt::join(methods, " or ")));
  if (!backends.empty()) {
    options.push_back(fmt::format("--backend {}", fmt::join(backends, " or ")));
  }
  return options.empty() ? "" : fmt::format(": use {}", fmt::join(options, ", or "));
}

}  // namespace

Job job_for(const CountRequest& request, int n) {
  Job job{n,
          {},
          request.shard,
          request.fixed_rows,
          request.q,
          exponent_over(request.q, request.power),
          request.ring};
  validate_options(request, job);
  job.method = request.method.value_or(default_method(request, job));
  const std::string cause = obstacle(entry_of(job.method), request, job);
  if (!cause.empty()) refuse("method {} {}{}", name_of(job.method), cause, remedies(request, job));

  const int least = std::max(0, n - kernels::sliced::max_slice_log / n);
  const int most = std::min(n, kernels::sliced::max_fixed_rows);
  if (job.fixed_rows && (*job.fixed_rows < least || *job.fixed_rows > most)) {
    refuse("--fixed-rows must be from {} to {} for n = {}, not {}", least, most, n,
           *job.fixed_rows);
  }
  return job;
}

}  // namespace matsq
