#include "formats/matrix/wrappers.hpp"

#include "formats/text.hpp"

namespace matsq {
namespace {

std::string_view without_module(std::string_view name) {
  for (const char* module :
       {"np.", "numpy.", "jnp.", "galois.", "sympy.", "sp.", "torch.", "pd.", "flint."}) {
    if (take(name, module)) break;
  }
  return name;
}

}  // namespace

std::optional<Wrapper> find_wrapper(std::string_view name) {
  name = without_module(name);
  if (is_among(name, {"matrix", "Matrix", "ImmutableMatrix", "ImmutableDenseMatrix",
                      "MutableDenseMatrix", "DomainMatrix", "MatrixSpace", "KMatrixSpace",
                      "matrix_space", "MatrixAlgebra", "MatrixRing", "Mat", "Partition"})) {
    return Wrapper{Meaning::size, Meaning::size};
  }
  if (is_among(name, {"GL", "SL"})) return Wrapper{Meaning::size_then_modulus, Meaning::none};
  if (is_among(name, {"GF", "FiniteField"})) return Wrapper{Meaning::modulus, Meaning::none};
  if (is_among(name, {"Mod", "mod"})) return Wrapper{Meaning::none, Meaning::modulus};
  if (name == "nmod_mat") return Wrapper{Meaning::size, Meaning::modulus};
  if (name == "gf") return Wrapper{Meaning::none, Meaning::degree};
  if (is_entry_type(name) ||
      is_among(name, {"array", "asarray", "Array", "mat", "tensor", "DataFrame", "GF2", "c",
                      "BitMatrix", "BitArray", "SparseArray", "MatrixForm", "TableForm", "Display",
                      "PrintArray", "Print", "print", "disp", "show"})) {
    return Wrapper{Meaning::none, Meaning::none};
  }
  return std::nullopt;
}

bool is_entry_type(std::string_view name) {
  name = without_module(name);
  const std::string type = lower_case(take_while(name, is_letter));
  take_while(name, is_digit);
  take(name, "_");
  return name.empty() && is_among(type, {"bool", "logical", "int", "uint", "long", "float",
                                         "double", "object", "byte", "ubyte"});
}

}  // namespace matsq
