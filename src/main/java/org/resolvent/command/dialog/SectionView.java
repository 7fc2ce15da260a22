package org.resolvent.command.dialog;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.geom.Point2D;
import java.util.Optional;
import java.util.OptionalDouble;
import javax.swing.JComponent;
import org.resolvent.array.Shape;

/** Paints a {@link Slab} in xy and xz, as large as there is room for. */
@SuppressWarnings("serial")
final class SectionView extends JComponent {
  private static final int HEADING = 18;
  private static final int GAP = 4;

  /** The share of the height that a stack's xz may take. */
  private static final double SECTION = 0.28;

  private final String heading;
  private Optional<Slab> slab = Optional.empty();
  private String note = "";
  private int plane;
  private double row = 0.5;
  private double zoom = 1;
  private Optional<Point2D> centre = Optional.empty();

  SectionView(String heading, int side) {
    this.heading = heading;
    setName(heading);
    setToolTipText(
        "Drag to move over the image, turn the wheel to zoom, and click to choose the row of xz.");
    setPreferredSize(new Dimension(side, HEADING + (int) (side / (1 - SECTION))));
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

  /** With a zoom of 1, all of the slab fits. With no centre, it is the slab's. */
  void lookAt(Optional<Point2D> place, double factor) {
    centre = place;
    zoom = factor;
    repaint();
  }

  /** The place in the image at a point of xy. */
  Optional<Point2D> placeAt(Point point) {
    return slab.map(
        shown -> {
          Rectangle xy = xyArea(shown);
          return new Point2D.Double(
              shown.box().x() + (point.x - xy.x) / scale(shown),
              shown.box().y() + (point.y - xy.y) / scale(shown));
        });
  }

  Point middle() {
    return new Point((int) frame().getCenterX(), (int) frame().getCenterY());
  }

  /** The share of the slab's height at a point, if it is in xy. */
  OptionalDouble rowAt(Point point) {
    return slab
        .map(this::xyArea)
        .filter(area -> area.contains(point) && frame().contains(point))
        .stream()
        .mapToDouble(area -> (double) (point.y - area.y) / area.height)
        .findFirst();
  }

  /** Where xy is seen. */
  private Rectangle frame() {
    boolean stack = slab.filter(shown -> shown.voxels().shape().depth() == 1).isEmpty();
    return new Rectangle(
        0,
        HEADING,
        getWidth(),
        Math.max(1, (int) ((getHeight() - HEADING) * (stack ? 1 - SECTION : 1))));
  }

  private double scale(Slab shown) {
    Shape shape = shown.voxels().shape();
    return zoom
        * Math.min(frame().getWidth() / shape.width(), frame().getHeight() / shape.height());
  }

  private Rectangle xyArea(Slab shown) {
    Shape shape = shown.voxels().shape();
    double scale = scale(shown);
    double x = centre.map(at -> at.getX() - shown.box().x()).orElse(shape.width() / 2.0);
    double y = centre.map(at -> at.getY() - shown.box().y()).orElse(shape.height() / 2.0);
    return new Rectangle(
        middle().x - (int) (scale * x),
        middle().y - (int) (scale * y),
        Math.max(1, (int) (scale * shape.width())),
        Math.max(1, (int) (scale * shape.height())));
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    Rectangle frame = frame();
    graphics.setColor(getForeground());
    graphics.drawString(heading + (note.isEmpty() ? "" : ": " + note), 0, HEADING - 5);
    graphics.setColor(Color.DARK_GRAY);
    graphics.fillRect(frame.x, frame.y, frame.width, frame.height);
    slab.ifPresent(shown -> paint(graphics, shown, frame));
    if (!note.isEmpty()) {
      graphics.setColor(new Color(64, 64, 64, 90));
      graphics.fillRect(frame.x, frame.y, frame.width, frame.height);
    }
  }

  private void paint(Graphics graphics, Slab shown, Rectangle frame) {
    Rectangle xy = xyArea(shown);
    Shape shape = shown.voxels().shape();
    Graphics inside = graphics.create();
    inside.clipRect(frame.x, frame.y, frame.width, frame.height);
    inside.drawImage(shown.xy(plane), xy.x, xy.y, xy.width, xy.height, null);
    if (shape.depth() > 1) {
      int top = frame.y + frame.height + GAP;
      int height =
          (int)
              Math.max(
                  1, Math.min(getHeight() - top, shown.stretch() * shape.depth() * scale(shown)));
      graphics.drawImage(shown.xz(row), xy.x, top, xy.width, height, null);
      graphics.setColor(Color.YELLOW);
      inside.setColor(Color.YELLOW);
      Rectangle seen = xy.intersection(frame);
      ticks(inside, seen, xy.y + (int) (row * xy.height));
      ticks(graphics, seen, top + (int) ((plane - shown.first() + 0.5) * height / shape.depth()));
      graphics.drawString("xy", seen.x + 3, seen.y + 12);
      graphics.drawString("xz", seen.x + 3, top + 12);
    }
    inside.dispose();
  }

  private static void ticks(Graphics graphics, Rectangle area, int y) {
    graphics.fillRect(area.x, y, 6, 1);
    graphics.fillRect(area.x + area.width - 6, y, 6, 1);
  }
}
