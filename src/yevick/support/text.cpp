#include "yevick/support/text.hpp"

#ifdef __APPLE__
#include <xlocale.h>  // newlocale and strtod_l
#endif

#include <array>
#include <cerrno>
#include <charconv>
#include <clocale>
#include <cmath>
#include <cstdlib>

#include "yevick/support/cache.hpp"

namespace yevick {

std::string to_text(double value) {
  if (std::abs(value) < 1e15 && value == std::trunc(value)) {
    return std::to_string(static_cast<long long>(value));
  }
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.begin(), text.end(), value).ptr};
}

std::optional<double> from_text(std::string_view text) {
#ifdef __cpp_lib_to_chars  // libc++ lacks this, and it is five times as fast as strtod_l
  double plain = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), plain);
  if (error == std::errc() && stop == text.data() + text.size() && std::isfinite(plain))
    return plain;
#endif
  // strtod alone would also take spaces, a plus sign, hexadecimals, inf and nan.
  if (text.empty() || text.starts_with('+') ||
      text.find_first_not_of("0123456789+-.eE") != std::string_view::npos) {
    return std::nullopt;
  }
  static constinit Lasting<locale_t> locale;
  auto* const c_locale = locale.get([] { return newlocale(LC_ALL_MASK, "C", nullptr); });
  const std::string terminated(text);
  char* end = nullptr;
  errno = 0;
  const double value = strtod_l(terminated.c_str(), &end, c_locale);
  const bool out_of_range = errno == ERANGE && (value == 0 || std::isinf(value));
  if (*end != '\0' || out_of_range) return std::nullopt;
  return value;
}

double rounded(double value, int digits) {
  std::array<char, 32> text{};
  char* end =
      std::to_chars(text.begin(), text.end(), value, std::chars_format::general, digits).ptr;
  return from_text({text.data(), end}).value_or(value);
}

}  // namespace yevick
