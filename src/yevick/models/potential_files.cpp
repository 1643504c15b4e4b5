#include "yevick/models/potential_files.hpp"

#include <filesystem>
#include <map>
#include <utility>

#include "yevick/catalogue/catalogue.hpp"
#include "yevick/reading/file.hpp"
#include "yevick/reading/potential_table.hpp"
#include "yevick/reading/units.hpp"
#include "yevick/support/text.hpp"

namespace yevick::models {
namespace {

constexpr int max_table_megabytes = 10;

PotentialTable in_units_of(State& state, const std::string& path, PotentialFile file) {
  if (state.energy_unit.empty()) state.energy_unit = file.energy_unit;
  if (state.length_unit.empty()) state.length_unit = file.length_unit;
  if (!file.energy_unit.empty() &&
      units::require_energy_name(state.energy_unit) != file.energy_unit) {
    refuse(path, " is in ", file.energy_unit, ", but ", option("energy_unit"), " is ",
           state.energy_unit, "; leave that out, or correct the file");
  }
  if (!file.length_unit.empty()) {
    const double factor = units::length_in(file.length_unit, state.length_unit);
    for (double& r : file.table.r) r *= factor;
  }
  return std::move(file.table);
}

}  // namespace

PotentialFiles read_potential_files(State& state) {
  const std::string section = std::exchange(state.potential_section, "");
  TableChoice choice{.columns = std::exchange(state.potential_columns, ""),
                     .has_length_unit = !state.length_unit.empty(),
                     .has_energy_unit = !state.energy_unit.empty()};
  PotentialFiles files;
  std::map<std::string, std::string> bytes;  // by path
  const auto read = [&](Potential& potential, const std::string& usual_section) {
    const auto* text = std::get_if<std::string>(&potential);
    if (text == nullptr || !text->starts_with("table:")) return;
    std::string path = text->substr(text->find(':') + 1);
    choice.section = usual_section;
    std::error_code ignored;
    if (const std::size_t mark = path.rfind('#');
        mark != std::string::npos && !std::filesystem::exists(path, ignored)) {
      choice.section = path.substr(mark + 1);
      path.resize(mark);
    }
    if (!bytes.contains(path)) bytes[path] = read_file(path, max_table_megabytes);
    const PotentialFile file = parse_potential_table(path, bytes[path], choice);
    files.paths.push_back(path);
    files.notes.insert(files.notes.end(), file.notes.begin(), file.notes.end());
    potential = in_units_of(state, path, file);
  };
  const auto require_file = [&](const char* name, const std::string& value) {
    if (value.empty() || !files.paths.empty()) return;
    refuse(option(name), " is for the potential table:FILE only; leave it out");
  };
  read(state.potential, section);
  require_file("potential_section", section);
  for (auto& [pair, potential] : state.pair_potential) read(potential, "");
  require_file("potential_columns", choice.columns);
  return files;
}

}  // namespace yevick::models
