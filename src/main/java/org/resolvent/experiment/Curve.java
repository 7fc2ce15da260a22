package org.resolvent.experiment;

import java.util.List;
import java.util.Optional;
import org.resolvent.solver.Algorithm;
import org.resolvent.solver.MetricKind;

/** How one solver approached the reference. */
public record Curve(Contestant contestant, List<Point> points) {
  /** An algorithm in a kind of metric. */
  public record Contestant(Algorithm algorithm, MetricKind metric) {
    /** Each of the algorithms with each of the metrics. */
    public static List<Contestant> all(List<Algorithm> algorithms, List<MetricKind> metrics) {
      return algorithms.stream()
          .flatMap(algorithm -> metrics.stream().map(metric -> new Contestant(algorithm, metric)))
          .toList();
    }
  }

  /**
   * The state after an iteration.
   *
   * @param iteration its number, from 1
   * @param seconds the time spent solving, without that spent measuring
   * @param distance ‖x − reference‖ / ‖reference‖
   */
  public record Point(int iteration, double seconds, double distance) {}

  /** Keeps its own list. */
  public Curve {
    points = List.copyOf(points);
  }

  /** The first point within a distance of the reference. */
  public Optional<Point> firstWithin(double distance) {
    return points.stream().filter(point -> point.distance() <= distance).findFirst();
  }

  /** The last point. */
  public Point last() {
    return points.get(points.size() - 1);
  }
}
