#pragma once

#include <matsq/classes.hpp>

#include "report/origin.hpp"

namespace matsq {

Json rows_of_each(const std::vector<Matrix>& matrices);
Json class_object(const ListedClass& listed);

}  // namespace matsq
