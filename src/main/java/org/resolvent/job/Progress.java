package org.resolvent.job;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.resolvent.io.Layout;
import org.resolvent.job.plan.Outline;
import org.resolvent.job.plan.Piece;
import org.resolvent.job.plan.Plan;
import org.resolvent.job.report.Trace;
import org.resolvent.restore.Iterate;
import org.resolvent.restore.Monitor;

/** Turns the progress of single restorations into that of a whole job. */
final class Progress implements Monitor {
  private final Listener listener;
  private final int channels;
  private final double choosing;
  private double pieces;
  private @Nullable Trace trace;
  private @Nullable Piece piece;
  private String where = "";
  private double channelsDone;
  private double piecesDone;
  private double shown;

  Progress(Outline outline, Listener listener) {
    this.listener = listener;
    Layout layout = outline.observations().layout();
    channels = layout.channels();
    pieces = (double) channels * layout.frames() * (double) outline.tiling().count();
    // A search costs about as much as one piece.
    choosing = outline.observations().request().settings().weight().isPresent() ? 0.05 : 1;
  }

  void calibrating(int index) {
    channelsDone = index;
    where = part("channel", index, channels);
  }

  /** The pieces of a plan come next, from the first. */
  void solving(Plan plan, @Nullable Trace rows) {
    trace = rows;
    channelsDone = channels;
    piecesDone = 0;
    pieces = (double) channels * plan.layout().frames() * (double) plan.tiling().count();
  }

  void start(Piece next, Layout layout) {
    piece = next;
    where =
        part("channel", next.target().channel(), channels)
            + part("frame", next.target().frame(), layout.frames())
            + part("tile", next.index(), next.tiling().count());
  }

  void estimating() {
    listener.progress(shown, "Estimating the uncertainty" + where);
  }

  void finish() {
    piecesDone++;
  }

  private static String part(String name, int index, long count) {
    return count > 1 ? ", " + name + " " + (index + 1) + " of " + count : "";
  }

  @Override
  public void progress(Stage stage, double fraction) {
    boolean searching = stage == Stage.CHOOSING;
    double done = piecesDone + choosing * channelsDone + (searching ? choosing : 1) * fraction;
    shown = Math.max(shown, Math.min(1, done / (pieces + choosing * channels)));
    listener.progress(shown, (searching ? "Choosing settings" : "Restoring") + where);
  }

  @Override
  public boolean cancelled() {
    return listener.cancelled();
  }

  @Override
  public void iterated(Iterate iterate) {
    Piece current = Objects.requireNonNull(piece);
    if (trace != null) {
      trace.add(current, iterate);
    }
    listener.iterated(current, iterate);
  }

  @Override
  public void finished(Iterate iterate) {
    listener.finished(Objects.requireNonNull(piece), iterate);
  }
}
