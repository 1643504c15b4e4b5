// [eq:closures]
#include "yevick/closures/closure.hpp"

#include <array>
#include <cmath>
#include <numbers>

#include "yevick/catalogue/embedded.hpp"
#include "yevick/closures/real_discs.hpp"
#include "yevick/laplace/solver.hpp"
#include "yevick/models/spec.hpp"
#include "yevick/support/text.hpp"

namespace yevick::closures {
namespace {

using models::Spec;

// Percus and Yevick, Phys. Rev. 110, 1 (1958).
PairClosure percus_yevick(const Spec& /*spec*/) {
  return {[](double gamma, double u, double) { return (1 + gamma) * std::exp(-u); }};
}

// The hypernetted chain (HNC), which has no bridge function. Morita and Hiroike, Prog. Theor. Phys.
// 23, 1003 (1960).
PairClosure hypernetted_chain(const Spec& /*spec*/) {
  return {.pair = [](double gamma, double u, double) { return std::exp(gamma - u); }};
}

// Martynov and Sarkisov, Mol. Phys. 49, 1495 (1983).
PairClosure martynov_sarkisov(const Spec& /*spec*/) {
  const auto pair = [](double gamma, double u, double) {
    return std::exp(std::sqrt(1 + 2 * gamma) - 1 - u);
  };
  return {.pair = pair, .failure_hint = "the closure's root of 1 + 2 gamma may be imaginary"};
}

// Verlet, Mol. Phys. 41, 183 (1980).
PairClosure verlet(const Spec& /*spec*/) {
  const auto pair = [](double gamma, double u, double) {
    return std::exp(gamma - gamma * gamma / (2 + 1.6 * gamma) - u);
  };
  return {.pair = pair};
}

// [eq:consistent] Rogers and Young, Phys. Rev. A 30, 999 (1984): Percus-Yevick at small r,
// and HNC at large r. The free alpha makes the two routes to the pressure agree.
PairClosure rogers_young(const Spec& spec) {
  const auto pair = [](double gamma, double u, double f) {
    if (f * gamma > 40) return std::exp(f * gamma - u) / f;  // where expm1 might overflow
    return (1 + (f > 0 ? std::expm1(f * gamma) / f : gamma)) * std::exp(-u);
  };
  const auto mixing = [](double alpha, const PairContext& /*pair*/) {
    return RadialFunction{[alpha](double r) { return -std::expm1(-alpha * r); }};
  };
  const std::optional<double> alpha = spec.optional("alpha");
  PairClosure closure{.pair = pair, .input = mixing, .parameter = alpha.value_or(0)};
  if (alpha) return closure;
  closure.free_parameter = FreeParameter{
      .message_if_no_root =
          "no alpha makes the two routes to the pressure agree; fix one with ry:alpha=A",
      .guess = [](double, double diameter) { return 1 / diameter; },
      .residual =
          [](double, const TrialSolution& trial) {
            return trial.pressure_slope() / trial.inverse_s0 - 1;
          },
      .largest = 1e3,
      .may_vanish = false};
  return closure;
}

// [eq:henderson] Z of real hard discs, by Henderson, Mol. Phys. 30, 971 (1975), with the exact B3.
double real_z(double eta) {
  constexpr double a = 7.0 / 3 - 4 * std::numbers::sqrt3 / std::numbers::pi;
  return (1 + a * eta * eta) / std::pow(1 - eta, 2) -
         0.043 * std::pow(eta, 4) / std::pow(1 - eta, 3);
}

// [eq:variational] The slope of the free energy in the reference's packing fraction.
double free_energy_slope(double eta_ref, const TrialSolution& trial) {
  const double z_ref = laplace::solve({}, eta_ref).thermodynamics.z_virial;
  double slope = trial.pairs[0].reference.uniformity() * (real_z(eta_ref) - z_ref) / eta_ref;
  for (const TrialPair& pair : trial.pairs) {
    const ReferenceDiscs ref = pair.discs(eta_ref);
    const auto db_deta = [&](double r) {  // of b = ln(1 + gamma_ref) - gamma_ref
      const double gamma_ref = ref.gamma(r);
      return -gamma_ref / (1 + gamma_ref) * ref.gamma_slope(r);
    };
    const auto g_ref_db_deta = [&](double r) {
      return r < ref.diameter() ? 0 : (1 + ref.gamma(r)) * db_deta(r);
    };
    const double integral = pair.pair_integral({db_deta, ref.kinks()}) -  // of g db/deta
                            pair.integral({g_ref_db_deta, ref.kinks()});
    slope -= pair.density / 2 * integral;
  }
  return slope;
}

double with_bridge(double gamma, double u, double bridge) { return std::exp(gamma + bridge - u); }

double packing_fraction(double density, double diameter) {
  return std::numbers::pi / 4 * density * diameter * diameter;
}

std::optional<double> given_reference(const Spec& spec, double densest) {
  const std::optional<double> eta = spec.optional("eta");
  if (eta && (*eta < 0 || *eta > densest)) {
    refuse("closure ", spec.name(), ": eta ", *eta, " is impossible; use one from 0 to ", densest);
  }
  return eta;
}

double guessed_reference(double density, double diameter) {
  constexpr double highest_guess = 0.6;  // empirical; soft particles may overlap
  return highest_guess * std::tanh(packing_fraction(density, diameter) / highest_guess);
}

// The modified hypernetted chain (MHNC), which takes its bridge function from hard discs. Their
// packing fraction follows from Rosenfeld's variational principle, J. Stat. Phys. 42, 437 (1986).
PairClosure modified_hypernetted_chain(const Spec& spec) {
  const auto bridge = [](double eta, const PairContext& context) -> RadialFunction {
    if (eta == 0 || context.density == 0) return {[](double) { return 0.0; }};
    const ReferenceDiscs discs = context.discs(eta);
    return {[discs](double r) {
              const double gamma = discs.gamma(r);
              return std::log1p(gamma) - gamma;
            },
            discs.kinks()};
  };
  if (const auto eta = given_reference(spec, ReferenceDiscs::densest)) {
    return {.pair = with_bridge, .input = bridge, .parameter = *eta};
  }
  const FreeParameter eta{
      .message_if_no_root =
          "no fluid of hard discs is dense enough to be its reference, so the real fluid is "
          "frozen; use a lower density or a weaker potential",
      .guess = guessed_reference,
      .residual = free_energy_slope,
      .largest = ReferenceDiscs::densest,
      .may_vanish = true};
  return {.pair = with_bridge, .input = bridge, .free_parameter = eta};
}

// [eq:real-discs] Percus-Yevick, with the tail of c that it leaves out.
PairClosure real_hard_discs() {
  const auto pair = [](double gamma, double u, double tail) {
    return (1 + gamma + tail) * std::exp(-u);
  };
  const auto tail = [](double, const PairContext& context) {
    return RadialFunction{real_discs::tail_of_c(packing_fraction(context.density, 1)),
                          real_discs::kinks()};
  };
  return {.pair = pair,
          .input = tail,
          .free_parameter = FreeParameter{"", packing_fraction, {}, real_discs::densest(), false},
          .may_suit_one_density = true};
}

// The bridge function of real discs that have the packing fraction eta at the fluid's density.
RadialFunction real_bridge(double eta, const PairContext& context) {
  if (eta == 0 || context.density == 0) return {[](double) { return 0.0; }};
  const double diameter = std::sqrt(eta / packing_fraction(context.density, 1));
  std::vector<double> kinks = real_discs::kinks();
  for (double& kink : kinks) kink *= diameter;
  return {[diameter, bridge = real_discs::bridge(eta)](double r) { return bridge(r / diameter); },
          kinks};
}

// [eq:lado] Lado's condition for the reference's packing fraction.
double lado_residual(double eta, const TrialSolution& trial) {
  constexpr double step = 1e-5;  // relative
  const TrialPair& pair = trial.pairs[0];
  const RadialFunction above = real_bridge(eta * (1 + step), pair);
  const RadialFunction below = real_bridge(eta * (1 - step), pair);
  const auto slope = [&](double r) { return (above.at(r) - below.at(r)) / (2 * step * eta); };
  const double of_reference = 4 * eta / std::numbers::pi * real_discs::lado_integral(eta);
  return (of_reference - pair.density * pair.pair_integral({slope, above.kinks})) / 2;
}

// The reference hypernetted chain (RHNC), whose bridge function is that of real hard discs.
PairClosure reference_hypernetted_chain(const Spec& spec) {
  if (const auto eta = given_reference(spec, real_discs::densest())) {
    return {.pair = with_bridge, .input = real_bridge, .parameter = *eta};
  }
  const FreeParameter eta{.message_if_no_root =
                              "its reference would be denser than its table of hard discs, so the "
                              "real fluid may be frozen",
                          .guess = guessed_reference,
                          .residual = lado_residual,
                          .largest = real_discs::densest(),
                          .may_vanish = true};
  return {.pair = with_bridge,
          .input = real_bridge,
          .free_parameter = eta,
          .for_hard_discs = real_hard_discs};
}

}  // namespace

PairClosure pair_closure(const Closure& given, bool hard) {
  if (const auto* text = std::get_if<std::string>(&given)) {
    const char* usual = hard ? "py" : "mhnc";
    constexpr std::array functions{YEVICK_CLOSURES};
    const Spec spec("closure", text->empty() ? usual : *text);
    const int place = spec.place_among(catalogue::closures());
    PairClosure closure = functions.at(place)(spec);
    if (hard && closure.for_hard_discs != nullptr) closure = closure.for_hard_discs();
    closure.name = spec.name();
    closure.traits = catalogue::closures()[place].traits;
    return closure;
  }
  const auto& bridge = std::get<1>(given);
  if (!bridge) refuse("the closure is an empty function; give one");
  const auto pair = [bridge](double gamma, double u, double r) {
    const double b = bridge(r, gamma);
    if (gamma == 0 && std::isnan(b)) {
      refuse("the bridge function is nan at r = ", rounded(r, 6),
             " and gamma = 0; it must be a number");
    }
    return std::exp(gamma + b - u);
  };
  return {.pair = pair,
          .failure_hint = "the function may fail for some gamma",
          .may_suit_one_density = true};
}

}  // namespace yevick::closures
