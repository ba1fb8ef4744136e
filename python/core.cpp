// The native half of the Python package, over the public API alone. Results that matsq has JSON for
// cross as JSON, and python/matsq gives them their types.
#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <matsq/matsq.hpp>

#include "long_call.hpp"

namespace nb = nanobind;
using matsq::python::observed;

namespace {

/// In hexadecimal, because Python limits the length of decimal text.
nb::object to_python(const matsq::Integer& value) {
  return nb::steal(PyLong_FromString(value.get_str(16).c_str(), nullptr, 16));
}

template <class Choice>
Choice choice_named(const char* what, const std::string& name, const std::vector<Choice>& choices) {
  std::string names;
  for (const Choice choice : choices) {
    if (name == name_of(choice)) return choice;
    if (!names.empty()) names += ", ";
    names += name_of(choice);
  }
  throw matsq::Error(matsq::Failure::bad_input,
                     what + (" must be one of " + names) + "; not " + name);
}

template <class Choice>
nb::list names_of(const std::vector<Choice>& choices) {
  nb::list names;
  for (const Choice choice : choices) names.append(std::string(name_of(choice)));
  return names;
}

/// From a byte for each entry, row by row.
matsq::Matrix to_matrix(int size, const nb::bytes& entries) {
  matsq::Matrix matrix(size);
  if (entries.size() != static_cast<std::size_t>(size) * size) throw nb::value_error("not square");
  for (int i = 0; i < size * size; ++i) matrix.set(i / size, i % size, entries.c_str()[i] != 0);
  return matrix;
}

template <class Value>
void read(const nb::dict& arguments, const char* name, Value& target) {
  target = nb::cast<Value>(arguments[name]);
}

/// _counting.py has checked the arguments.
matsq::CountRequest request_from(const nb::dict& arguments) {
  const auto text = [&](const char* name) { return std::string(nb::str(arguments[name]).c_str()); };
  matsq::CountRequest request;
  read(arguments, "n", request.n);
  read(arguments, "q", request.q);
  read(arguments, "power", request.power);
  read(arguments, "threads", request.threads);
  read(arguments, "devices", request.devices);
  read(arguments, "memory", request.memory_bytes);
  read(arguments, "index", request.shard.index);
  read(arguments, "parts", request.shard.parts);
  read(arguments, "arguments", request.arguments);
  read(arguments, "checkpoint", request.checkpoint);
  if (!arguments["method"].is_none()) {
    request.method = choice_named("method", text("method"), matsq::all_methods());
  }
  if (!arguments["order"].is_none()) {
    request.order = choice_named("order", text("order"), matsq::all_orders());
  }
  request.ring = choice_named("ring", text("ring"), matsq::all_rings());
  request.backend = choice_named("backend", text("backend"), matsq::all_backends());
  return request;
}

std::uint64_t bitset_size(const nb::dict& arguments) {
  return matsq::bitset_size(request_from(arguments));
}

/// Nothing else knows of `bytes`, so it stays where it is while the GIL is released.
void fill_bitset(const nb::dict& arguments, nb::handle bytes, nb::handle listener) {
  matsq::CountRequest request = request_from(arguments);
  if (PyByteArray_Check(bytes.ptr()) == 0 || nb::len(bytes) != 8 * matsq::bitset_size(request)) {
    throw nb::value_error("not a bytearray of the bitset's size");
  }
  request.on_words = [start = PyByteArray_AsString(bytes.ptr())](std::uint64_t place, auto words) {
    std::memcpy(start + 8 * place, words.data(), words.size_bytes());
  };
  observed(listener, [&](const matsq::Observer& observer) { return count(request, observer); });
}

std::string enumerate(const nb::dict& arguments, bool with_formula, nb::handle listener) {
  const matsq::CountRequest request = request_from(arguments);
  return observed(listener, [&](const matsq::Observer& observer) {
    return with_formula ? to_json(verify(request, observer)) : to_json(count(request, observer));
  });
}

std::string stress(double seconds, const std::string& backend, std::vector<int> devices,
                   std::optional<int> threads, nb::handle listener) {
  const matsq::StressRequest request{seconds,
                                     choice_named("backend", backend, matsq::all_backends()),
                                     std::move(devices), threads};
  return observed(listener, [&](const matsq::Observer& observer) {
    return to_json(matsq::stress(request, observer));
  });
}

nb::list formula(int last, const std::string& family, std::uint64_t q,
                 std::optional<std::uint64_t> power, bool invertible, bool classes,
                 std::optional<int> threads, nb::handle listener) {
  const matsq::Sequence sequence{choice_named("family", family, matsq::all_families()), q,
                                 invertible, classes, power};
  const std::vector<matsq::Integer> terms =
      observed(listener, [&](const matsq::Observer& observer) {
        return matsq::formula(sequence, last, observer, threads);
      });
  nb::list list;
  for (const matsq::Integer& term : terms) list.append(to_python(term));
  return list;
}

std::string formula_steps(int n, std::uint64_t q, bool invertible, nb::handle listener) {
  return observed(listener, [&](const matsq::Observer& observer) {
    return to_json(matsq::formula_steps({.q = q, .invertible = invertible}, n, observer));
  });
}

std::optional<std::string> root(int size, const nb::bytes& entries, std::uint64_t power,
                                nb::handle listener) {
  const matsq::Matrix matrix = to_matrix(size, entries);
  return observed(listener, [&](const matsq::Observer& observer) {
    const matsq::Root found = find_root(matrix, power, observer);
    return found.root ? std::optional(to_text(*found.root)) : std::nullopt;
  });
}

nb::object count_roots(int size, const nb::bytes& entries, std::uint64_t power,
                       nb::handle listener) {
  const matsq::Matrix matrix = to_matrix(size, entries);
  return to_python(observed(listener, [&](const matsq::Observer& observer) {
    return matsq::count_roots(find_root(matrix, power, observer), observer);
  }));
}

std::string classify(int size, const nb::bytes& entries, std::uint64_t power, bool with_count,
                     nb::handle listener) {
  const matsq::Matrix matrix = to_matrix(size, entries);
  return observed(listener, [&](const matsq::Observer& observer) {
    const matsq::Root found = find_root(matrix, power, observer);
    return to_json(matrix, found,
                   with_count ? std::optional(matsq::count_roots(found, observer)) : std::nullopt);
  });
}

std::string classes(int n, bool invertible, std::uint64_t samples, std::uint64_t seed,
                    std::uint64_t pick, nb::handle listener) {
  const matsq::ClassRequest request{n, invertible, samples, seed, pick};
  return observed(listener, [&](const matsq::Observer& observer) {
    std::string text;
    write_classes_json(
        request, [&](std::string_view piece) { text += piece; }, observer);
    return text;
  });
}

std::string limits(int digits, nb::handle listener) {
  return observed(listener, [&](const matsq::Observer& observer) {
    return to_json(matsq::limits(digits, observer));
  });
}

/// The exit handlers of a driver that has hung may never return. One that is added this late runs
/// before them, and ends the process with the status that it was to have.
void pass_over_hung_driver() {
  if (!matsq::has_hung_device()) return;
  const auto end = [](int status, void* /*argument*/) {
    static_cast<void>(std::fflush(nullptr));
    std::_Exit(status);
  };
  on_exit(end, nullptr);
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const matsq::Error& error) {
    const char* name = "MachineError";
    if (error.failure() == matsq::Failure::bad_input) name = "InputError";
    if (error.failure() == matsq::Failure::mismatch) name = "MismatchError";
    const nb::object type = nb::module_::import_("matsq._errors").attr(name);
    PyErr_Format(type.ptr(), "%s", error.what());  // which replaces bytes that are not UTF-8
  }
}

}  // namespace

NB_MODULE(_core, module) {  // NOLINT: nanobind's macro
  nb::register_exception_translator(translate);
  Py_AtExit(pass_over_hung_driver);
  Py_AtExit(matsq::python::LongCall::wait_for_all);
  module.attr("version") = std::string(matsq::version());
  module.attr("methods") = names_of(matsq::all_methods());
  module.attr("backends") = names_of(matsq::all_backends());
  module.attr("rings") = names_of(matsq::all_rings());
  const auto any = nb::arg();
  const auto optional = nb::arg().none();
  module.def("enumerate", enumerate);
  module.def("formula", formula, any, any, any, optional, any, any, optional, any);
  module.def("formula_steps", formula_steps);
  module.def("stress", stress, any, any, any, optional, any);
  module.def("root", root);
  module.def("count_roots", count_roots);
  module.def("classify", classify);
  module.def("classes", classes);
  module.def("bitset_size", bitset_size);
  module.def("fill_bitset", fill_bitset);
  module.def("limits", limits);
}
