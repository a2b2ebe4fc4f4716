// Shapes that are wide: an excess must travel far to find a deficit.
#include <boost/polygon/point_data.hpp>
#include <boost/polygon/voronoi.hpp>
#include <numbers>
#include <set>

#include "tests/bench/maker.hpp"

namespace bench {
namespace {

using Point = boost::polygon::point_data<std::int32_t>;
constexpr std::int32_t extent = 1 << 30;

/// In a square, numbered band by band, so that ids which are near mostly lie near.
std::vector<Point> random_points(std::size_t count, Maker& maker) {
  std::vector<Point> points(count);
  for (Point& point : points)
    point = {static_cast<std::int32_t>(maker.below(extent)), static_cast<std::int32_t>(maker.below(extent))};
  const std::int32_t band = extent / static_cast<std::int32_t>(side_for(static_cast<double>(count)));
  std::ranges::sort(points, {}, [&](const Point& point) { return std::pair(point.y() / band, point.x()); });
  return points;
}

Memberships delaunay(std::size_t size, std::uint64_t seed, bool as_triangles) {
  Maker maker(seed);
  const std::vector<Point> points = random_points(size / 6, maker);
  boost::polygon::voronoi_diagram<double> diagram;
  boost::polygon::construct_voronoi(points.begin(), points.end(), &diagram);
  std::vector<std::vector<std::uint32_t>> sets;
  const auto point_of = [](const auto* edge) {
    return static_cast<std::uint32_t>(edge->cell()->source_index());
  };
  for (const auto& edge : diagram.edges()) {
    if (!as_triangles && point_of(&edge) < point_of(edge.twin()))
      sets.push_back({point_of(&edge), point_of(edge.twin())});
    if (as_triangles && edge.vertex0() != nullptr && edge.vertex0()->incident_edge() == &edge)
      sets.push_back({point_of(&edge), point_of(edge.rot_next()), point_of(edge.rot_prev())});
  }
  std::ranges::sort(sets);
  for (const auto& members : sets) maker.add(members);
  return std::move(maker.rows);
}

/// Calls `visit(point, near)` with the other points within `radius` of each, nearest first.
template <class Visit>
void for_each_neighbourhood(const std::vector<Point>& points, double radius, const Visit& visit) {
  const auto side = static_cast<std::size_t>(extent / radius) + 3;
  const auto cell_of = [&](const Point& point) {
    return (static_cast<std::size_t>(point.y() / radius) + 1) * side +
           static_cast<std::size_t>(point.x() / radius) + 1;
  };
  std::vector<std::vector<std::uint32_t>> cells(side * side);
  for (std::uint32_t point = 0; point < points.size(); ++point)
    cells[cell_of(points[point])].push_back(point);
  for (std::uint32_t point = 0; point < points.size(); ++point) {
    const auto distance = [&](std::uint32_t other) {
      return std::hypot(points[other].x() - points[point].x(), points[other].y() - points[point].y());
    };
    std::vector<std::uint32_t> near;
    for (std::size_t step = 0; step < 9; ++step) {
      for (const std::uint32_t other :
           cells[cell_of(points[point]) + step / 3 * side + step % 3 - side - 1]) {
        if (other != point && distance(other) < radius) near.push_back(other);
      }
    }
    std::ranges::sort(near, {}, distance);
    visit(point, std::move(near));
  }
}

double radius_for(double mean_degree, std::size_t n_points) {
  return extent * std::sqrt(mean_degree / std::numbers::pi / static_cast<double>(n_points));
}

Memberships nearest_four(std::size_t size, std::uint64_t seed) {
  Maker maker(seed);
  const std::vector<Point> points = random_points(size / 5, maker);
  for_each_neighbourhood(points, radius_for(16, points.size()),
                         [&](std::uint32_t point, std::vector<std::uint32_t> near) {
                           near.insert(near.begin(), point);
                           near.resize(std::min<std::size_t>(near.size(), 5));
                           maker.add(near);
                         });
  return std::move(maker.rows);
}

Memberships geometric_graph(std::size_t size, std::uint64_t seed) {
  Maker maker(seed);
  const std::vector<Point> points = random_points(size / 10, maker);
  for_each_neighbourhood(points, radius_for(10, points.size()), [&](std::uint32_t point, const auto& near) {
    for (const std::uint32_t other : near) {
      if (point < other) maker.add({point, other});
    }
  });
  return std::move(maker.rows);
}

Memberships windows(std::size_t size, std::uint64_t seed) {
  Maker maker(seed);
  for (std::uint32_t at = 0; at < size / 5; ++at) maker.add({at, at + 1, at + 2, at + 3, at + 4});
  return std::move(maker.rows);
}

/// Each node is joined to the next 3, but one edge in 1,000 goes anywhere.
Memberships rewired_ring(std::size_t size, std::uint64_t seed) {
  Maker maker(seed);
  const auto n_nodes = static_cast<std::uint32_t>(size / 6);
  for (std::uint32_t edge = 0; edge < 3 * n_nodes; ++edge) {
    const std::uint32_t step = 1 + (maker.below(1000) == 0 ? maker.below(n_nodes - 1) : edge % 3);
    maker.add({edge / 3, (edge / 3 + step) % n_nodes});
  }
  return std::move(maker.rows);
}

Memberships lattice(std::uint32_t width, std::uint32_t depth, std::size_t length) {
  Maker maker(0);
  for (std::uint32_t node = 0; node < length * width * depth; ++node) {
    if (node % width > 0) maker.add({node - 1, node});
    if (node / width % depth > 0) maker.add({node - width, node});
    if (node >= width * depth) maker.add({node - width * depth, node});
  }
  return std::move(maker.rows);
}

Memberships cube(std::size_t size, std::uint64_t /*seed*/) {
  const auto side = static_cast<std::uint32_t>(std::cbrt(static_cast<double>(size) / 6));
  return lattice(side, side, side);
}

Memberships square(std::size_t size, std::uint64_t /*seed*/) {
  const std::uint32_t side = side_for(static_cast<double>(size) / 4);
  return lattice(side, 1, side);
}

/// One edge in ten is missing, so that small lumps are denser than the whole.
Memberships worn_square(std::size_t size, std::uint64_t seed) {
  const Memberships whole = square(size * 10 / 9, seed);
  Maker maker(seed);
  for (std::size_t row = 0; row < whole.size(); row += 2) {
    if (maker.below(10) != 0) maker.add({whole[row].element, whole[row + 1].element});
  }
  return std::move(maker.rows);
}

Memberships uniform_triples(std::size_t size, std::uint64_t seed) {
  Maker maker(seed);
  while (maker.rows.size() < size) maker.add_drawn(3, [&] { return maker.below(size * 10 / 66); });
  return std::move(maker.rows);
}

/// Barabasi and Albert's model: each new vertex links to five others, drawn by their degrees. It is skewed,
/// but no degree is below the greatest density.
Memberships attachment(std::size_t size, std::uint64_t seed) {
  constexpr std::uint32_t n_links = 5;
  Maker maker(seed);
  for (std::uint32_t vertex = 0; vertex < n_links; ++vertex) maker.add({vertex, n_links});
  for (std::uint32_t vertex = n_links + 1; maker.rows.size() < size; ++vertex) {
    std::set<std::uint32_t> others;
    while (others.size() < n_links) others.insert(maker.rows[maker.below(maker.rows.size())].element);
    for (const std::uint32_t other : others) maker.add({other, vertex});
  }
  return std::move(maker.rows);
}

}  // namespace

const std::vector<Shape>& wide_shapes() {
  static const std::vector<Shape> shapes = {
      {"Delaunay edges", [](std::size_t size, std::uint64_t seed) { return delaunay(size, seed, false); }},
      {"Delaunay triangles", [](std::size_t size, std::uint64_t seed) { return delaunay(size, seed, true); }},
      {"4 nearest points", nearest_four},
      {"geometric graph", geometric_graph},
      {"windows of 5", windows},
      {"rewired ring", rewired_ring},
      {"cube", cube},
      {"grid", square},
      {"worn grid", worn_square},
      {"ribbon", [](std::size_t size, std::uint64_t /*seed*/) { return lattice(70, 1, size / 278); }},
      {"strip", [](std::size_t size, std::uint64_t /*seed*/) { return lattice(5, 1, size / 18); }},
      {"uniform triples", uniform_triples},
      {"preferential attachment", attachment},
  };
  return shapes;
}

}  // namespace bench
