#include "common/plain.hpp"

#include "gray/gray.hpp"

namespace matsq::kernels {

std::vector<KnownAnswer> gray::known_answers(Shape /*shape*/, const Powers& /*powers*/) {
  return {{whole_unit({quick_size}), tally_every_square}};
}

}  // namespace matsq::kernels
