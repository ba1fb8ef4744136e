// The CUDA kernels, as C++ for the host compiler.
#include "all_kernels.cu"
