#include "frontends/cad/drawing.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>
#include <ostream>
#include <utility>

namespace realcert::cad {
namespace {

constexpr double kSize = 640;
constexpr double kMargin = 50;
constexpr int kColumns = 48;

/// The part of one axis that is drawn, which has every sample in it.
struct Axis {
  double least = -1;
  double greatest = 1;

  void include(double value) {
    least = std::min(least, std::max(value, -1e100));
    greatest = std::max(greatest, std::min(value, 1e100));
  }
  void widen() {
    const double margin = (greatest - least) / 12;
    least -= margin;
    greatest += margin;
  }
  /// From 0 to 1, and a little beyond for what lies outside.
  double share(double value) const {
    return std::clamp((value - least) / (greatest - least), -5.0, 6.0);
  }
};

std::string escaped(const std::string& text) {
  std::string result;
  for (const char c : text) {
    const bool plain = c != '<' && c != '&' && c != '>' && static_cast<unsigned char>(c) >= ' ';
    result += plain ? std::string(1, c) : fmt::format("&#{};", std::max<int>(c, ' '));
  }
  return result;
}

class Drawing {
 public:
  Drawing(const Listing& listing, Subject subject)
      : listing_(listing),
        is_region_(subject == Subject::kRegion),
        cad_(listing.decomposition),
        sample_(listing.space.pool),
        height_(cad_.levels() == 1 ? 60 : kSize) {
    for (const auto& [cell, fate] : listing.survey.cells) {
      (cell.size() == 1 ? x_ : y_).include(value(cell));
    }
    x_.widen();
    y_.widen();
  }

