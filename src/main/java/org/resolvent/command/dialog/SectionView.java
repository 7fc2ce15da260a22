package org.resolvent.command.dialog;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.Optional;
import java.util.OptionalDouble;
import javax.swing.JComponent;
import org.resolvent.array.Shape;

/** Paints a {@link Slab} in xy and xz, at one scale where there is room. */
@SuppressWarnings("serial")
final class SectionView extends JComponent {
  private static final int HEADING = 18;
  private static final int GAP = 4;

  private final String heading;
  private final int side;
  private final int depth;
  private Optional<Slab> slab = Optional.empty();
  private String note = "";
  private int plane;
  private double row = 0.5;

  /** With {@code depth} pixels for xz below xy. */
  SectionView(String heading, int side, int depth) {
    this.heading = heading;
    this.side = side;
    this.depth = depth;
    setName(heading);
    setPreferredSize(new Dimension(side, HEADING + side + GAP + depth));
  }

  Optional<Slab> slab() {
    return slab;
  }

  /** A note marks the slab as out of date. */
  void show(Optional<Slab> value, String text) {
    slab = value;
    note = text;
    repaint();
  }

  void cutAt(int z, double share) {
    plane = z;
    row = share;
    repaint();
  }

  /** The share of xy's height at a point, if it is in xy. */
  OptionalDouble rowAt(Point point) {
    return slab.map(this::xyArea).filter(area -> area.contains(point)).stream()
        .mapToDouble(area -> (double) (point.y - area.y) / area.height)
        .findFirst();
  }

  private Rectangle xyArea(Slab shown) {
    Shape shape = shown.voxels().shape();
    int longest = Math.max(shape.width(), shape.height());
    int width = Math.max(1, shape.width() * side / longest);
    int height = Math.max(1, shape.height() * side / longest);
    return new Rectangle((side - width) / 2, HEADING + (side - height) / 2, width, height);
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    graphics.setColor(getForeground());
    graphics.drawString(heading + (note.isEmpty() ? "" : ": " + note), 0, HEADING - 5);
    graphics.setColor(Color.DARK_GRAY);
    graphics.fillRect(0, HEADING, side, side);
    slab.ifPresent(shown -> paint(graphics, shown));
    if (!note.isEmpty()) {
      graphics.setColor(new Color(64, 64, 64, 90));
      graphics.fillRect(0, HEADING, side, side);
    }
  }

  private void paint(Graphics graphics, Slab shown) {
    Rectangle xy = xyArea(shown);
    Shape shape = shown.voxels().shape();
    graphics.drawImage(shown.xy(plane), xy.x, xy.y, xy.width, xy.height, null);
    if (shape.depth() > 1) {
      int top = HEADING + side + GAP;
      int height =
          (int)
              Math.max(
                  shape.depth(),
                  Math.min(depth, shown.stretch() * shape.depth() * xy.width / shape.width()));
      graphics.drawImage(shown.xz(row), xy.x, top, xy.width, height, null);
      graphics.setColor(Color.YELLOW);
      ticks(graphics, xy, xy.y + (int) (row * xy.height));
      ticks(graphics, xy, top + (int) ((plane - shown.first() + 0.5) * height / shape.depth()));
      graphics.drawString("xy", xy.x + 3, xy.y + 12);
      graphics.drawString("xz", xy.x + 3, top + 12);
    }
  }

  private static void ticks(Graphics graphics, Rectangle area, int y) {
    graphics.fillRect(area.x, y, 6, 1);
    graphics.fillRect(area.x + area.width - 6, y, 6, 1);
  }
}
