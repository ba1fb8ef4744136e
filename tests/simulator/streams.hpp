// A simulation, for tests only. Work in a stream runs only when a call waits for it, so a missing
// wait gives a wrong result.
#pragma once

namespace matsq::simulator {

void finish_streams(int device);

}  // namespace matsq::simulator
