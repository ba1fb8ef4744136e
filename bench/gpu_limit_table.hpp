#pragma once

namespace matsq::benchmark {

/// 32 KiB, the slice of n = 6. A table of this size is kept in shared memory, one for each block.
constexpr int shared_table_log = 18;

}  // namespace matsq::benchmark
