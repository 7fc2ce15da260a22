package org.resolvent.imagej;

import ij.gui.Roi;
import java.awt.Rectangle;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Words;
import org.resolvent.io.Layout;
import org.resolvent.photometry.Regions;

/** ImageJ's areas as regions. One with a slice or a frame of its own counts only there. */
public final class Rois implements Regions {
  private final List<Roi> rois;
  private final Layout image;

  /** Refuses lines, points, and areas outside the image. */
  public Rois(List<Roi> rois, Layout image) {
    this.rois = rois;
    this.image = image;
    for (int n = 0; n < rois.size(); n++) {
      if (!rois.get(n).isArea()
          || bounds(rois.get(n)).isEmpty()
          || plane(rois.get(n)) > image.shape().depth()) {
        throw new BadInputException(
            "The region "
                + Words.quoted(name(n).toString())
                + " is no area within the image: take it out of the ROI Manager.");
      }
    }
  }

  private Object name(int index) {
    return Objects.requireNonNullElse(rois.get(index).getName(), index + 1);
  }

  private Rectangle bounds(Roi roi) {
    return roi.getBounds()
        .intersection(new Rectangle(image.shape().width(), image.shape().height()));
  }

  /** From 1, or 0 for all. In a plain stack, ImageJ keeps a single position. */
  private int plane(Roi roi) {
    return image.shape().depth() == 1 ? 0 : roi.getZPosition();
  }

  private boolean isIn(Roi roi, int frame) {
    int own =
        image.shape().depth() == 1 && !roi.hasHyperStackPosition()
            ? roi.getPosition()
            : roi.getTPosition();
    return image.frames() == 1 || own == 0 || own == frame + 1;
  }

  @Override
  public List<Region> in(int frame) {
    return IntStream.range(0, rois.size())
        .filter(n -> isIn(rois.get(n), frame))
        .mapToObj(
            n -> {
              Rectangle box = bounds(rois.get(n));
              int plane = plane(rois.get(n));
              Shape size = new Shape(box.width, box.height, plane == 0 ? image.shape().depth() : 1);
              return new Region(n, name(n), new Window(box.x, box.y, Math.max(0, plane - 1), size));
            })
        .toList();
  }

  /**
   * An area that holds the whole of this one, as a cell does a spot, is part of its surroundings.
   */
  @Override
  public Volume marks(Region region, int frame, Window window) {
    Volume marks = new Volume(window.shape());
    Roi own = rois.get(region.number());
    Rectangle seen =
        new Rectangle(window.x(), window.y(), window.shape().width(), window.shape().height());
    rois.stream()
        .filter(
            other ->
                isIn(other, frame)
                    && other.getBounds().intersects(seen)
                    && !other.getBounds().contains(own.getBounds()))
        .forEach(other -> mark(marks, window, other, OTHER));
    mark(marks, window, own, OWN);
    return marks;
  }

  private void mark(Volume marks, Window window, Roi roi, float value) {
    Shape shape = window.shape();
    for (java.awt.Point point : roi) {
      int x = point.x - window.x();
      int y = point.y - window.y();
      for (int z = 0;
          z < shape.depth() && Math.min(x, y) >= 0 && x < shape.width() && y < shape.height();
          z++) {
        if (plane(roi) == 0 || plane(roi) == window.z() + z + 1) {
          marks.set(x, y, z, value);
        }
      }
    }
  }
}