  void write(std::ostream& out) {
    for (const auto& [cell, fate] : listing_.survey.cells) {
      if (fate.reason != CadProof::Cell::Reason::kLifted) draw(cell, name_of(fate));
    }
    out << fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="{0} {0} {1} {2}" width="{1}" height="{2}" font-family="sans-serif" font-size="13">
<style>
.true {{ fill: #9fd8b4; stroke: #0a7a3c }} .false {{ fill: #f1f1f1; stroke: #777 }}
.eliminated {{ fill: #fbd9a8; stroke: #b86200 }}
polygon, rect {{ stroke-width: 0 }} polyline {{ fill: none !important; stroke-width: 1.2 }}
polyline.true {{ stroke-width: 3 }} circle.true {{ fill: #0a7a3c }}
.true.area {{ stroke: #9fd8b4; stroke-width: 1 }} .false.area {{ stroke: #f1f1f1; stroke-width: 1 }}
.edge {{ stroke: #555; stroke-dasharray: 3 3 }}
</style>
<rect x="{0}" y="{0}" width="{1}" height="{2}" fill="white"/>
<svg width="{3}" height="{4}">
)",
        -kMargin, kSize + 2 * kMargin, height_ + 2 * kMargin, kSize, height_);
    out << areas_ << curves_ << points_ << "</svg>\n";
    write_labels(out);
    out << "</svg>\n";
  }

 private:
  double value(const Path& cell) {
    return approximate(cad_.stack({cell.begin(), cell.end() - 1}).cells[cell.back()].value,
                       listing_.space.budget);
  }
  double across(double x) const { return kSize * x_.share(x); }
  double down(double y) const { return height_ * (1 - y_.share(y)); }

  /// Values of the first variable in its cell, closer together near the ends, where curves turn.
  std::vector<double> columns(std::uint32_t position) {
    if (position % 2 != 0) return {value({position})};
    const double left = position == 0 ? x_.least : value({position - 1});
    const double right =
        position + 1 == cad_.stack({}).cells.size() ? x_.greatest : value({position + 1});
    std::vector<double> xs;
    for (int i = 0; i <= kColumns; ++i) {
      const double share = (1 - std::cos(std::numbers::pi * i / kColumns)) / 2;
      xs.push_back(left + (right - left) * std::clamp(share, 1e-6, 1 - 1e-6));
    }
    return xs;
  }

  /// Of a section, over a value of the first variable.
  double height(const Path& base, std::uint32_t position, double x) {
    if (base[0] % 2 == 0 && std::isfinite(x)) {
      const IndexedRoot root = cad_.root(base, position);
      sample_.push(cad_.variable(0), Rational::from_double(x));
      const auto roots = sample_.roots(root.polynomial, cad_.variable(1));
      sample_.pop();
      // In a sector too thin for doubles, x may have slipped out of it.
      if (root.index < roots->values.size())
        return approximate(roots->values[root.index], listing_.space.budget);
    }
    return value({base[0], position});
  }

  /// The section at this position over the base, or else the edge of the picture on that side.
  std::vector<std::string> curve(const Path& base, std::optional<std::uint32_t> position,
                                 int side) {
    std::vector<std::string> points;
    for (const double x : columns(base[0])) {
      double y = side < 0 ? y_.least : y_.greatest;
      if (position) y = height(base, *position, x);
      points.push_back(fmt::format("{:.1f},{:.1f}", across(x), down(y)));
    }
    return points;
  }

  void draw(const Path& cell, std::string_view fate) {
    const Path base{cell[0]};
    const bool flat = cell.size() == 2 && cell[1] % 2 != 0;
    std::optional<std::uint32_t> below;
    std::optional<std::uint32_t> above;
    if (cell.size() == 2 && cell[1] > 0) below = flat ? cell[1] : cell[1] - 1;
    if (cell.size() == 2 && !flat && cell[1] + 1 < cad_.stack(base).cells.size())
      above = cell[1] + 1;
    std::vector<std::string> outline = curve(base, below, -1);
    const std::string title = fmt::format("<title>{} {}</title>", print_index(cell), fate);
    if (cad_.open() && below)
      curves_ += fmt::format("<polyline class=\"edge\" points=\"{}\"/>\n", fmt::join(outline, " "));
    if (cad_.open() && cell[0] > 0 && !below) {
      curves_ += fmt::format("<polyline class=\"edge\" points=\"{0:.1f},0 {0:.1f},{1}\"/>\n",
                             across(value({cell[0] - 1})), height_);
    }
    if (!flat) {
      const std::vector<std::string> top = curve(base, above, 1);
      outline.insert(outline.end(), top.rbegin(), top.rend());
    }
    const bool area = !flat && cell[0] % 2 == 0;
    if (is_region_) return draw_in_region(cell, fate, outline);
    if (outline.size() > 1) {
      (area ? areas_ : curves_) +=
          fmt::format("<{0} class=\"{1}\" points=\"{2}\">{3}</{0}>\n",
                      area ? "polygon" : "polyline", fate, fmt::join(outline, " "), title);
    }
    points_ +=
        fmt::format("<circle class=\"{}\" cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"3\">{}</circle>\n", fate,
                    across(value(base)), cell.size() == 2 ? down(value(cell)) : height_ / 2, title);
  }

  bool holds(const Path& cell) const {
    const auto it = listing_.survey.cells.find(cell);
    return it != listing_.survey.cells.end() && name_of(it->second) == "true";
  }

  /// Whether a cell of lower dimension differs from the areas on both sides of it. Those beside a
  /// vertical one are found by a point a little to each side.
  bool is_boundary(const Path& cell) {
    Path beside = cell;
    if (cell.size() == 1 || cell[1] % 2 != 0) {
      for (const int side : {-1, 1}) {
        beside.back() = cell.back() + side;
        if (holds(beside) != holds(cell)) return true;
      }
      return false;
    }
    return holds(area_at(cell[0] - 1, -1, value(cell))) != holds(cell) ||
           holds(area_at(cell[0] + 1, 1, value(cell))) != holds(cell);
  }

  /// The area at this height over a sector, at the end that faces the section on its other side.
  Path area_at(std::uint32_t sector, int side, double y) {
    const std::vector<double> xs = columns(sector);
    std::uint32_t position = 1;
    while (position < cad_.stack({sector}).cells.size() &&
           height({sector}, position, side < 0 ? xs.back() : xs.front()) < y)
      position += 2;
    return {sector, position - 1};
  }

  /// A boundary is solid if it belongs to the region, and else dashed or hollow.
  void draw_in_region(const Path& cell, std::string_view fate,
                      const std::vector<std::string>& outline) {
    const auto sections = std::ranges::count_if(cell, [](std::uint32_t i) { return i % 2 != 0; });
    const std::string points = fmt::format("{}", fmt::join(outline, " "));
    if (sections == 0) {
      areas_ += fmt::format("<polygon class=\"{} area\" points=\"{}\"/>\n", fate, points);
    } else if (!is_boundary(cell)) {
      return;
    } else if (std::cmp_less(sections, cell.size())) {
      curves_ += fmt::format("<polyline class=\"{}\" points=\"{}\"/>\n",
                             holds(cell) ? "true" : "edge", points);
    } else if (cell.size() == 1 || holds({cell[0], cell[1] - 1}) == holds({cell[0], cell[1] + 1})) {
      points_ +=
          fmt::format("<circle class=\"{}\" cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"3\"/>\n", fate,
                      across(value({cell[0]})), cell.size() == 2 ? down(value(cell)) : height_ / 2);
    }
  }

  void write_labels(std::ostream& out) const {
    const auto label = [&](double x, double y, std::string_view anchor, const std::string& text) {
      out << fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\">{}</text>\n", x, y,
                         anchor, escaped(text));
    };
    const auto ticks = [](const Axis& axis) {
      double step = std::pow(10, std::floor(std::log10((axis.greatest - axis.least) / 2)));
      if (axis.greatest - axis.least > 10 * step) step *= 2;
      std::vector<double> values;
      for (auto i = std::lround(std::ceil(axis.least / step));
           static_cast<double>(i) * step < axis.greatest; ++i)
        values.push_back(static_cast<double>(i) * step);
      return values;
    };
    for (const double x : ticks(x_))
      label(across(x), height_ + 18, "middle", fmt::format("{:g}", x));
    label(kSize / 2, height_ + 38, "middle", listing_.space.name(cad_.variable(0)));
    if (cad_.levels() == 2) {
      for (const double y : ticks(y_)) label(-6, down(y) + 4, "end", fmt::format("{:g}", y));
      label(-6, -10, "end", listing_.space.name(cad_.variable(1)));
    }
    double x = 40;
    for (const char* fate : {"true", "false", "eliminated"}) {
      if (is_region_ && fate == std::string_view("eliminated")) break;
      out << fmt::format("<rect class=\"{}\" x=\"{}\" y=\"-30\" width=\"14\" height=\"14\"/>\n",
                         fate, x);
      label(x + 20, -18, "start", fate);
      x += 80;
    }
    label(kSize, -18, "end",
          is_region_ ? "a dashed boundary is not in the region" : "dots are samples");
  }

  const Listing& listing_;
  bool is_region_;
  Decomposition& cad_;
  Sample sample_;
  double height_;
  Axis x_;
  Axis y_;
  std::string areas_;
  std::string curves_;
  std::string points_;
};

}  // namespace

void draw_svg(const Listing& listing, std::ostream& out, Subject subject) {
  Drawing(listing, subject).write(out);
}

void draw_region(Space& space, TermId formula, const std::vector<std::string>& axes,
                 std::ostream& out) {
  std::vector<Variable> order;
  order.reserve(axes.size());
  for (const std::string& name : axes) order.push_back(space.variable(name));
  Run run(space.workspace, space.formula(std::vector{formula}), order, {});
  draw_svg({space, run.decomposition(), run.result(), "", {}}, out, Subject::kRegion);
}

}  // namespace realcert::cad
