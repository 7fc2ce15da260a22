package org.resolvent.command.dialog;

import java.awt.geom.Point2D;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.resolvent.command.option.Argument;
import org.resolvent.io.Layout;

/** Works out what a dialog's values would do. */
public interface Previewer {
  /** What to look at. With no plane, or no centre in the image, it is the sharpest. */
  record Focus(OptionalInt plane, Optional<Point2D> centre, int channel, boolean restoring) {}

  /** A line about the job, which may call for attention. */
  record Fact(String text, boolean caution) {}

  /** Receives each part as soon as it is known. */
  interface Viewer {
    void before(Slab slab, int plane, Layout whole);

    default void facts(List<Fact> facts) {}

    default void psf(Slab slab, String widths) {}

    /** The result so far. */
    default void draft(Slab slab) {}

    void after(Slab slab, String caption);

    /** Whether nobody waits for the rest any more. */
    boolean cancelled();
  }

  /**
   * Called off the Swing thread, one call at a time. What is wrong with the values is thrown, after
   * the parts that do not need them.
   */
  void compute(List<Argument> arguments, Focus focus, Viewer viewer);
}
