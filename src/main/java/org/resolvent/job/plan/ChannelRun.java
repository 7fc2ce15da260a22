package org.resolvent.job.plan;

import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.resolvent.array.Spares;
import org.resolvent.array.Window;
import org.resolvent.calibration.Recording;
import org.resolvent.job.request.Treatment;
import org.resolvent.measurement.ChannelImages;
import org.resolvent.pipeline.Calibration;
import org.resolvent.pipeline.PieceSolver;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.Restoration;

/**
 * Solves the pieces of one channel. It keeps that channel's PSF spectrum and flaws, and no other's.
 */
public final class ChannelRun {
  private final PieceSolver solver;
  private final boolean copied;

  /** For a channel of a plan. */
  public ChannelRun(Plan plan, int channel, Recording.Shelf shelf, Monitor monitor) {
    this(
        new PieceSolver(
            plan.observations().images(channel),
            plan.calibration(channel),
            shelf,
            monitor,
            plan.observations().device(),
            plan.layout().frames() > 1),
        plan.request().setup(channel).treatment() == Treatment.COPIED);
  }

  /** For images and any calibration of them. */
  public ChannelRun(ChannelImages images, Calibration calibration, Monitor monitor) {
    this(
        new PieceSolver(
            images, calibration, Recording.Shelf.NONE, monitor, Optional.empty(), false),
        false);
  }

  private ChannelRun(PieceSolver solver, boolean copied) {
    this.solver = solver;
    this.copied = copied;
  }

  /** The image covers the piece's context, and the time counts from {@code started}. */
  public Restoration solve(Piece piece, long started) {
    int frame = piece.position().frame();
    Window context = piece.tile().context();
    return copied
        ? solver.copy(frame, context, started)
        : Spares.during(() -> solver.solve(frame, context, piece.tiling().count() > 1, started));
  }

  /** Each voxel's standard deviation in what {@link #solve} gave for a piece. */
  public RandomAccessibleInterval<FloatType> uncertainty(Piece piece, Restoration solved) {
    return solver.uncertainty(piece.position().frame(), piece.tile().context(), solved);
  }
}
