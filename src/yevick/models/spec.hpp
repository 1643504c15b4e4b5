// The parser of the text by which a user specifies a potential or a closure: NAME, or
// NAME:KEY=VALUE,KEY=VALUE, or formula:EXPRESSION,KEY=VALUE.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "yevick/catalogue/catalogue.hpp"
#include "yevick/reading/numbers.hpp"
#include "yevick/support/text.hpp"

namespace yevick::models {

class Spec {
 public:
  /// `kind` is for messages: "potential" or "closure".
  Spec(std::string kind, std::string_view text);

  const std::string& name() const { return name_; }
  const std::string& expression() const { return expression_; }  ///< Of a formula.
  const std::map<std::string, double>& parameters() const { return values_; }

  /// The value of a parameter. The second throws InputError unless it is above `lower_bound`.
  double operator[](const std::string& key) const { return values_.at(key); }
  std::optional<double> optional(const std::string& key, double lower_bound = -INFINITY) const;

  /// The place of this name among the `entries`, whose parameters it must have. The message for an
  /// unknown name lists those of the entries, and then `others`.
  int place_among(const std::vector<catalogue::Entry>& entries, const char* others = "") const;

 private:
  std::string kind_;
  std::string name_;
  std::string expression_;
  std::map<std::string, double> values_;
};

inline bool is_formula(std::string_view text) {
  return trimmed(text.substr(0, text.find(':'))) == "formula";
}

/// The parameters of a potential, and the same potential with new values for some of them.
std::map<std::string, double> parameters_of(std::string_view text);
std::string with_parameters(std::string_view text, const std::map<std::string, double>& changes);

/// Refuses a word for infinity in a formula, and says how to write a hard core.
void refuse_infinity(std::string_view word);

}  // namespace yevick::models
