// All CUDA kernels are one translation unit, since CUB's headers are slow to parse. The simulator
// of the tests compiles this file too.
#include "bit_setting/kernels.cu"
#include "cuda/tally.cu"
#include "direct/kernels.cu"
#include "gray/cuda/corner_order.cu"
#include "gray/cuda/plain_order.cu"
#include "sliced/cuda/global.cu"
#include "sliced/cuda/shared.cu"
