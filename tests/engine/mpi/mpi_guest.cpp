// A program with an MPI of its own, whose cluster outlives MPI_Finalize.
// tests/cli/mpi.bats runs it.
#include <mpi.h>

#include <iostream>
#include <matsq/matsq.hpp>

namespace {

template <class Call>
void print_refusal(const Call& call) {
  try {
    call();
  } catch (const matsq::Error& error) {
    std::cout << std::string("refused: ") + error.what() + "\n";
  }
}

}  // namespace

// With an argument, matsq is the one to start MPI.
int main(int argc, char** argv) {
  if (argc == 1) MPI_Init(&argc, &argv);
  matsq::CountRequest request;
  request.n = 4;
  request.backend = matsq::Backend::cpu;
  request.cluster = matsq::join_cluster();
  const matsq::Integer squares = matsq::count(request).tally.squares;
  MPI_Finalize();

  if (matsq::reports_result(request)) std::cout << "squares " + squares.get_str() + "\n";
  print_refusal([&] { matsq::count(request); });
  print_refusal([] { matsq::join_cluster(); });
}
