// The resolved state, and its solver, as the Python package sees them.
#pragma once

#include <nanobind/nanobind.h>

namespace yevick::python {

void bind_model(nanobind::module_& module);

}  // namespace yevick::python
