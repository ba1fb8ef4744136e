// matsq counts the matrices over GF(2) that are squares, by enumeration and by the formula of
// Victor S. Miller, "Counting Matrices That are Squares" (2016).
//
// Calls block until they are done, and report failure by throwing matsq::Error.
#pragma once

#include <matsq/bench.hpp>
#include <matsq/classes.hpp>
#include <matsq/core.hpp>
#include <matsq/count.hpp>
#include <matsq/formula.hpp>
#include <matsq/formula_steps.hpp>
#include <matsq/matrix.hpp>
#include <matsq/output.hpp>
#include <matsq/roots.hpp>
#include <matsq/selftest.hpp>
#include <matsq/stress.hpp>
#include <matsq/table.hpp>
