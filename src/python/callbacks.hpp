// Converts states and scattering amplitudes from Python objects to the library's types.
//
// The result does not own a Python function that it wraps, so the Python object that holds the
// result must keep the function alive. The wrapper may only be called within the scope of a
// GilReleased.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "yevick/support/progress.hpp"
#include "yevick/yevick.hpp"

namespace yevick::python {

void read(nanobind::handle given, Potential& field);
void read(nanobind::handle given, Closure& field);
void read(nanobind::handle given, Distribution& field);
void read(nanobind::handle given, std::map<SpeciesPair, Potential>& field);

template <class Value>
void read(nanobind::handle given, Value& field) {
  field = nanobind::cast<Value>(given);
}

/// A State, or any struct that has `for_each_field`. What is missing or None keeps its default.
template <class Fields>
Fields fields_from(const nanobind::dict& given) {
  Fields fields;
  for_each_field(fields, [&](const char* name, auto& field) {
    if (given.contains(name) && !given[name].is_none()) read(nanobind::handle(given[name]), field);
  });
  return fields;
}

/// From a Scatterer, or a function that takes q as bytes, with a diameter, and returns bytes.
Amplitude amplitude_from(nanobind::handle given);

/// From a function of one number, whose result is ignored.
Progress progress_from(nanobind::handle given);

}  // namespace yevick::python
