// Flat NumPy arrays, as the bindings take and return them.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <memory>
#include <vector>

#include "python/interpreter.hpp"

namespace yevick::python {

template <class Value>
using InputOf =
    nanobind::ndarray<const Value, nanobind::ndim<1>, nanobind::c_contig, nanobind::device::cpu>;
using Input = InputOf<double>;
using Output = nanobind::ndarray<nanobind::numpy, double, nanobind::ndim<1>>;

/// Hands the values to NumPy without copying them.
inline Output array_of(std::vector<double> values) {
  using Values = std::vector<double>;
  Values* const kept = std::make_unique<Values>(std::move(values)).release();
  const nanobind::capsule owner(kept, [](void* p) noexcept { delete static_cast<Values*>(p); });
  return Output(kept->data(), {kept->size()}, owner);
}

/// Computes the values with the GIL released.
template <class Compute>
Output array_without_gil(Compute compute) {
  return array_of([&] {
    const GilReleased released;
    return compute();
  }());
}

}  // namespace yevick::python
