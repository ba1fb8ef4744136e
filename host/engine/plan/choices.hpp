// The public names of methods and back ends, beside their entries in the tables.
#pragma once

#include <matsq/count.hpp>

#include "methods.hpp"

namespace matsq {

const kernels::MethodEntry& entry_of(Method method);

/// Only a method that has two orders may be given one.
const kernels::Implementation& implementation_of(Method method, std::optional<Order> order = {});

inline kernels::ResultForm form_of(const CountResult& result) {
  return entry_of(result.method).result_form;
}

inline kernels::Ring kernel_ring(Ring ring) { return static_cast<kernels::Ring>(ring); }

/// For `automatic`, the default one. None for the CPU.
std::optional<kernels::Api> api_of(Backend backend);
Backend backend_of(kernels::Api api);

/// Refuses numbers that are wrong on any machine.
void validate_devices(Backend backend, const std::vector<int>& devices);

}  // namespace matsq
