package org.resolvent.job;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.resolvent.restore.Iterate;
import org.resolvent.restore.Monitor;

/** Turns the progress of single restorations into that of a whole job. */
final class Progress implements Monitor {
  private final Listener listener;
  private final @Nullable Trace trace;
  private final Plan plan;
  private final double choosing;
  private final double total;
  private @Nullable Piece piece;
  private String where = "";
  private double channelsDone;
  private double piecesDone;
  private double shown;

  Progress(Plan plan, Listener listener, @Nullable Trace trace) {
    this.plan = plan;
    this.listener = listener;
    this.trace = trace;
    // A search costs about as much as one piece.
    choosing = plan.request().settings().weight().isPresent() ? 0.05 : 1;
    total =
        plan.channels().size() * (choosing + (double) plan.tiling().count() * plan.frames().size());
  }

  void startChannel(int index) {
    channelsDone = index;
    where = part("channel", index, plan.channels().size());
    piece = null;
  }

  void start(Piece next) {
    piece = next;
    where =
        part("channel", next.target().channel(), plan.layout().channels())
            + part("frame", next.target().frame(), plan.layout().frames())
            + part("tile", next.index(), plan.tiling().count());
  }

  void finish() {
    piecesDone++;
  }

  private static String part(String name, int index, long count) {
    return count > 1 ? ", " + name + " " + (index + 1) + " of " + count : "";
  }

  @Override
  public void progress(Stage stage, double fraction) {
    boolean searching = stage == Stage.CHOOSING && (piece == null || !plan.hasSeveralPieces());
    double done =
        piecesDone
            + choosing * (channelsDone + (searching ? fraction : 1))
            + (stage == Stage.SOLVING ? fraction : 0);
    shown = Math.max(shown, Math.min(1, done / total));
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
