package org.resolvent.job;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.resolvent.io.Layout;
import org.resolvent.job.plan.Glimpse;
import org.resolvent.job.plan.Piece;
import org.resolvent.job.plan.Plan;
import org.resolvent.job.report.VolumeReport;
import org.resolvent.restore.Iterate;
import org.resolvent.tile.Tiling;

/** Watches a job. Every method is called on the thread that runs it. */
public interface Listener {
  /** Watches nothing. */
  Listener NONE = new Listener() {};

  /** How much of the whole job is done, from 0 to 1, and a few words on what it is doing. */
  default void progress(double fraction, String activity) {}

  /** Asked many times a second. True ends the job with a {@link CancellationException}. */
  default boolean cancelled() {
    return false;
  }

  /** A sentence for the log; each is sent once. */
  default void warning(String sentence) {}

  /** A line for the log that needs no attention. */
  default void log(String line) {}

  /** How many images of the result's size it writes beside the result. */
  default int furtherImages() {
    return 0;
  }

  /** Asked before the work about files that it would overwrite. */
  default boolean mayReplace(List<Path> files) {
    return true;
  }

  /**
   * Called once the channels are calibrated, and again if the job starts over with smaller tiles.
   */
  default void planned(Layout result, Tiling tiling) {}

  /** Called after each iteration. The iterate's images cover the piece's context. */
  default void iterated(Piece piece, Iterate iterate) {}

  /**
   * Called with the last iterate of each piece. {@link Piece#paste} cuts out what belongs to it.
   */
  default void finished(Piece piece, Iterate iterate) {}

  /** Whether {@link #uncertain} is to be called, which takes four more solves of each piece. */
  default boolean wantsUncertainty() {
    return false;
  }

  /** Each voxel's standard deviation over repeated acquisitions, on a piece's context. */
  default void uncertain(Piece piece, RandomAccessibleInterval<FloatType> deviations) {}

  /** Called for the first frame of each channel, before {@link #restored}. */
  default void glimpsed(Glimpse glimpse) {}

  /** Called when a volume is complete. */
  default void restored(Plan plan, VolumeReport volume) {}
}
