#include "engine/plan/choices.hpp"

#include <set>

#include "support/errors.hpp"

namespace matsq {
namespace {

constexpr int first_gpu_backend = static_cast<int>(Backend::cuda);

template <class Choice>
std::vector<Choice> first_choices(std::size_t count) {
  std::vector<Choice> choices(count);
  for (std::size_t i = 0; i < count; ++i) choices[i] = static_cast<Choice>(i);
  return choices;
}

}  // namespace

std::vector<Method> all_methods() { return first_choices<Method>(kernels::methods().size()); }

std::vector<Backend> all_backends() {
  return first_choices<Backend>(first_gpu_backend + kernels::api_count);
}

std::vector<Order> all_orders() { return {Order::corner, Order::plain}; }

std::vector<Ring> all_rings() { return {Ring::field, Ring::boolean, Ring::integer}; }

const kernels::MethodEntry& entry_of(Method method) {
  const auto index = static_cast<std::size_t>(method);
  if (index >= kernels::methods().size()) refuse("unknown method");
  return kernels::methods()[index];
}

const kernels::Implementation& implementation_of(Method method, std::optional<Order> order) {
  const kernels::MethodEntry& entry = entry_of(method);
  return *(order == Order::plain ? entry.plain_implementation : entry.implementation);
}

std::optional<kernels::Api> api_of(Backend backend) {
  if (backend == Backend::cpu) return std::nullopt;
  const int index =
      backend == Backend::automatic ? 0 : static_cast<int>(backend) - first_gpu_backend;
  if (index < 0 || index >= kernels::api_count) refuse("unknown back end");
  return static_cast<kernels::Api>(index);
}

Backend backend_of(kernels::Api api) {
  return static_cast<Backend>(first_gpu_backend + static_cast<int>(api));
}

std::string_view name_of(Method method) { return entry_of(method).name; }

std::string_view name_of(Backend backend) {
  if (backend == Backend::automatic) return "auto";
  const std::optional<kernels::Api> api = api_of(backend);
  return api ? kernels::gpu_backend(*api).name : "cpu";
}

std::string_view name_of(Order order) { return order == Order::plain ? "plain" : "corner"; }

std::string_view name_of(Ring ring) {
  constexpr std::array names{"field", "boolean", "integer"};
  if (static_cast<std::size_t>(ring) >= names.size()) refuse("unknown ring");
  return names.at(static_cast<std::size_t>(ring));
}

MethodInfo info_of(Method method) {
  const kernels::MethodEntry& entry = entry_of(method);
  MethodInfo info{entry.summary,      std::ranges::max(entry.reach.sizes),
                  entry.default_to_n, entry.reach.any_power,
                  entry.assumes,      {Backend::cpu}};
  for (const kernels::Api api : first_choices<kernels::Api>(kernels::api_count)) {
    if (entry.runs_on(api)) info.backends.push_back(backend_of(api));
  }
  return info;
}

void validate_devices(Backend backend, const std::vector<int>& devices) {
  const std::set<int> distinct(devices.begin(), devices.end());
  if (distinct.size() != devices.size()) refuse("--devices names a GPU twice");
  if (!distinct.empty() && *distinct.begin() < 0) refuse("--devices takes GPU numbers from 0 on");
  if (!distinct.empty() && backend == Backend::cpu) {
    refuse("--devices chooses GPUs, so it does not go with --backend cpu");
  }
}

}  // namespace matsq
