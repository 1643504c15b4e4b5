#include "yevick/catalogue/catalogue.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <nlohmann/json.hpp>

#include "yevick/catalogue/embedded.hpp"
#include "yevick/support/cache.hpp"
#include "yevick/support/text.hpp"

namespace yevick::catalogue {
namespace {

using Json = nlohmann::ordered_json;

const Json& section(const char* name) {
  static constinit Lasting<Json> whole;
  return whole.get([] { return Json::parse(text); }).at(name);
}

std::vector<Entry> entries_in(const char* name) {
  std::vector<Entry> entries;
  for (const Json& given : section(name)) {
    Entry entry{given.at("name"), {}, given.value("has_core", false), {}};
    const Json parameters = given.value("parameters", Json::object());
    for (const auto& [key, rules] : parameters.items()) {
      entry.parameters.push_back(
          {key, rules.value("above", -HUGE_VAL), rules.value("optional", false)});
    }
    const auto read = [&](const char* key, auto& trait) { trait = given.value(key, trait); };
    read("freezing_peak", entry.traits.freezing_peak);
    read("largest_trusted_s0", entry.traits.largest_trusted_s0);
    read("suits_charges", entry.traits.suits_charges);
    read("suits_mixtures", entry.traits.suits_mixtures);
    read("c_ends_with_u", entry.traits.c_ends_with_u);
    read("has_reference", entry.traits.has_reference);
    entries.push_back(entry);
  }
  return entries;
}

// Each entry as it is typed, such as "ry[:alpha=A] (Rogers-Young)".
std::string usage_of(const char* name) {
  std::string usage;
  for (const Json& entry : section(name)) {
    usage += concat(usage.empty() ? "" : ", ", entry.at("name").get<std::string>());
    const Json parameters = entry.value("parameters", Json::object());
    for (const auto& [key, rules] : parameters.items()) {
      const std::string item = concat(key == parameters.begin().key() ? ":" : ",", key, "=",
                                      std::string(1, static_cast<char>(std::toupper(key[0]))));
      usage += rules.value("optional", false) ? concat("[", item, "]") : item;
    }
    if (entry.contains("title")) usage += concat(" (", entry.value("title", ""), ")");
  }
  return usage;
}

std::string help_of(const Json& given) {
  std::string values;
  for (const std::string choice : given.value("choices", Json::array())) {
    values += concat(values.empty() ? "" : ", ", choice);
  }
  if (given.at("type") == "closure") values = usage_of("closures");
  if (given.at("type") == "potential") {
    values =
        usage_of("potentials") +
        ", formula:EXPR[,NAME=VALUE...] such as 'formula:A*exp(-r/l)/r,A=5,l=0.7', or table:FILE";
  }
  return concat(given.value("help", ""), values.empty() ? "" : ". Use ", values);
}

}  // namespace

std::vector<Option> options_for(std::string_view tool) {
  const std::map<std::string, std::string> shown_by_type{
      {"number", "LIST"},         {"numbers", "LIST"},   {"names", "LIST"},
      {"integer", "N"},           {"switch", ""},        {"pair", "I,J"},
      {"interval", "LOW:HIGH"},   {"potential", "SPEC"}, {"potential by pair", "I,J=SPEC"},
      {"number by pair", "I,J=D"}};
  std::vector<Option> options;
  for (const auto& [name, given] : section("options").items()) {
    if (concat(" ", given.value("for", ""), " ").find(concat(" ", tool, " ")) == std::string::npos)
      continue;
    const std::string type = given.at("type");
    const std::string shown = shown_by_type.contains(type) ? shown_by_type.at(type) : "NAME";
    options.push_back(
        {name, type, given.value("shown", shown), help_of(given), given.value("default", "")});
  }
  return options;
}

const std::vector<Entry>& potentials() {
  static constinit Lasting<std::vector<Entry>> entries;
  return entries.get([] { return entries_in("potentials"); });
}

const std::vector<Entry>& closures() {
  static constinit Lasting<std::vector<Entry>> entries;
  return entries.get([] { return entries_in("closures"); });
}

double limit(std::string_view name) { return section("limits").at(std::string(name)); }

std::string option(std::string_view name, std::string_view value) {
  const std::string type = section("options").at(std::string(name)).at("type");
  if (speaks_in_flags) return concat("--", flag_name(name), value.empty() ? "" : " ", value);
  if (type == "switch") return concat(name, "=True");
  const char* quote = value.empty() || type.starts_with("number") || type == "integer" ? "" : "\"";
  return concat(name, "=", quote, value, quote);
}

std::string flag_name(std::string_view name) {
  std::string flag(name);
  std::replace(flag.begin(), flag.end(), '_', '-');
  return flag;
}

}  // namespace yevick::catalogue
