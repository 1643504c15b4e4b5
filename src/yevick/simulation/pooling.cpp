#include "yevick/simulation/pooling.hpp"

#include <map>

#include "yevick/support/text.hpp"

namespace yevick::simulation {
namespace {

using numerics::Estimate;

// The root of chi-squared exceeds that of its degrees of freedom by this much less than once in
// 10,000 times, if the errors are right.
constexpr double rare_excess = 3;

template <class EstimateOf>
Estimate mean_over(const std::vector<Result>& runs, EstimateOf estimate_of) {
  double sum = 0;
  double variance = 0;
  for (const Result& run : runs) {
    sum += estimate_of(run).mean;
    variance += std::pow(estimate_of(run).error, 2);
  }
  return {sum / size_of(runs), std::sqrt(variance) / size_of(runs)};
}

// The error that the scatter of the runs gives, over the one that they state. It is 1 if they
// agree.
double disagreement(const std::vector<Result>& runs, Estimate Result::*quantity, Estimate all) {
  double squares = 0;
  for (const Result& run : runs) squares += std::pow((run.*quantity).mean - all.mean, 2);
  if (all.error == 0) return 1;
  const double chi = std::sqrt(squares / size_of(runs)) / all.error;
  const double expected = std::sqrt(size_of(runs) - 1);
  return chi > expected + rare_excess ? chi / expected : 1;
}

void pool_curve(const std::vector<Result>& runs, std::vector<CurvePoint> Result::*curve,
                Result& all) {
  for (int n = 0; n < size_of(all.*curve); ++n) {
    CurvePoint& bin = (all.*curve)[n];
    static_cast<Estimate&>(bin) =
        mean_over(runs, [&](const Result& run) -> Estimate { return (run.*curve)[n]; });
    for (int other = 1; other < size_of(runs); ++other) {
      const std::vector<double>& more = (runs[other].*curve)[n].by_block;
      bin.by_block.insert(bin.by_block.end(), more.begin(), more.end());
    }
  }
}

// Warnings of one kind differ only from the bracket that holds their figure.
std::vector<std::string> one_of_each_kind(const std::vector<Result>& runs) {
  std::map<std::string, std::vector<std::string>> by_kind;
  for (const Result& run : runs) {
    for (const std::string& line : run.warnings)
      by_kind[line.substr(0, line.find('('))].push_back(line);
  }
  std::vector<std::string> lines;
  lines.reserve(by_kind.size());
  for (const auto& [kind, found] : by_kind) {
    lines.push_back(concat("in ", size_of(found), " of ", size_of(runs), " replicas ", found[0]));
  }
  return lines;
}

}  // namespace

Result pooled(const std::vector<Result>& runs) {
  Result all = runs[0];
  pool_curve(runs, &Result::g, all);
  pool_curve(runs, &Result::s, all);
  for (const Result& run : std::span(runs).subspan(1)) {
    all.z_by_block.insert(all.z_by_block.end(), run.z_by_block.begin(), run.z_by_block.end());
    all.equilibration_sweeps = std::max(all.equilibration_sweeps, run.equilibration_sweeps);
  }
  all.warnings = one_of_each_kind(runs);
  double worst = 1;
  for (const auto quantity : {&Result::z, &Result::energy}) {
    all.*quantity = mean_over(runs, [&](const Result& run) { return run.*quantity; });
    const double factor = disagreement(runs, quantity, all.*quantity);
    (all.*quantity).error *= factor;
    worst = std::max(worst, factor);
  }
  if (worst > 1) {
    all.warnings.push_back(
        concat("the replicas disagree by ", rounded(worst, 2),
               " times their errors, so they are too short or not ergodic; the errors of Z and "
               "of the energy allow for that, and those of g and S do not; use more sweeps"));
  }
  return all;
}

}  // namespace yevick::simulation
