#include "python/positions.hpp"

#include "python/arrays.hpp"
#include "python/callbacks.hpp"
#include "yevick/positions/survey.hpp"
#include "yevick/reading/column_reader.hpp"

namespace nb = nanobind;

namespace yevick::python {
namespace {

using Bins = std::pair<double, double>;  // the width and the end

template <class Value>
std::span<const Value> span_of(const InputOf<Value>& array) {
  return {array.data(), array.size()};
}

nb::dict survey(const Input& x, const Input& y, const InputOf<std::uint8_t>& species,
                const InputOf<std::int64_t>& starts, const Input& sides, bool is_periodic,
                const std::vector<int>& block_starts, Bins r, std::optional<Bins> q,
                nb::handle progress) {
  const positions::Film film{span_of(x),      span_of(y),     span_of(species),
                             span_of(starts), span_of(sides), is_periodic};
  std::optional<positions::Binning> q_bins;
  if (q) q_bins = {q->first, q->second};
  positions::Survey sums = [&] {
    const GilReleased released;
    return positions::survey(film, block_starts, {r.first, r.second}, q_bins,
                             progress_from(progress));
  }();
  nb::dict output;
  output["pairs"] = array_of(std::move(sums.pairs));
  output["shares"] = array_of(std::move(sums.shares));
  output["densities"] = array_of(std::move(sums.densities));
  output["q"] = array_of(std::move(sums.q));
  output["s"] = array_of(std::move(sums.s));
  output["independent_modes"] = array_of(std::move(sums.independent_modes));
  output["q_resolution"] = sums.q_resolution;
  return output;
}

}  // namespace

void bind_positions(nb::module_& module) {
  module.attr("tiles_per_side") = positions::tiles_per_side;
  const auto arg = nb::arg();
  module.def("survey", &survey, arg, arg, arg, arg, arg, arg, arg, arg, nb::arg().none(), arg);
  nb::class_<ColumnReader>(module, "ColumnReader")
      .def(nb::init<char, char, std::vector<int>, std::vector<int>, std::int64_t>())
      .def("read",
           [](ColumnReader& reader, const nb::bytes& text) {
             const std::string_view view(text.c_str(), text.size());
             return array_without_gil([&] { return reader.read(view); });
           })
      .def("labels",
           [](const ColumnReader& reader, int n) {
             nb::list labels;  // as bytes, since they need not be valid Unicode
             for (const std::string& label : reader.labels(n)) {
               labels.append(nb::bytes(label.data(), label.size()));
             }
             return labels;
           })
      .def_ro("unreadable_rows", &ColumnReader::unreadable_rows)
      .def_ro("first_problem", &ColumnReader::first_problem);
}

}  // namespace yevick::python
