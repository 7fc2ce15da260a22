package org.resolvent.command.output;

import ij.gui.Plot;
import java.awt.Color;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.resolvent.job.plan.Piece;
import org.resolvent.restore.Iterate;

/** The relative change against the iteration, a curve for each of the first volumes or tiles. */
final class Convergence {
  private static final int MOST_CURVES = 8;

  private record Step(double iteration, double change) {}

  private final Map<String, List<Step>> curves = new LinkedHashMap<>();
  private double lastChange;

  void add(Piece piece, Iterate iterate) {
    String name =
        "channel "
            + (piece.position().channel() + 1)
            + ", frame "
            + (piece.position().frame() + 1)
            + (piece.tiling().count() > 1 ? ", tile " + (piece.index() + 1) : "");
    // The solver measures the change only now and then, and repeats it in between.
    boolean measured =
        iterate.change() > 0 && Double.isFinite(iterate.change()) && iterate.change() != lastChange;
    lastChange = iterate.change();
    if (measured && (curves.size() < MOST_CURVES || curves.containsKey(name))) {
      curves
          .computeIfAbsent(name, key -> new ArrayList<>())
          .add(new Step(iterate.number(), iterate.change()));
    }
  }

  Plot plot(String title) {
    Plot plot = new Plot(title, "Iteration", "Relative change");
    plot.setAxisYLog(true);
    int index = 0;
    for (List<Step> steps : curves.values()) {
      plot.setColor(Color.getHSBColor(0.6f + 0.382f * index++, 0.9f, 0.7f));
      plot.add(
          "line",
          steps.stream().mapToDouble(Step::iteration).toArray(),
          steps.stream().mapToDouble(Step::change).toArray());
    }
    if (curves.size() > 1) {
      plot.setColor(Color.BLACK);
      plot.addLegend(String.join("\n", curves.keySet()));
    }
    java.util.DoubleSummaryStatistics changes =
        steps().mapToDouble(Step::change).summaryStatistics();
    boolean empty = changes.getCount() == 0;
    plot.setLimits(
        0,
        steps().mapToDouble(Step::iteration).max().orElse(1),
        empty ? 0.1 : changes.getMin() / 2,
        empty ? 1 : changes.getMax() * 2);
    return plot;
  }

  private Stream<Step> steps() {
    return curves.values().stream().flatMap(List::stream);
  }
}
