#include "plan/job.hpp"

#include <fmt/ranges.h>

#include "formats/text.hpp"
#include "sliced/shape.hpp"
#include "support/integers.hpp"
#include "support/machine.hpp"
#include "support/units.hpp"

namespace matsq {
namespace {

constexpr std::uint64_t max_audit_words = std::uint64_t{1} << 20;

void validate_resources(const CountRequest& request) {
  validate_threads(request.threads);
  validate_devices(request.backend, request.devices);
  if (request.memory_bytes == 0U) refuse("--memory must be more than 0");
  if (request.audit_words > max_audit_words) {
    refuse("an audit takes at most {} words, not {}", max_audit_words, request.audit_words);
  }
}

void validate_fixed_rows(const Job& job) {
  if (!job.fixed_rows) return;
  if (!entry_of(job.method).by_kinds) {
    refuse("--fixed-rows goes with --method {} only",
           names_of_methods(&kernels::MethodEntry::by_kinds));
  }
  const int least = std::max(0, job.n - kernels::max_slice_log / job.n);
  const int most = std::min(job.n, kernels::max_fixed_rows);
  if (*job.fixed_rows < least || *job.fixed_rows > most) {
    refuse("--fixed-rows must be from {} to {} for n = {}, not {}", least, most, job.n,
           *job.fixed_rows);
  }
}

bool takes_powers(const kernels::MethodEntry& method, std::uint64_t q, std::uint64_t power) {
  return method.any_power || (q == 2 && power == 2);
}

bool takes_order(const kernels::MethodEntry& method, std::optional<Order> order) {
  return !order || method.plain_walk != nullptr;
}

bool runs_on(const kernels::MethodEntry& method, Backend backend) {
  const std::optional<kernels::Api> api = api_of(backend);
  return backend == Backend::automatic || !api || method.runs_on(*api);
}

void validate_backend(const Job& job, Backend backend) {
  if (runs_on(entry_of(job.method), backend)) return;
  std::vector<std::string_view> others;
  for (const Backend other : info_of(job.method).backends) others.push_back(name_of(other));
  const std::string methods = names_of_methods([&](const auto& method) {
    return runs_on(method, backend) && job.n <= method.max_n_over(kernel_ring(job.ring)) &&
           takes_powers(method, job.q, job.power);
  });
  refuse("method {} does not run on --backend {}: use {}--backend {}", name_of(job.method),
         name_of(backend), methods.empty() ? "" : "--method " + methods + ", or ",
         fmt::join(others, " or "));
}

void validate_ring(const Job& job) {
  const auto reach = [&](const kernels::MethodEntry& method) {
    return method.max_n_over(kernel_ring(job.ring));
  };
  const std::string_view ring = name_of(job.ring);
  const kernels::MethodEntry& method = entry_of(job.method);
  if (job.q != 2 || job.power != 2)
    refuse("--ring {} counts squares of zeros and ones, and takes no other --q or --power", ring);
  if (reach(method) == 0) {
    refuse("method {} does not take --ring {}: use --method {}", method.name, ring,
           names_of_methods(reach));
  }
  if (job.n <= reach(method)) return;
  const std::string others =
      names_of_methods([&](const auto& other) { return job.n <= reach(other); });
  refuse("with --ring {}, method {} stops at n = {}; {}", ring, method.name, reach(method),
         others.empty() ? "no method goes further" : "use --method " + others);
}

/// A search by classes has no units to share or save.
void validate_whole_search(const CountRequest& request, const Job& job) {
  const char* option = job.shard.parts > 1           ? "--shard"
                       : !request.checkpoint.empty() ? "--checkpoint"
                       : !request.devices.empty()    ? "--devices"
                                                     : nullptr;
  if (option == nullptr) return;
  refuse("method {} does not take {}; --method {} does, up to n = {}", name_of(job.method), option,
         name_of(ring_method(false)),
         entry_of(ring_method(false)).max_n_over(kernel_ring(job.ring)));
}

/// Of those that suit the request: the first that is the default up to n, or else the first.
Method default_method(const CountRequest& request, int n, std::uint64_t power) {
  if (request.ring != Ring::field) return ring_method(true);
  return std::ranges::max(all_methods(), {}, [&](Method method) {
    const kernels::MethodEntry& entry = entry_of(method);
    return std::tuple(takes_powers(entry, request.q, power), takes_order(entry, request.order),
                      runs_on(entry, request.backend) && n <= entry.max_n, n <= entry.default_to_n);
  });
}

}  // namespace

Shard parse_shard(std::string_view text) {
  const std::vector<std::string_view> halves = split(text, '/');
  const std::optional<std::uint64_t> index = parse_unsigned(halves.front());
  const std::optional<std::uint64_t> parts = parse_unsigned(halves.back());
  if (halves.size() != 2 || !index || !parts || *index >= *parts) {
    refuse("a shard is I/PARTS with 0 <= I < PARTS < 2^64, such as 0/4; not {}", in_quotes(text));
  }
  return {*index, *parts};
}

std::string shard_text(Shard shard) { return fmt::format("{}/{}", shard.index, shard.parts); }

void validate_method(const Job& job) {
  const int n = job.n;
  const kernels::MethodEntry& method = entry_of(job.method);
  if (job.ring != Ring::field) return validate_ring(job);
  if (method.max_n == 0) refuse("method {} needs --ring boolean or --ring integer", method.name);
  characteristic(job.q);
  validate_power(job.power);
  if (!method.any_power && n > method.max_n) {
    refuse("method {} stops at n = {}: the bitset for n = {} takes {} and cannot fit; use {}",
           method.name, method.max_n, n, format_bytes(kernels::bitset_words(n) * 8),
           names_of_methods([&](const auto& other) { return other.max_n >= n; }));
  }
  if (!takes_powers(method, job.q, job.power)) {
    refuse("method {} counts squares over GF(2) only; use --method {}", method.name,
           names_of_methods(&kernels::MethodEntry::any_power));
  }
  if (job.q > method.max_q) refuse("enumeration takes q up to {}, not {}", method.max_q, job.q);
  if (matrix_count(n, job.q) > power(2, method.max_bitset_log)) {
    refuse("the bitset for n = {} over GF({}) cannot fit: it has {}^{} bits, and the limit is 2^{}",
           n, job.q, job.q, n * n, method.max_bitset_log);
  }
}

Job job_for(const CountRequest& request, int n) {
  if (n < 1 || n > kernels::max_size) {
    refuse("n must be from 1 to {}, not {}{}", kernels::max_size, n,
           n < 1 ? "" : ": a matrix has to fit 64 bits");
  }
  const std::uint64_t power = request.power.value_or(characteristic(request.q));
  const Method method = request.method.value_or(default_method(request, n, power));
  const Job job{n, method, request.shard, request.fixed_rows, request.q, power, request.ring};
  if (job.shard.index >= job.shard.parts) {
    refuse("there is no shard {}/{}: I must be less than PARTS", job.shard.index, job.shard.parts);
  }
  validate_method(job);
  if (request.audit_words > 0 && (job.q != 2 || job.ring != Ring::field))
    refuse("--audit works over GF(2) only");
  if (!takes_order(entry_of(method), request.order)) {
    refuse("--order goes with --method {} only",
           names_of_methods(&kernels::MethodEntry::plain_walk));
  }
  validate_backend(job, request.backend);
  if (entry_of(method).by_classes != nullptr) validate_whole_search(request, job);
  validate_fixed_rows(job);
  validate_resources(request);
  return job;
}

CountResult blank_result(const Job& job) {
  CountResult result;
  result.n = job.n;
  result.method = job.method;
  result.shard = job.shard;
  result.q = job.q;
  result.power = job.power;
  result.ring = job.ring;
  if (job.ring != Ring::field) result.tally.rejected = 0;
  return result;
}

Job job_of(const CountResult& result) {
  return {result.n, result.method, result.shard, {}, result.q, result.power, result.ring};
}

std::string describe(const Job& job) {
  std::string text = fmt::format("n = {}, {}", job.n, name_of(job.method));
  if (job.ring != Ring::field) {
    text += fmt::format(", {} squares", name_of(job.ring));
  } else if (entry_of(job.method).any_power) {
    text += fmt::format(", {} over GF({})", powers_in_words(job.power), job.q);
  }
  if (job.fixed_rows) text += fmt::format(", {} fixed rows", *job.fixed_rows);
  if (job.shard.parts > 1) text += fmt::format(", shard {}/{}", job.shard.index, job.shard.parts);
  return text;
}

}  // namespace matsq
