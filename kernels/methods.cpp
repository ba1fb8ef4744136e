#include "methods.hpp"

#include "cuda/survey.hpp"
#include "direct/direct.hpp"
#include "gray/gray.hpp"
#include "gray/plain_walk.hpp"
#include "opencl/survey.hpp"
#include "sliced/shape.hpp"
#include "sliced/sliced.hpp"

namespace matsq::kernels {
namespace {

int no_fixed_rows(int /*n*/) { return 0; }

constexpr Implementation corner_implementation{
    .cut = Cut::corners,
    .fixed_rows = no_fixed_rows,
    .grain = gray::corner_order::grain,
    .known_answers = gray::corner_order::known_answers,
    .on_cpu = gray::corner_order::on_cpu,
    .on_gpu = {gray::corner_order::on_cuda, gray::corner_order::on_opencl}};
constexpr Implementation plain_implementation{
    .cut = Cut::windows,
    .fixed_rows = no_fixed_rows,
    .known_answers = gray::plain_order::known_answers,
    .on_cpu = gray::plain_order::on_cpu,
    .on_gpu = {gray::plain_order::on_cuda, gray::plain_order::on_opencl}};
constexpr Implementation sliced_implementation{.cut = Cut::slices,
                                               .fixed_rows = sliced::default_fixed_rows,
                                               .grain = sliced::grain,
                                               .known_answers = sliced::known_answers,
                                               .sample = sliced::sample,
                                               .on_cpu = sliced::on_cpu,
                                               .on_gpu = {sliced::on_cuda}};
constexpr Implementation orbits_implementation{.cut = Cut::kinds,
                                               .fixed_rows = sliced::default_fixed_rows,
                                               .grain = sliced::grain,
                                               .known_answers = sliced::known_answers,
                                               .on_cpu = sliced::on_cpu,
                                               .on_gpu = {sliced::on_cuda}};
constexpr Implementation direct_implementation{.cut = Cut::windows,
                                               .fixed_rows = no_fixed_rows,
                                               .known_answers = direct::known_answers,
                                               .on_cpu = direct::on_cpu,
                                               .on_gpu = {direct::on_cuda}};

constexpr MethodEntry method_table[] = {
    {.name = "gray",
     .summary = "every matrix, by a Gray code",
     .reach = {.sizes = {gray::max_n, 0, 0}, .bitset_log = gray::max_n * gray::max_n},
     .implementation = &corner_implementation,
     .plain_implementation = &plain_implementation},
    {.name = "sliced",
     .summary = "every matrix, grouped by the last rows of its square",
     .reach = {.sizes = {max_size, 0, 0}},
     .implementation = &sliced_implementation,
     .default_to_n = 6},
    {.name = "orbits",
     .summary = "a part of the matrices, using symmetry",
     .reach = {.sizes = {max_size, 0, 0}},
     .implementation = &orbits_implementation,
     .default_to_n = max_size,
     .assumes = "conjugation symmetry",
     .result_form = ResultForm::kinds},
    {.name = "direct",
     .summary = "every matrix, for other powers, fields and rings",
     // 2^42 bits are 512 GiB, or 256 windows of 2 GiB.
     .reach = {.sizes = {6, 6, 6}, .bitset_log = 42, .q = 256, .any_power = true},
     .implementation = &direct_implementation,
     // So that the first release cannot take other powers for squares over GF(2).
     .format = 2},
    {.name = "graphs",
     .summary = "the other rings, using symmetry",
     .reach = {.sizes = {0, 6, 8}},
     .assumes = "symmetry under renumbering",
     .result_form = ResultForm::passes},
};

constexpr GpuBackend backend_table[api_count] = {
    {"cuda", "GPU", "multiprocessors", cuda::survey_gpus, cuda::usable_memory},
    {"opencl", "OpenCL device", "compute units", opencl::survey_gpus, opencl::usable_memory},
};

}  // namespace

std::span<const MethodEntry> methods() { return method_table; }

std::span<const GpuBackend> gpu_backends() { return backend_table; }

}  // namespace matsq::kernels
