// The flags that specify the state of the fluid, and the loop that solves each state.
#pragma once

#include <vector>

#include "tools/cli/command.hpp"
#include "yevick/fluid/solver_selection.hpp"
#include "yevick/yevick.hpp"

namespace yevick::tools {

/// The usage line of the tools that take the state flags.
inline constexpr const char* state_usage = "(--density LIST | --packing-fraction LIST) [options]";

/// The fluid that the flags describe, at each of their densities or packing fractions. If the tool
/// takes a list of temperatures, those all come at one temperature, and then at the next.
class States {
 public:
  /// Remarks on the potentials become warnings of the run.
  explicit States(Run& run, bool sweeps_temperature = false);

  int size() const { return size_of(amounts_) * size_of(isotherms_); }
  int temperatures() const { return size_of(isotherms_); }
  Model operator[](int n) const {
    return isotherms_[n / amounts_.size()].at(amounts_[n % amounts_.size()]);
  }

  /// Refuses any state that no solver takes. Returns how they will be solved.
  SolverSelection selection() const;

  /// Solves each state and passes the fluid to `use`. Reports the progress, and records the
  /// warnings and error estimates in the run. A state without a solution ends the run, unless there
  /// is a `skip`, which is told its cause in a word.
  void for_each_fluid(const std::function<void(const Fluid&)>& use,
                      const std::function<void(const Model&, const std::string&)>& skip = {}) const;

  /// The distances (power = 1) or wavenumbers (power = -1) that `flag` lists. The default list is
  /// scaled by that one of Model::scales which gives the widest range.
  std::vector<double> coordinates(const std::string& flag, int power) const;

 private:
  Run& run_;
  std::vector<double> amounts_;
  std::vector<Model> isotherms_;
};

/// A table of these columns and, if --fraction was given, of the species i and j.
Table pair_table(const Arguments& arguments, const std::string& method,
                 std::vector<std::string> columns);

/// Columns of values at each r or q. The first two have a value for each pair of species, in the
/// order in which Fluid returns them. Any further columns are the same for all pairs.
using PairColumns = std::vector<std::vector<double>>;

/// Solves each state, and gives a row for each pair of species with i <= j and each coordinate.
Table tabulate_pairs(
    const Run& run, const States& states, const std::vector<std::string>& columns,
    std::span<const double> coordinates,
    const std::function<PairColumns(const Fluid&, std::span<const double>)>& evaluate);

}  // namespace yevick::tools
