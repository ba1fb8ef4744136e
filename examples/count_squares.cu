// Counts the n x n matrices over GF(2) that are squares, for n up to 6, by squaring every matrix.
// This is matsq's plainest method in one file. It needs only nvcc, whose toolkit includes CUB:
//
//   nvcc -O3 -o count count_squares.cu
//   ./count 2     prints 10, since 10 of the 16 matrices are squares
//
// A matrix is one 64-bit word, with entry (i, j) in bit i*n + j. A set of matrices is then a set of
// numbers below 2^(n*n), which we keep as a bitset in the GPU's memory. At n = 6 that takes 8 GiB.
//
// 1. The matrices are cut into blocks of up to 512 that differ only in their lowest bits.
// 2. Each thread squares the first matrix of one block. It reaches the others by a Gray code, which
//    flips one entry at a time, and updates the square with a few shifts. It sets the bit of each
//    square that it meets.
// 3. A second kernel counts the bits that are set.
//
// The update is from section 2 of Victor S. Miller, "Counting Matrices That are Squares" (2016).
#include <cuda_runtime.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cub/block/block_reduce.cuh>

namespace {

using Matrix = unsigned long long;
using Count = unsigned long long;

constexpr int threads_per_thread_block = 256;
constexpr int most_walked_bits = 9;

/// Ends the program if a CUDA call has failed.
void check(cudaError_t status, const char* what) {
  if (status == cudaSuccess) return;
  std::fprintf(stderr, "%s failed: %s\n", what, cudaGetErrorString(status));
  std::exit(EXIT_FAILURE);
}

/// Row i of a matrix, moved to row 0.
__device__ Matrix row_of(int n, Matrix a, int i) { return (a >> (i * n)) & ((1U << n) - 1); }

/// The matrix whose column 0 is all ones. With a >> j, this mask gives column j, moved to column 0.
__device__ Matrix column_mask(int n) {
  Matrix mask = 0;
  for (int i = 0; i < n; ++i) mask |= Matrix{1} << (i * n);
  return mask;
}

/// By the definition: row i of A^2 is the sum of those rows j of A for which entry (i, j) is 1.
__device__ Matrix square_of(int n, Matrix a) {
  Matrix square = 0;
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) {
      if ((a >> (i * n + j)) & 1) square ^= row_of(n, a, j) << (i * n);
    }
  }
  return square;
}

/// Many threads may find squares in one word, so the OR must be atomic.
__device__ void set_bit(unsigned* bitset, Matrix square) {
  atomicOr(&bitset[square / 32], 1U << (square % 32));
}

/// Each thread walks one block of 2^walked_bits matrices, from first_block up to end_block.
__global__ void mark_squares(int n, int walked_bits, Count first_block, Count end_block,
                             unsigned* bitset) {
  const Count block = first_block + blockIdx.x * blockDim.x + threadIdx.x;
  if (block >= end_block) return;

  const Matrix first_column = column_mask(n);
  Matrix a = block << walked_bits;
  Matrix square = square_of(n, a);
  set_bit(bitset, square);
  for (int step = 1; step < 1 << walked_bits; ++step) {
    // At step s, a Gray code flips bit k of the matrix, where k is the position of the lowest set
    // bit of s. This reaches each matrix of the block once.
    const int entry = __ffs(step) - 1;
    const int i = entry / n;
    const int j = entry % n;
    // Let E have its only 1 at (i, j). Then (A + E)^2 = A^2 + EA + AE + E^2. Here EA has row j of
    // A in row i, AE has column i of A in column j, and E^2 is E if i = j and otherwise 0.
    const Matrix e = Matrix{1} << entry;
    square ^= row_of(n, a, j) << (i * n);
    square ^= ((a >> i) & first_column) << j;
    if (i == j) square ^= e;
    a ^= e;
    set_bit(bitset, square);
  }
}

/// Adds the number of set bits to `total`.
__global__ void count_bits(const unsigned* bitset, Count words, Count* total) {
  const Count threads = gridDim.x * blockDim.x;
  Count own = 0;
  for (Count i = blockIdx.x * blockDim.x + threadIdx.x; i < words; i += threads) {
    own += __popc(bitset[i]);
  }
  using Reduce = cub::BlockReduce<Count, threads_per_thread_block>;
  __shared__ Reduce::TempStorage storage;
  const Count of_thread_block = Reduce(storage).Sum(own);
  if (threadIdx.x == 0) atomicAdd(total, of_thread_block);
}

unsigned thread_blocks_for(Count threads) {
  return (threads + threads_per_thread_block - 1) / threads_per_thread_block;
}

Count count_squares(int n) {
  const Count matrices = Count{1} << (n * n);
  const Count words = (matrices + 31) / 32;
  unsigned* bitset = nullptr;
  Count* total = nullptr;
  check(cudaMalloc(&bitset, words * sizeof(unsigned)), "allocating the bitset");
  check(cudaMalloc(&total, sizeof(Count)), "allocating the total");
  check(cudaMemset(bitset, 0, words * sizeof(unsigned)), "clearing the bitset");
  check(cudaMemset(total, 0, sizeof(Count)), "clearing the total");

  // Launches are kept short, because a GPU that drives a display aborts long ones.
  constexpr Count threads_per_launch = 1 << 17;
  const int walked_bits = std::min(n * n, most_walked_bits);
  const Count blocks = matrices >> walked_bits;
  for (Count first = 0; first < blocks; first += threads_per_launch) {
    const Count end = std::min(first + threads_per_launch, blocks);
    const unsigned grid = thread_blocks_for(end - first);
    mark_squares<<<grid, threads_per_thread_block>>>(n, walked_bits, first, end, bitset);
    check(cudaGetLastError(), "launching mark_squares");
  }
  const unsigned grid = thread_blocks_for(std::min(words, threads_per_launch));
  count_bits<<<grid, threads_per_thread_block>>>(bitset, words, total);
  check(cudaGetLastError(), "launching count_bits");

  // The copy waits for the kernels, and reports any error that they met.
  Count squares = 0;
  check(cudaMemcpy(&squares, total, sizeof(Count), cudaMemcpyDeviceToHost), "running the kernels");
  check(cudaFree(bitset), "freeing the bitset");
  check(cudaFree(total), "freeing the total");
  return squares;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2 || argv[1][0] < '1' || argv[1][0] > '6' || argv[1][1] != '\0') {
    std::fprintf(stderr, "usage: count N, where N is from 1 to 6\n");
    return EXIT_FAILURE;
  }
  std::printf("%llu\n", count_squares(argv[1][0] - '0'));
}
