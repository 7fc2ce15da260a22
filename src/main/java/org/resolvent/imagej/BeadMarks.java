package org.resolvent.imagej;

import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.awt.Color;
import java.awt.Font;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.resolvent.array.Window;
import org.resolvent.core.Words;
import org.resolvent.psf.Bead;

/**
 * Circles in an image's overlay: green for the beads that were used, and red, with the reason, for
 * the others.
 */
public final class BeadMarks {
  /** The title of the table that goes with the marks. */
  public static final String TABLE = "Beads";

  private static final int RADIUS = 7;

  private BeadMarks() {}

  /** Replaces a channel's earlier marks, and keeps the rest of the overlay. */
  public static void put(ImagePlus image, int channel, Window part, List<Bead> beads) {
    String prefix = "Resolvent bead, channel " + (channel + 1) + ": ";
    Overlay overlay = Objects.requireNonNullElseGet(image.getOverlay(), Overlay::new);
    Stream.of(overlay.toArray())
        .filter(roi -> roi.getName() != null && roi.getName().startsWith(prefix))
        .map(Roi::getName)
        .distinct()
        .forEach(overlay::remove);
    for (Bead bead : beads) {
      double x = part.x() + bead.x() + 0.5;
      double y = part.y() + bead.y() + 0.5;
      boolean used = bead.fate() == Bead.Fate.USED;
      List<Roi> marks =
          new ArrayList<>(List.of(new OvalRoi(x - RADIUS, y - RADIUS, 2.0 * RADIUS, 2.0 * RADIUS)));
      if (!used) {
        marks.add(
            new ij.gui.TextRoi(
                x - RADIUS,
                y + RADIUS,
                Words.of(bead.fate()),
                new Font(Font.SANS_SERIF, Font.PLAIN, 9)));
      }
      for (Roi mark : marks) {
        mark.setName(prefix + Words.of(bead.fate()));
        mark.setStrokeColor(used ? Color.GREEN : Color.RED);
        if (image.getNChannels() > 1) {
          mark.setPosition(channel + 1, 0, 0);
        }
        overlay.add(mark);
      }
    }
    image.setOverlay(overlay);
  }
}
