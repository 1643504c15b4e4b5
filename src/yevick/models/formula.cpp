#include "yevick/models/formula.hpp"

#include <muParser.h>

#include <algorithm>
#include <boost/math/special_functions/bessel.hpp>
#include <cctype>
#include <cmath>
#include <cstring>
#include <memory>
#include <mutex>
#include <numbers>

#include "yevick/models/function_potential.hpp"
#include "yevick/support/size.hpp"

namespace yevick::models {
namespace {

constexpr int max_formula_length = 1000;

using Parameters = std::map<std::string, double>;

template <class... Parts>
[[noreturn]] void refuse_formula(const Parts&... cause) {
  refuse("potential formula: ", cause...);
}

[[noreturn]] void refuse_syntax(const std::string& text, std::size_t place,
                                const std::string& cause) {
  if (place >= text.size()) refuse_formula("syntax error at its end: ", cause);
  refuse_formula("syntax error at character ", place + 1, ", before ", excerpt(text.substr(place)),
                 ": ", cause);
}

// The faults that muparser would accept, or report without their place.
void require_plain_text(const std::string& text) {
  if (text.empty()) refuse_formula("there is none; write, for example, formula:A*exp(-r),A=5");
  if (size_of(text) > max_formula_length) {
    refuse_formula("it has ", text.size(), " characters; the limit is ", max_formula_length);
  }
  std::vector<std::size_t> open_brackets;
  for (std::size_t n = 0; n < text.size(); ++n) {
    const char c = text[n];
    if (static_cast<unsigned char>(c) > 127) {
      refuse_formula(
          "character ", n + 1, " is not ASCII; ",
          "retype it, with - * / ^ for arithmetic, and spell out Greek letters, as in sigma");
    }
    if (c < ' ' || c > '~' || c == '"') refuse_syntax(text, n, "this character has no meaning");
    if (c == '*' && text[n + 1] == '*') refuse_syntax(text, n, "write a power with ^");
    const bool compares =
        text[n + 1] == '=' || (n > 0 && std::strchr("<>!=", text[n - 1]) != nullptr);
    if (c == '=' && !compares && open_brackets.empty())
      refuse_syntax(text, n, "give u alone, and then ,NAME=VALUE");
    if (c == '=' && !compares)
      refuse_syntax(text, open_brackets[0], "close this bracket before the =");
    if (c == '(') open_brackets.push_back(n);
    if (c == ')' && !open_brackets.empty()) open_brackets.pop_back();
  }
  if (!open_brackets.empty()) refuse_syntax(text, open_brackets[0], "this bracket is never closed");
}

// muparser reads a < r < b as (a < r) < b, which is always true or always false.
void refuse_chained_comparison(const std::string& text) {
  std::vector<bool> has_compared{false};  // for each open bracket
  for (std::size_t n = 0; n < text.size(); ++n) {
    if (text[n] == '(') has_compared.push_back(false);
    if (text[n] == ')' && has_compared.size() > 1) has_compared.pop_back();
    if (std::strchr("&|?:,", text[n]) != nullptr) has_compared.back() = false;
    if (text[n] != '<' && text[n] != '>') continue;
    if (has_compared.back()) refuse_syntax(text, n, "write a < r < b as a < r && r < b");
    has_compared.back() = true;
  }
}

// K is infinite at 0 and has no value below, which the checks of any potential then report.
template <int Order, bool IsModified>
double bessel(double x) {
  using namespace boost::math::policies;
  constexpr policy<domain_error<ignore_error>, overflow_error<ignore_error>, promote_double<false>>
      quiet;
  return IsModified ? boost::math::cyl_bessel_k(Order, x, quiet)
                    : boost::math::cyl_bessel_j(Order, x, quiet);
}

class Formula {
 public:
  Formula(const std::string& text, const Parameters& parameters) {
    require_plain_text(text);
    refuse_chained_comparison(text);
    try {
      parser_.ClearConst();  // muparser's own pi has too few digits
      // Its optimiser truncates the constant operands of && and || to integers.
      parser_.EnableOptimizer(text.find_first_of("&|") == std::string::npos);
      for (const auto& [name, function] : {std::pair{"K0", &bessel<0, true>},
                                           {"K1", &bessel<1, true>},
                                           {"J0", &bessel<0, false>},
                                           {"J1", &bessel<1, false>}}) {
        // Without a bracket, the name is free for a parameter.
        if (text.find(concat(name, "(")) != std::string::npos) parser_.DefineFun(name, function);
      }
      parser_.SetExpr(text);
      define(parameters, text);
      parser_.Eval();  // which compiles it
    } catch (const mu::ParserError& error) {
      // muparser counts from 0, and has a place for most faults only.
      const std::string& message = error.GetMsg();
      std::string cause =
          message.substr(0, std::min(message.find(" found at "), message.find(" at ")));
      cause[0] = static_cast<char>(std::tolower(cause[0]));
      refuse_syntax(text, start_of_fault(text, error), cause);
    }
  }

