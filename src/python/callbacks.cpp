#include "python/callbacks.hpp"

#include <algorithm>

#include "python/interpreter.hpp"
#include "yevick/models/sizes.hpp"

namespace nb = nanobind;

namespace yevick::python {
namespace {

template <class... Arguments>
nb::object call_with_gil(nb::handle function, const char* format, Arguments... arguments) {
  PyObject* result =
      or_wait_for_exit([&] { return PyObject_CallFunction(function.ptr(), format, arguments...); });
  if (result == nullptr) throw nb::python_error();
  return nb::steal(result);
}

template <class... Numbers>
double call(nb::handle function, const char* format, Numbers... numbers) {
  const GilHeld held;
  return nb::cast<double>(call_with_gil(function, format, numbers...));
}

}  // namespace

void read(nb::handle given, Potential& field) {
  if (nb::isinstance<nb::str>(given)) {
    field = nb::cast<std::string>(given);
  } else if (nb::isinstance<nb::callable>(given)) {
    field = [given](double r) { return call(given, "d", r); };
  } else {
    auto [r, u] = nb::cast<std::pair<std::vector<double>, std::vector<double>>>(given);
    field = PotentialTable{std::move(r), std::move(u)};
  }
}

void read(nb::handle given, Closure& field) {
  if (nb::isinstance<nb::str>(given)) {
    field = nb::cast<std::string>(given);
  } else {
    field = [given](double r, double gamma) { return call(given, "dd", r, gamma); };
  }
}

void read(nb::handle given, Distribution& field) {
  field = models::distribution_named(nb::cast<std::string>(given));
}

void read(nb::handle given, std::map<SpeciesPair, Potential>& field) {
  for (const auto [pair, u] : nb::cast<nb::dict>(given))
    read(u, field[nb::cast<SpeciesPair>(pair)]);
}

Amplitude amplitude_from(nb::handle given) {
  if (!nb::isinstance<nb::callable>(given)) return nb::cast<Scatterer>(given);
  return [given](std::span<const double> q, double diameter) {
    const GilHeld held;
    const nb::bytes sent(q.data(), q.size_bytes());
    const auto received = nb::cast<nb::bytes>(call_with_gil(given, "Od", sent.ptr(), diameter));
    std::vector<double> values(received.size() / sizeof(double));
    std::copy_n(received.c_str(), values.size() * sizeof(double),
                reinterpret_cast<char*>(values.data()));
    return values;
  };
}

Progress progress_from(nb::handle given) {
  return [given](double done) {
    const GilHeld held;
    call_with_gil(given, "d", done);
  };
}

}  // namespace yevick::python
