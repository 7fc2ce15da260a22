package org.resolvent.command.output;

import ij.gui.Plot;
import java.awt.Color;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.resolvent.command.host.Host;
import org.resolvent.core.Words;
import org.resolvent.experiment.Comparison;
import org.resolvent.experiment.Curve;
import org.resolvent.experiment.Curve.Point;
import org.resolvent.io.Csv;
import org.resolvent.restore.Monitor;
import org.resolvent.solver.Algorithm;

/** A {@link Comparison} as a plot, a table and lines for the log. */
public record RaceReport(Comparison comparison) {
  private static final List<String> COLUMNS =
      List.of("algorithm", "metric", "iteration", "seconds", "distance");

  /** Float rounding: a log scale shows nothing below it. */
  private static final double FLOOR = 1e-8;

  /** Passes a race's progress on to a host, and its wish to stop back. */
  public static Monitor monitor(Host host) {
    return new Monitor() {
      @Override
      public void progress(Stage stage, double fraction) {
        boolean choosing = stage == Stage.CHOOSING;
        host.progress(
            choosing ? 0.1 * fraction : 0.1 + 0.9 * fraction,
            choosing ? "Choosing settings" : "Comparing solvers");
      }

      @Override
      public boolean cancelled() {
        return host.cancelled();
      }
    };
  }

  private static String name(Curve curve) {
    return Words.of(curve.contestant().algorithm()) + ", " + Words.of(curve.contestant().metric());
  }

  /** Warm colours for the first class and cold ones for the second, darker for richer metrics. */
  private static Color colour(Curve curve) {
    boolean first = curve.contestant().algorithm() == Algorithm.CONDAT_VU;
    return new Color(
        switch (curve.contestant().metric()) {
          case SCALAR -> first ? 0xF0B000 : 0x56B4E9;
          case DIAGONAL -> first ? 0xE05A00 : 0x009E73;
          case FOURIER -> first ? 0x901040 : 0x103C9C;
        });
  }

  public Plot plot(String title) {
    Plot plot = new Plot(title, "Time (s)", "Distance to the long run's result, normalised");
    plot.setSize(760, 480);
    plot.setAxisYLog(true);
    plot.setLineWidth(2);
    for (Curve curve : comparison.curves()) {
      plot.setColor(colour(curve));
      plot.add(
          "line",
          curve.points().stream().mapToDouble(Point::seconds).toArray(),
          curve.points().stream()
              .mapToDouble(point -> Math.max(FLOOR, point.distance()))
              .toArray());
    }
    plot.setLineWidth(1);
    plot.setColor(Color.BLACK);
    plot.addLegend(
        comparison.curves().stream().map(RaceReport::name).collect(Collectors.joining("\n")),
        "Top-Right");
    DoubleSummaryStatistics distances =
        comparison.curves().stream()
            .flatMap(curve -> curve.points().stream())
            .mapToDouble(point -> Math.max(FLOOR, point.distance()))
            .summaryStatistics();
    double longest =
        comparison.curves().stream()
            .mapToDouble(curve -> curve.last().seconds())
            .max()
            .orElseThrow();
    plot.setLimits(0, longest, distances.getMin() / 2, distances.getMax() * 2);
    return plot;
  }

  public String csv() {
    StringBuilder text = new StringBuilder(Csv.row(COLUMNS));
    for (Curve curve : comparison.curves()) {
      for (Point point : curve.points()) {
        text.append(
            Csv.row(
                List.of(
                    Words.of(curve.contestant().algorithm()),
                    Words.of(curve.contestant().metric()),
                    point.iteration(),
                    point.seconds(),
                    point.distance())));
      }
    }
    return text.toString();
  }

  public void log(Host host) {
    host.log(
        String.format(
            Locale.ROOT,
            "The long run took %d iterations and moved by %.1e in its second half: smaller distances say little.",
            comparison.longRun().iterations(),
            comparison.drift()));
    for (Curve curve : comparison.curves()) {
      host.log(
          String.format(
              Locale.ROOT,
              "%s: 1e-2 %s; 1e-3 %s; %.1e %s.",
              name(curve),
              when(curve.firstWithin(1e-2)),
              when(curve.firstWithin(1e-3)),
              curve.last().distance(),
              when(Optional.of(curve.last()))));
    }
  }

  private static String when(Optional<Point> reached) {
    return reached
        .map(
            point ->
                String.format(
                    Locale.ROOT, "at iteration %d (%.3f s)", point.iteration(), point.seconds()))
        .orElse("not reached");
  }
}
