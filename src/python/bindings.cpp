// The extension module yevick._core, which binds the C++ API with nanobind. It takes and returns
// flat arrays; the Python package around it restores their shapes and issues the warnings. Start
// reading at NB_MODULE, at the end of this file.
#include <nanobind/nanobind.h>
#include <nanobind/stl/string_view.h>

#include "python/arrays.hpp"
#include "python/callbacks.hpp"
#include "python/interpreter.hpp"
#include "python/model.hpp"
#include "python/positions.hpp"
#include "python/simulation.hpp"
#include "yevick/catalogue/embedded.hpp"
#include "yevick/closures/real_discs.hpp"
#include "yevick/fluid/internals.hpp"
#include "yevick/fluid/warnings.hpp"
#include "yevick/numerics/radial_kernel.hpp"
#include "yevick/reading/numbers.hpp"
#include "yevick/reading/tokenizer.hpp"
#include "yevick/yevick.hpp"

namespace nb = nanobind;

namespace yevick {
namespace {

using python::array_without_gil;
using python::Input;
using python::Output;
using Values = std::vector<double>;
using GilReleased = nb::call_guard<python::GilReleased>;

auto on_arrays(Values (Fluid::*function)(std::span<const double>) const) {
  return [function](const Fluid& fluid, const Input& x) {
    return array_without_gil([&] { return (fluid.*function)({x.data(), x.size()}); });
  };
}

auto with_scatterer(Values (Fluid::*function)(std::span<const double>, const Amplitude&,
                                              ScatteringGeometry) const) {
  return
      [function](const Fluid& fluid, const Input& q, nb::handle scatterer, double size, double qz) {
        const Amplitude amplitude = python::amplitude_from(scatterer);
        return array_without_gil([&] {
          return (fluid.*function)({q.data(), q.size()}, amplitude, {size, qz});
        });
      };
}

// The changes of g at r, followed by those of S at q, if the table (at, du) is added to u.
Output response(const Fluid& fluid, const Input& at, const Input& du, const Input& r,
                const Input& q) {
  return array_without_gil([&] {
    const PotentialTable change{{at.data(), at.data() + at.size()},
                                {du.data(), du.data() + du.size()}};
    auto [values, s] =
        Internals::response(fluid, change, {r.data(), r.size()}, {q.data(), q.size()});
    values.insert(values.end(), s.begin(), s.end());
    return values;
  });
}

void bind_fluid(nb::module_& module) {
  nb::enum_<Scatterer>(module, "Scatterer")
      .value("disc", Scatterer::disc)
      .value("sphere", Scatterer::sphere)
      .value("point", Scatterer::point);
  nb::class_<Fluid>(module, "Fluid")
      .def_prop_ro("species", &Fluid::species)
      .def_prop_ro("density", &Fluid::density)
      .def_prop_ro("packing_fraction", &Fluid::packing_fraction)
      .def_prop_ro("z_virial", &Fluid::z_virial)
      .def_prop_ro("z_compressibility", &Fluid::z_compressibility, GilReleased())
      .def_prop_ro("pressure", &Fluid::pressure)
      .def_prop_ro("chemical_potential", &Fluid::chemical_potential, GilReleased())
      .def_prop_ro("f_virial", &Fluid::f_virial, GilReleased())
      .def_prop_ro("f_compressibility", &Fluid::f_compressibility, GilReleased())
      .def_prop_ro("energy", &Fluid::energy)
      .def_prop_ro("closure_parameter", &Fluid::closure_parameter)
      .def_prop_ro("error", &Fluid::error)
      .def_prop_ro("contact", &Fluid::contact)
      .def_prop_ro("s0", &Fluid::s0)
      .def_prop_ro("contact_values", &Fluid::contact_values)
      .def_prop_ro("warnings", &Fluid::warnings)
      .def_prop_ro("doubts", &Internals::doubts)
      .def("structure_factor", on_arrays(&Fluid::structure_factor))
      .def("pair_correlation", on_arrays(&Fluid::pair_correlation))
      .def("direct_correlation", on_arrays(&Fluid::direct_correlation))
      .def("direct_correlation_transform", on_arrays(&Fluid::direct_correlation_transform))
      .def("measured_structure_factor", with_scatterer(&Fluid::measured_structure_factor))
      .def("form_factor", with_scatterer(&Fluid::form_factor))
      .def("intensity", with_scatterer(&Fluid::intensity))
      .def("response", &response);
  module.def("bessel_j0", [](const Input& x) {  // SciPy's is slow to load
    return python::array_of(numerics::radial_kernel(2, {x.data(), x.size()}, 1));
  });
  module.def("negative_g_warning", [](const Input& g) {
    return negative_g_warning({g.data(), g.size()});
  });
}

// What yevick-compare and yevick-invert share with the other tools.
void bind_reading(nb::module_& module) {
  module.def("parse_list", &parse_list);
  module.def("parse_pair", &parse_pair);
  module.def("parse_by_pair", &parse_by_pair);
  module.def("plain_text", [](const nb::bytes& bytes) {
    const std::string text = plain_text({bytes.c_str(), bytes.size()});
    return nb::bytes(text.data(), text.size());
  });
  module.def("is_comment", &is_comment);
  module.def("cells_of", [](std::string_view line, char separator) {
    return split_cells(without_remark(line), separator);
  });
  module.def("is_number", &is_number);
  module.def("cell_value", nb::overload_cast<std::string_view, char>(&cell_value));
  module.def("cell_value", nb::overload_cast<std::string_view>(&cell_value));
}

void bind_catalogue(nb::module_& module) {
  module.attr("catalogue") = catalogue::text;
  module.attr("densest_real_discs") = closures::real_discs::densest();
  module.def("option", &catalogue::option);
  module.def("speak_in_flags",
             [](bool in_flags) { return std::exchange(catalogue::speaks_in_flags, in_flags); });
  module.def("options_for", [](std::string_view tool) {
    nb::dict options;
    for (const catalogue::Option& each : catalogue::options_for(tool)) {
      options[each.name.c_str()] = nb::make_tuple(each.shown, each.help);
    }
    return options;
  });
}

void bind_series(nb::module_& module) {
  nb::class_<VirialCoefficients>(module, "VirialCoefficients")
      .def_ro("order", &VirialCoefficients::order)
      .def_ro("virial", &VirialCoefficients::virial)
      .def_ro("compressibility", &VirialCoefficients::compressibility)
      .def_ro("virial_error", &VirialCoefficients::virial_error)
      .def_ro("compressibility_error", &VirialCoefficients::compressibility_error)
      .def_ro("virial_digits", &VirialCoefficients::virial_digits)
      .def_ro("compressibility_digits", &VirialCoefficients::compressibility_digits);
  module.def(
      "virial_coefficients",
      [](int order, std::optional<int> digits, int dimension) {
        return virial_coefficients(order, {digits, dimension});
      },
      nb::arg(), nb::arg().none(), nb::arg(), GilReleased());
}

void bind_distribution(nb::module_& module) {
  module.def("size_distribution",
             [](std::string_view kind, double mean, double polydispersity, int count) {
               const Species species =
                   size_distribution(models::distribution_named(kind), mean, polydispersity, count);
               return std::pair(species.diameter, species.fraction);
             });
}

}  // namespace
}  // namespace yevick

NB_MODULE(_core, module) {
  nb::set_leak_warnings(false);  // a daemon thread may hold a fluid to the end
  module.attr("version") = YEVICK_VERSION;
  // A class of its own tells the library's refusals from the errors of a user's function.
  const nb::exception<yevick::InputError> refusal(module, "InputError", PyExc_ValueError);
  const nb::exception<yevick::ConvergenceError> failure(module, "ConvergenceError",
                                                        PyExc_RuntimeError);
  failure.attr("__doc__") = "The input is valid, but the computation did not reach its accuracy.";
  yevick::bind_fluid(module);
  yevick::bind_reading(module);
  yevick::bind_catalogue(module);
  yevick::python::bind_model(module);
  yevick::bind_series(module);
  yevick::bind_distribution(module);
  yevick::python::bind_simulation(module);
  yevick::python::bind_positions(module);
}
