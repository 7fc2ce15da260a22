package org.resolvent.job;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.resolvent.array.Spares;
import org.resolvent.restore.Restoration;
import org.resolvent.restore.Restorer;
import org.resolvent.restore.calibration.Calibration;
import org.resolvent.restore.calibration.Recording;
import org.resolvent.restore.calibration.SceneReader;
import org.resolvent.restore.model.ChannelImages;

/**
 * Solves the pieces of one channel. It keeps that channel's PSF spectrum and flaws, and no other's.
 */
public final class ChannelRun {
  private final Calibration calibration;
  private final SceneReader reader;
  private final Restorer restorer;
  private final boolean copied;

  /** For a channel of a plan. */
  public ChannelRun(Plan plan, int channel, Recording.Shelf shelf, Restorer restorer) {
    this(
        plan.observations().images(channel),
        plan.calibration(channel),
        shelf,
        restorer,
        plan.request().setup(channel).treatment() == Treatment.COPIED);
  }

  /** For images and any calibration of them. */
  public ChannelRun(
      ChannelImages images, Calibration calibration, Recording.Shelf shelf, Restorer restorer) {
    this(images, calibration, shelf, restorer, false);
  }

  private ChannelRun(
      ChannelImages images,
      Calibration calibration,
      Recording.Shelf shelf,
      Restorer restorer,
      boolean copied) {
    this.copied = copied;
    this.calibration = calibration;
    this.restorer = restorer;
    reader = new SceneReader(images, calibration, shelf);
  }

  /** The image covers the piece's context, and the time counts from {@code started}. */
  public Restoration solve(Piece piece, long started) {
    if (copied) {
      return Restorer.unchanged(
          reader.images().at(0, piece.position().frame(), piece.tile().context()),
          calibration.stored(),
          started);
    }
    return Spares.during(
        () ->
            restorer.restore(
                calibration,
                reader,
                piece.position().frame(),
                piece.tile().context(),
                piece.tiling().count() == 1,
                started));
  }

  /** Each voxel's standard deviation in what {@link #solve} gave for a piece. */
  RandomAccessibleInterval<FloatType> uncertainty(Piece piece, Restoration solved) {
    return restorer.uncertainty(
        calibration, reader, piece.position().frame(), piece.tile().context(), solved);
  }
}
