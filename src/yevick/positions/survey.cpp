#include "yevick/positions/survey.hpp"

#include <array>
#include <atomic>
#include <numbers>
#include <thread>

#include "yevick/simulation/density_modes.hpp"
#include "yevick/support/interruption.hpp"
#include "yevick/support/parallel.hpp"
#include "yevick/support/text.hpp"

namespace yevick::positions {
namespace {

using simulation::DensityModes;
using simulation::Disc;
using std::numbers::pi;

constexpr int max_bins = 5000;  // the sums then take 80 MB

Sides sides_of(const Film& film, int frame) {
  return {film.sides[2 * frame], film.sides[2 * frame + 1]};
}

// A coordinate in a periodic box may lie up to one side outside it.
int tile_at(double x, double y, Sides per_side) {
  const auto strip = [](double part) {
    return static_cast<int>((part + 1) * tiles_per_side) % tiles_per_side;
  };
  return strip(y * per_side.y) * tiles_per_side + strip(x * per_side.x);
}

std::vector<Disc> discs_of(const Film& film, int frame) {
  std::vector<Disc> discs;
  discs.reserve(film.starts[frame + 1] - film.starts[frame]);
  for (auto n = film.starts[frame]; n < film.starts[frame + 1]; ++n) {
    discs.push_back({film.x[n], film.y[n], 0, film.species.empty() ? 0 : film.species[n]});
  }
  return discs;
}

// [eq:edge-correction] Adds the pairs of one frame, by tile and bin, and wraps the discs into the
// box.
void add_pairs(std::vector<Disc>& discs, Sides sides, const Film& film, double width,
               std::span<double> pairs) {
  const int bins = size_of(pairs) / tiles;
  const double range = bins * width;
  const bool is_unlike = !film.species.empty();
  // An image is searched as a periodic box with a margin, which no pair can cross.
  const Sides box = film.is_periodic ? sides : Sides{sides.x + 2 * range, sides.y + 2 * range};
  const Sides per_side{1 / sides.x, 1 / sides.y};
  const double edges = film.is_periodic ? 0 : 1;
  const double orders = is_unlike ? 1 : 2;  // in which a pair counts
  const auto add = [&](const Disc& a, const Disc& b, double dx, double dy) {
    const double square = dx * dx + dy * dy;
    if (square >= range * range || (is_unlike && a.species == b.species)) return;
    const int bin = std::min(static_cast<int>(std::sqrt(square) / width), bins - 1);
    const double overlap = (sides.x - edges * std::abs(dx)) * (sides.y - edges * std::abs(dy));
    pairs[tile_at(a.x + dx / 2, a.y + dy / 2, per_side) * bins + bin] += orders / overlap;
  };
  simulation::for_each_pair(discs, box, range, add);
}

// Along one axis of unit length: the part of the pairs with this separation whose midpoint lies in
// one strip of tiles, and whose first particle lies in another. In an image, both ends are in view.
double part_in(int of_midpoint, int of_end, double separation, bool is_periodic) {
  constexpr double strip = 1.0 / tiles_per_side;
  const double margin = is_periodic ? 0 : separation / 2;
  double length = 0;
  for (const double offset : {-separation / 2, separation / 2}) {
    for (const int image : {-1, 0, 1}) {
      const double start = of_end * strip + image + offset;
      length += std::max(std::min({(of_midpoint + 1) * strip, start + strip, 1 - margin}) -
                             std::max({of_midpoint * strip, start, margin}),
                         0.0);
    }
  }
  return length / 2 / (1 - 2 * margin);
}

std::vector<double> shares_of(Sides sides, bool is_periodic, double width, int bins) {
  constexpr int angles = 16;  // in a quadrant
  constexpr int side = tiles_per_side;
  std::vector<double> shares(tiles * tiles * bins);
  for (int n = 0; n < bins * angles; ++n) {
    const int bin = n / angles;
    const double angle = pi / 2 * (n % angles + 0.5) / angles;
    const double r = (bin + 0.5) * width;
    std::array<double, side * side> along_x{};
    std::array<double, side * side> along_y{};
    for (int k = 0; k < side * side; ++k) {
      along_x[k] = part_in(k / side, k % side, r * std::cos(angle) / sides.x, is_periodic);
      along_y[k] = part_in(k / side, k % side, r * std::sin(angle) / sides.y, is_periodic);
    }
    for (int a = 0; a < tiles; ++a) {
      for (int b = 0; b < tiles; ++b) {
        shares[(a * tiles + b) * bins + bin] +=
            along_x[a % side * side + b % side] * along_y[a / side * side + b / side] / angles;
      }
    }
  }
  return shares;
}

// A box that breathes is scaled to its mean, so that every frame has the same wave vectors.
void add_waves(std::vector<Disc>& discs, Sides sides, Sides mean, DensityModes& modes) {
  for (Disc& disc : discs) {
    disc.x *= mean.x / sides.x;
    disc.y *= mean.y / sides.y;
  }
  modes.sample(discs);
}

Sides mean_sides(const Film& film, int frames, double range) {
  Sides mean{0, 0};
  for (int frame = 0; frame < frames; ++frame) {
    const auto [x, y] = sides_of(film, frame);
    if (const double half = std::min(x, y) / 2; range > half * (1 + 1e-12)) {
      refuse("r up to ", range, " is beyond half of the shorter side; use at most ",
             rounded(half, 4));
    }
    mean = {mean.x + x / frames, mean.y + y / frames};
  }
  return mean;
}

}  // namespace

Survey survey(const Film& film, const std::vector<int>& block_starts, Binning r,
              std::optional<Binning> q, const Progress& progress) {
  const double whole_bins = std::floor(r.end / r.width + 1e-9);
  if (!(r.width > 0 && whole_bins >= 1 && whole_bins <= max_bins)) {
    refuse("bins of width ", r.width, " up to r = ", r.end,
           " are impossible; choose a width and range that give from 1 to ", max_bins);
  }
  const int bins = static_cast<int>(whole_bins);
  const int blocks = size_of(block_starts) - 1;
  const int frames = block_starts.back();
  const Sides mean = mean_sides(film, frames, bins * r.width);

  Survey result;
  result.pairs.resize(blocks * tiles * bins);
  result.densities.resize(blocks * tiles * 2);
  result.shares = shares_of(mean, film.is_periodic, r.width, bins);
  std::optional<DensityModes> empty_modes;
  if (q) {
    empty_modes.emplace(film.species.empty() ? 1 : 2, mean, *q, !film.is_periodic);
    result.independent_modes = empty_modes->independent_modes();
    result.q_resolution = empty_modes->resolution();
    for (int n = 0; n < size_of(result.independent_modes); ++n) {
      result.q.push_back(empty_modes->bins()[n].coordinate);
    }
    result.s.resize(blocks * result.q.size());
  }

  std::atomic<int> done = 0;
  const auto caller = std::this_thread::get_id();
  parallel_for(blocks, available_threads(), [&](int block) {
    const auto pairs = std::span(result.pairs).subspan(block * tiles * bins, tiles * bins);
    std::optional<DensityModes> modes = empty_modes;
    for (int frame = block_starts[block]; frame < block_starts[block + 1]; ++frame, ++done) {
      interruption_point();
      std::vector<Disc> discs = discs_of(film, frame);
      const Sides sides = sides_of(film, frame);
      add_pairs(discs, sides, film, r.width, pairs);
      for (const Disc& disc : discs) {
        const int tile = tile_at(disc.x, disc.y, {1 / sides.x, 1 / sides.y});
        result.densities[(block * tiles + tile) * 2 + disc.species] += 1 / (sides.x * sides.y);
      }
      if (modes) add_waves(discs, sides, mean, *modes);
    }
    for (int n = 0; n < size_of(pairs); ++n) {
      pairs[n] /= pi * (2 * (n % bins) + 1) * r.width * r.width;  // the area of the ring
    }
    if (modes) {
      // Two species give the curves 00, 01 and 11, of which the second is wanted.
      const std::vector<double> s = modes->take_average();
      const int count = size_of(result.q);
      std::copy_n(s.begin() + (film.species.empty() ? 0 : count), count, &result.s[block * count]);
    }
    if (std::this_thread::get_id() == caller) report(progress, 1.0 * done / frames);
  });
  return result;
}

}  // namespace yevick::positions
