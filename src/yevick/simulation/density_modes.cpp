#include "yevick/simulation/density_modes.hpp"

#include <array>
#include <complex>
#include <map>
#include <numbers>

#include "yevick/support/interruption.hpp"
#include "yevick/support/text.hpp"
#include "yevick/support/vectorised.hpp"

namespace yevick::simulation {
namespace {

using Amplitudes = std::vector<std::complex<double>>;  // by x, then y

constexpr int batch_size = 512;  // empirical: the phases of this many discs fit in the cache

// The phase factors exp(i n step x) of a batch of discs. Each call of `next` advances n from 0 by
// one complex multiplication, which is much cheaper than a sine and a cosine.
class Phases {
 public:
  // Single precision is twice as fast, and its error in S is far below that of the sampling.
  struct Row {
    std::array<float, batch_size> cos;
    std::array<float, batch_size> sin;
  };

  Phases(std::span<const Disc> discs, double Disc::*axis, double step) : count_(size_of(discs)) {
    for (int n = 0; n < count_; ++n) {
      step_cos_[n] = std::cos(step * (discs[n].*axis));
      step_sin_[n] = std::sin(step * (discs[n].*axis));
      cos_[n] = 1;
    }
  }

  void next(Row& row) {
#pragma omp simd
    for (int n = 0; n < count_; ++n) {
      const double cos = cos_[n];
      const double sin = sin_[n];
      row.cos[n] = static_cast<float>(cos);
      row.sin[n] = static_cast<float>(sin);
      cos_[n] = cos * step_cos_[n] - sin * step_sin_[n];
      sin_[n] = sin * step_cos_[n] + cos * step_sin_[n];
    }
  }

