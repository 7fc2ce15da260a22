package org.resolvent.photometry;

import java.util.List;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;

/** The parts of an image that are measured. */
public interface Regions {
  /**
   * One of them.
   *
   * @param name a number, or a text
   * @param box that holds it, within the image
   */
  record Region(int number, Object name, Window box) {}

  /** What {@link #marks} gives a voxel of the region itself, and one of another. */
  float OWN = 1;

  float OTHER = 2;

  /** Those of a frame, in order. */
  List<Region> in(int frame);

  /** For a window of the image: 0, {@link #OWN} or {@link #OTHER}. */
  Volume marks(Region region, int frame, Window window);
}
