package org.resolvent.imagej;

import ij.gui.Roi;
import java.awt.Point;
import java.awt.Rectangle;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;

/** A selection on an image. As in ImageJ's filters, it applies to every plane. */
public final class Selection {
  private final Roi roi;
  private final String title;
  private final Shape shape;

  Selection(Roi roi, String title, Shape shape) {
    this.roi = (Roi) roi.clone();
    this.title = title;
    this.shape = shape;
  }

  /** The selection on an image that came from ImageJ. */
  public static Optional<Selection> on(ImageSource image) {
    return image instanceof ImagePlusSource source ? source.selection() : Optional.empty();
  }

  public Roi roi() {
    return roi;
  }

  /** Whether it encloses an area, unlike lines and points. */
  public boolean isArea() {
    return roi.isArea();
  }

  /** Its bounding box within the image, through all planes. */
  public Window bounds() {
    Rectangle box = roi.getBounds();
    box.setSize(Math.max(1, box.width), Math.max(1, box.height));
    box = box.intersection(new Rectangle(shape.width(), shape.height()));
    if (box.isEmpty()) {
      throw new BadInputException("The selection lies outside " + title + ": move or remove it.");
    }
    return new Window(box.x, box.y, 0, new Shape(box.width, box.height, shape.depth()));
  }

  /** A mask that is 0 in the selection, and elsewhere 1 or what another mask says. */
  public ImageSource asHoleIn(Optional<ImageSource> mask) {
    java.util.BitSet inside = new java.util.BitSet();
    for (Point point :
        roi.isLine() && roi.getStrokeWidth() > 1 ? Roi.convertLineToArea(roi) : roi) {
      if (point.x >= 0 && point.x < shape.width() && point.y >= 0 && point.y < shape.height()) {
        inside.set(point.y * shape.width() + point.x);
      }
    }
    return new ImageSource() {
      @Override
      public String name() {
        return mask.map(ImageSource::name).orElse("from the selection");
      }

      @Override
      public Layout layout() {
        return mask.map(ImageSource::layout)
            .orElse(Layout.of(Shape.of(shape.width(), shape.height())));
      }

      @Override
      public Metadata metadata() {
        return Metadata.NONE;
      }

      @Override
      public Optional<Path> file() {
        return mask.flatMap(ImageSource::file);
      }

      @Override
      public void read(int channel, int frame, Window area, float[] target) {
        int width = area.shape().width();
        int count = width * area.shape().height();
        Arrays.fill(target, 0, count, 1);
        mask.ifPresent(given -> given.read(channel, frame, area, target));
        for (int i = 0; i < count; i++) {
          if (inside.get((area.y() + i / width) * shape.width() + area.x() + i % width)) {
            target[i] = 0;
          }
        }
      }
    };
  }
}