 private:
  int count_;
  std::array<double, batch_size> step_cos_{}, step_sin_{}, cos_{}, sin_{};
};

// Adds a batch of discs to the amplitudes. The four sums of products of cosines (c) and sines (s)
// give the modes (x, y) and (x, -y) together.
YEVICK_VECTORISED void add_batch(std::span<const Disc> discs, Sides step, int max_x, int max_y,
                                 Amplitudes& amplitudes) {
  const int count = (size_of(discs) + 15) / 16 * 16;  // padded with zeros for SIMD
  std::vector<Phases::Row> along_y(max_y + 1);
  Phases y_phases(discs, &Disc::y, step.y);
  for (Phases::Row& row : along_y) y_phases.next(row);
  Phases x_phases(discs, &Disc::x, step.x);
  // Two values of x share each pass over the rows of y, which do not fit in the fastest cache.
  Phases::Row a{};
  Phases::Row a2{};
  const auto add = [&](int x, int y, float cc, float ss, float sc, float cs) {
    std::complex<double>* const middle = &amplitudes[x * (2 * max_y + 1) + max_y];
    middle[y] += std::complex<double>(cc - ss, sc + cs);
    if (y > 0) middle[-y] += std::complex<double>(cc + ss, sc - cs);
  };
  for (int x = 0; x <= max_x; x += 2) {
    x_phases.next(a);
    x_phases.next(a2);
    for (int y = 0; y <= max_y; ++y) {
      const Phases::Row& b = along_y[y];
      float cc = 0, ss = 0, sc = 0, cs = 0, cc2 = 0, ss2 = 0, sc2 = 0,
            cs2 = 0;  // NOLINT(*-isolate-*)
#pragma omp simd reduction(+ : cc, ss, sc, cs, cc2, ss2, sc2, cs2)
      for (int n = 0; n < count; ++n) {
        cc += a.cos[n] * b.cos[n];
        ss += a.sin[n] * b.sin[n];
        sc += a.sin[n] * b.cos[n];
        cs += a.cos[n] * b.sin[n];
        cc2 += a2.cos[n] * b.cos[n];
        ss2 += a2.sin[n] * b.sin[n];
        sc2 += a2.sin[n] * b.cos[n];
        cs2 += a2.cos[n] * b.sin[n];
      }
      add(x, y, cc, ss, sc, cs);
      if (x < max_x) add(x + 1, y, cc2, ss2, sc2, cs2);
    }
  }
}

// [eq:taper] A Hann window mixes each mode with its neighbours. The outermost modes lack some, and
// are not used; nor are those beside q = 0, which leaves out the mean density.
Amplitudes tapered(const Amplitudes& plain, int max_x, int max_y) {
  constexpr std::array weights{-0.25, 0.5, -0.25};
  constexpr double rms_of_window = 3.0 / 8;
  const int row = 2 * max_y + 1;
  const auto at = [&](int x, int y) {
    return x < 0 ? std::conj(plain[-x * row + max_y - y]) : plain[x * row + max_y + y];
  };
  Amplitudes result(plain.size());
  for (int x = 0; x < max_x; ++x) {
    for (int y = 1 - max_y; y < max_y; ++y) {
      for (int n = 0; n < 9; ++n) {
        result[x * row + max_y + y] +=
            weights[n / 3] * weights[n % 3] / rms_of_window * at(x + n / 3 - 1, y + n % 3 - 1);
      }
    }
  }
  return result;
}

}  // namespace

DensityModes::DensityModes(int species, Sides sides, Binning q, bool is_tapered)
    : is_tapered_(is_tapered), discs_(species) {
  constexpr int max_bins = 4000;
  constexpr int max_modes = 32'000;  // empirical: it bounds the cost of a sample
  if (!(q.width > 0 && q.width <= q.end && q.end / q.width <= max_bins)) {
    refuse("bins of width ", q.width, " up to q = ", q.end,
           " are impossible; choose a width and range that give from 1 to ", max_bins);
  }
  const auto step_along = [&](double side) {
    const double q_min = 2 * std::numbers::pi / side;
    return q_min * std::max(1.0, std::floor(q.width / 2 / q_min));
  };
  step_ = {step_along(sides.x), step_along(sides.y)};
  const int margin = is_tapered ? 1 : 0;
  if (const double lowest = (1 + margin) * step_.x; q.end <= lowest) {
    refuse("no wave vector up to q = ", q.end, " fits into the box; go beyond ",
           rounded(lowest, 4));
  }
  max_x_ = static_cast<int>(q.end / step_.x);
  max_y_ = std::min(static_cast<int>(q.end / step_.y), max_modes / (2 * max_x_)) + margin;
  max_x_ += margin;

  std::map<int, std::vector<std::pair<int, double>>> by_bin;  // each mode's index and |q|
  for (int x = 0, index = 0; x <= max_x_ - margin; ++x) {
    for (int y = -max_y_; y <= max_y_; ++y, ++index) {
      const double length = std::hypot(step_.x * x, step_.y * y);
      const bool is_used = (x > 0 || y > 0) && std::max(x, std::abs(y)) > margin &&
                           std::abs(y) <= max_y_ - margin && length < q.end;
      if (is_used) by_bin[static_cast<int>(length / q.width)].emplace_back(index, length);
    }
  }
  std::vector<double> mean_q;
  for (const auto& [number, members] : by_bin) {
    double sum = 0;
    for (const auto& [index, length] : members) {
      modes_.push_back({index, size_of(mean_q)});
      sum += length;
    }
    modes_in_bin_.push_back(size_of(members));
    mean_q.push_back(sum / size_of(members));
  }
  for (int i = 0; i < species; ++i) {
    for (int j = i; j < species; ++j) {
      for (const double length : mean_q) bins_.push_back({i, j, length});
    }
  }
  sums_.resize(bins_.size());
}

std::vector<double> DensityModes::independent_modes() const {
  std::vector<double> counts(modes_in_bin_.begin(), modes_in_bin_.end());
  if (!is_tapered_) return counts;
  // The taper correlates the squares of two modes by these factors along each axis.
  constexpr std::array correlation{1.0 / 36, 4.0 / 9, 1.0, 4.0 / 9, 1.0 / 36};
  const int row = 2 * max_y_ + 1;
  std::map<int, int> bin_of;
  for (const auto [index, bin] : modes_) bin_of[index] = bin;
  std::vector<double> sums(counts.size());
  for (const auto [index, bin] : modes_) {
    for (int n = 0; n < 25; ++n) {
      const int x = index / row + n / 5 - 2;
      const int y = index % row - max_y_ + n % 5 - 2;
      const int sign = x < 0 || (x == 0 && y < 0) ? -1 : 1;  // q and -q are one mode
      const auto other = bin_of.find(sign * (x * row + y) + max_y_);
      if (std::abs(y) < max_y_ && other != bin_of.end() && other->second == bin) {
        sums[bin] += correlation[n / 5] * correlation[n % 5];
      }
    }
  }
  for (int bin = 0; bin < size_of(counts); ++bin) counts[bin] *= counts[bin] / sums[bin];
  return counts;
}

double DensityModes::resolution() const {
  // Along each axis, the variance is a third of the squared step.
  return is_tapered_ ? std::hypot(step_.x, step_.y) / std::sqrt(6) : 0;
}

// [eq:density-waves]
void DensityModes::sample(std::span<const Disc> discs) {
  std::vector<std::vector<Disc>> species(discs_.size());
  for (const Disc& disc : discs) {
    species[disc.species].push_back(disc);
    ++discs_[disc.species];
  }
  std::vector<Amplitudes> amplitudes;
  for (const std::span<const Disc> own : species) {
    Amplitudes sums((max_x_ + 1) * (2 * max_y_ + 1));
    for (int first = 0; first < size_of(own); first += batch_size) {
      interruption_point();
      add_batch(own.subspan(first, std::min(batch_size, size_of(own) - first)), step_, max_x_,
                max_y_, sums);
    }
    amplitudes.push_back(is_tapered_ ? tapered(sums, max_x_, max_y_) : std::move(sums));
  }
  for (int first = 0; first < size_of(bins_); first += size_of(modes_in_bin_)) {
    const Amplitudes& a = amplitudes[bins_[first].i];
    const Amplitudes& b = amplitudes[bins_[first].j];
    for (const auto [n, bin] : modes_) {
      sums_[first + bin] += a[n].real() * b[n].real() + a[n].imag() * b[n].imag();
    }
  }
}

std::vector<double> DensityModes::take_average() {
  std::vector<double> s;
  for (int n = 0; n < size_of(bins_); ++n) {
    const double discs = std::max(std::sqrt(discs_[bins_[n].i] * discs_[bins_[n].j]), 1.0);
    s.push_back(sums_[n] / discs / modes_in_bin_[n % size_of(modes_in_bin_)]);
  }
  std::fill(sums_.begin(), sums_.end(), 0);
  std::fill(discs_.begin(), discs_.end(), 0);
  return s;
}

}  // namespace yevick::simulation
