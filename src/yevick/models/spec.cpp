#include "yevick/models/spec.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "yevick/reading/tokenizer.hpp"

namespace yevick::models {
namespace {

// Up to the first comma that does not separate the arguments of a function.
std::string_view expression_in(std::string_view text) {
  int depth = 0;
  for (std::size_t n = 0; n < text.size(); ++n) {
    if (text[n] == '(') ++depth;
    if (text[n] == ')') --depth;
    if (text[n] == ',' && depth <= 0) return text.substr(0, n);
  }
  return text;
}

template <class Named>
int place_of(const std::string& name, const std::vector<Named>& list) {
  const auto found =
      std::find_if(list.begin(), list.end(), [&](auto& each) { return each.name == name; });
  return found == list.end() ? -1 : static_cast<int>(found - list.begin());
}

template <class Named>
std::string names_of(const std::vector<Named>& list) {
  std::string names;
  for (const Named& each : list) names += concat(names.empty() ? "" : ", ", each.name);
  return names;
}

}  // namespace

void refuse_infinity(std::string_view word) {
  const std::string plain = lower_case(trimmed(word));
  if (plain != "inf" && plain != "infinity" && plain != "infty") return;
  refuse("potential formula: ", excerpt(word), " is not a number here; for a hard core, ",
         "write only u outside it, and add its diameter as ,core=D");
}

Spec::Spec(std::string kind, std::string_view text)
    : kind_(std::move(kind)), name_(trimmed(text.substr(0, text.find(':')))) {
  if (text.find(':') == std::string_view::npos) return;
  if (excerpt(name_) != concat("'", name_, "'")) refuse(kind_, " ", excerpt(name_), " is unknown");
  std::string_view items = text.substr(text.find(':') + 1);
  if (is_formula(text)) {
    expression_ = trimmed(expression_in(items));
    items.remove_prefix(expression_in(items).size());
  }
  for (const std::string& item : split_cells(items, ',')) {
    if (item.empty()) continue;
    const std::size_t equals = item.find('=');
    if (equals == std::string::npos) {
      refuse(kind_, " ", name_, ": ", excerpt(item), " is no parameter; write NAME=VALUE");
    }
    const std::string key(trimmed(std::string_view(item).substr(0, equals)));
    if (is_formula(text) && key != "core" && key != "cutoff")
      refuse_infinity(item.substr(equals + 1));
    const double value =
        parse_number(concat(kind_, " ", name_, ", ", excerpt(key)), item.substr(equals + 1));
    if (!values_.emplace(key, value).second) {
      refuse(kind_, " ", name_, ": ", excerpt(key), " is given twice; give it once");
    }
  }
}

std::optional<double> Spec::optional(const std::string& key, double lower_bound) const {
  const auto found = values_.find(key);
  if (found == values_.end()) return std::nullopt;
  if (!(found->second > lower_bound)) {
    refuse(kind_, " ", name_, ": ", key, " ", found->second, " is impossible; it must be above ",
           lower_bound);
  }
  return found->second;
}

int Spec::place_among(const std::vector<catalogue::Entry>& entries, const char* others) const {
  const int place = place_of(name_, entries);
  if (place < 0)
    refuse(kind_, " ", excerpt(name_), " is unknown; use one of ", names_of(entries), others);
  const std::vector<catalogue::Parameter>& known = entries[place].parameters;
  // A misspelt key is the likely cause of a missing one, so it is reported first.
  for (const auto& [key, value] : values_) {
    if (place_of(key, known) >= 0) continue;
    refuse(kind_, " ", name_, " has no parameter ", excerpt(key), "; it takes ",
           known.empty() ? "none" : names_of(known));
  }
  for (const auto& [key, above, is_optional] : known) {
    if (optional(key, above) || is_optional) continue;
    refuse(kind_, " ", name_, " lacks the parameter ", key, "; write ", name_,
           ":NAME=VALUE,... with ", names_of(known));
  }
  return place;
}

std::map<std::string, double> parameters_of(std::string_view text) {
  return Spec("potential", text).parameters();
}

std::string with_parameters(std::string_view text, const std::map<std::string, double>& changes) {
  const Spec spec("potential", text);
  std::map<std::string, double> values = changes;
  values.insert(spec.parameters().begin(), spec.parameters().end());
  std::string items = spec.expression();
  for (const auto& [key, value] : values)
    items += concat(items.empty() ? "" : ",", key, "=", value);
  return concat(spec.name(), items.empty() ? "" : ":", items);
}

}  // namespace yevick::models
