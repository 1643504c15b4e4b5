#include "yevick/reading/tokenizer.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace yevick {
namespace {

// A character beyond the first 65536, which no number or unit needs, becomes a question mark.
void append_utf8(std::string& text, char32_t code) {
  const auto add = [&](char32_t byte) { text += static_cast<char>(byte); };
  if (code > 0xFFFF || (code >= 0xD800 && code <= 0xDFFF)) return add('?');
  if (code < 0x80) return add(code);
  if (code < 0x800) {
    add(0xC0 | code >> 6);
  } else {
    add(0xE0 | code >> 12);
    add(0x80 | (code >> 6 & 0x3F));
  }
  add(0x80 | (code & 0x3F));
}

// From Latin-1, UTF-16 or UTF-32, whose characters are 1, 2 and 4 bytes wide.
std::string to_utf8(std::string_view bytes, std::size_t width, bool big_endian) {
  std::string text;
  for (std::size_t i = 0; i + width <= bytes.size(); i += width) {
    char32_t code = 0;
    for (std::size_t k = 0; k < width; ++k) {
      code = code << 8 | static_cast<unsigned char>(bytes[i + (big_endian ? k : width - 1 - k)]);
    }
    append_utf8(text, code);
  }
  return text;
}

bool is_utf8(std::string_view bytes) {
  int expected = 0;  // continuation bytes
  for (const unsigned char byte : bytes) {
    const int ones = std::countl_one(byte);
    if ((ones == 1) != (expected > 0) || ones > 4) return false;
    expected = ones == 1 ? expected - 1 : std::max(ones - 1, 0);
  }
  return expected == 0;
}

std::string decoded(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xEF\xBB\xBF")) return std::string(bytes);
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return to_utf8(bytes, 4, false);
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return to_utf8(bytes, 4, true);
  if (bytes.starts_with("\xFF\xFE")) return to_utf8(bytes, 2, false);
  if (bytes.starts_with("\xFE\xFF")) return to_utf8(bytes, 2, true);
  if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
    return to_utf8(bytes, 2, bytes[0] == 0);
  }
  return is_utf8(bytes) ? std::string(bytes) : to_utf8(bytes, 1, false);
}

// Word processors and web pages put these in place of a minus sign or a space. The last three are
// invisible: the byte-order mark, a space of no width, and the end of a DOS file.
std::string without_look_alikes(std::string text) {
  for (const auto& [from, to] : {std::pair{"\u2212", "-"},
                                 {"\u00A0", " "},
                                 {"\u202F", " "},
                                 {"\u2009", " "},
                                 {"\u3000", " "},
                                 {"\f", " "},
                                 {"\uFEFF", ""},
                                 {"\u200B", ""},
                                 {"\x1A", ""}}) {
    text = replaced(text, from, to);
  }
  // East Asian keyboards have a full-width form of each ASCII character.
  if (text.find('\xEF') == npos) return text;
  constexpr char32_t full_width_offset = 0xFEE0;
  for (char c = '!'; c <= '~'; ++c) {
    std::string wide;
    append_utf8(wide, full_width_offset + c);
    text = replaced(text, wide, std::string(1, c));
  }
  return text;
}

// Most files need no change. The loop has no early exit, so that it can be vectorised.
bool is_plain(std::string_view bytes) {
  unsigned char others = 0;
#pragma omp simd reduction(| : others)
  for (std::size_t n = 0; n < bytes.size(); ++n) {  // NOLINT(modernize-loop-convert)
    const auto c = static_cast<unsigned char>(bytes[n]);
    const char plain = c == '\n' ? ' ' : c == '\r' ? ' ' : c == '\t' ? ' ' : bytes[n];
    others |= static_cast<unsigned char>(plain - ' ') > '~' - ' ' ? 1 : 0;
  }
  return others == 0;
}

}  // namespace

std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (auto at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
    result.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return result.append(text);
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

std::string plain_text(std::string_view bytes) {
  const std::string text =
      is_plain(bytes) ? std::string(bytes) : without_look_alikes(decoded(bytes));
  return replaced(replaced(text, "\r\n", "\n"), "\r", "\n");
}

std::vector<std::string> text_lines(std::string_view bytes) {
  std::vector<std::string> lines(1);
  for (const char c : plain_text(bytes)) {
    if (c == '\n') {
      lines.emplace_back();
    } else {
      lines.back() += c;
    }
  }
  return lines;
}

}  // namespace yevick
