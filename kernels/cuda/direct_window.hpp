#pragma once

#include "cuda/pipeline.hpp"

namespace matsq::kernels::cuda {

/// Walks and tallies one window of method direct.
Tally run_direct_window(Pipeline& pipeline, const UnitBits& unit, Control& control);

}  // namespace matsq::kernels::cuda