  /// The parser has one stack, and a fluid may be used by several threads.
  double operator()(double r) {
    const std::scoped_lock lock(mutex_);
    r_ = r;
    return parser_.Eval();
  }

 private:
  // The place that muparser reports is, depending on the fault, the start or the end of a token.
  static std::size_t start_of_fault(const std::string& text, const mu::ParserError& error) {
    const auto place = static_cast<std::size_t>(error.GetPos());
    if (place > text.size()) return place;
    const std::size_t token = text.rfind(trimmed(error.GetToken()), place);
    return token == std::string::npos ? place : token;
  }

  void refuse_unknown_functions(const std::string& text) const {
    const auto in_name = [](char c) { return std::isalnum(c) != 0 || c == '_'; };
    for (auto bracket = text.rbegin(); bracket != text.rend(); ++bracket) {
      if (*bracket != '(') continue;
      const std::string name(std::find_if_not(bracket + 1, text.rend(), in_name).base(),
                             bracket.base() - 1);
      if (name.empty() || std::isdigit(name[0]) != 0 || parser_.GetFunDef().contains(name))
        continue;
      refuse_formula("the function ", excerpt(name),
                     " is unknown; write a product with *, or use "
                     "exp, log, sqrt, sin, cos, tanh, abs, min, max, K0, K1, J0, J1 and the like");
    }
  }

  void define(Parameters parameters, const std::string& text) {
    refuse_unknown_functions(text);
    const mu::varmap_type used = parser_.GetUsedVar();
    for (const auto& [name, value] : parameters) {
      if (name == "r") refuse_formula("r is the distance, and cannot be given a value");
      const bool is_reserved = name == "core" || name == "cutoff" || name == "shift";
      if (!is_reserved && !used.contains(name)) {
        refuse_formula("the parameter ", excerpt(name),
                       " is not used; leave it out, or check its spelling");
      }
    }
    parameters.emplace("pi", std::numbers::pi);
    parser_.DefineVar("r", &r_);
    for (const auto& [name, address] : used) {
      if (name == "r") continue;
      if (!parameters.contains(name)) {
        refuse_infinity(name);
        refuse_formula("the name ", excerpt(name), " is unknown; give its value, as ,", name,
                       "=VALUE");
      }
      parser_.DefineConst(name, parameters.at(name));
    }
  }

  mu::Parser parser_;
  double r_ = 1;
  std::mutex mutex_;
};

}  // namespace

PairPotential formula_potential(const Spec& spec, const Conversion& conversion) {
  const auto formula = std::make_shared<Formula>(spec.expression(), spec.parameters());
  const double core = spec.optional("core", 0).value_or(0);
  const Truncation truncation = truncation_of(spec, core);
  return potential_from_function([formula](double r) { return (*formula)(r); }, conversion, core,
                                 truncation);
}

}  // namespace yevick::models
