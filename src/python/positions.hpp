// Binds what measures positions: yevick._core.ColumnReader and yevick._core.survey.
#pragma once

#include <nanobind/nanobind.h>

namespace yevick::python {

void bind_positions(nanobind::module_& module);

}  // namespace yevick::python
