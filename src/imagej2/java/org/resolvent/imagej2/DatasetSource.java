package org.resolvent.imagej2;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import net.imagej.ImgPlus;
import net.imagej.axis.Axes;
import net.imagej.axis.AxisType;
import net.imagej.axis.CalibratedAxis;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.display.ColorTable;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;
import org.resolvent.io.ColourTable;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;

/** An ImageJ2 image of any real type, with its axes in any order, read without a copy. */
final class DatasetSource implements ImageSource {
  /** In the order of ImageJ's hyperstacks. */
  static final List<AxisType> AXES = List.of(Axes.X, Axes.Y, Axes.CHANNEL, Axes.Z, Axes.TIME);

  private final ImgPlus<? extends RealType<?>> image;
  private final RandomAccessibleInterval<? extends RealType<?>> ordered;
  private final Layout layout;

  DatasetSource(ImgPlus<? extends RealType<?>> image) {
    this.image = image;
    ordered = ordered(image);
    for (int d = 0; d < image.numDimensions(); d++) {
      if (image.dimension(d) > Integer.MAX_VALUE
          || (image.dimension(d) > 1 && role(image, d) < 0)) {
        throw new BadInputException(
            "The image "
                + name()
                + " has an axis "
                + image.axis(d).type()
                + " of length "
                + image.dimension(d)
                + ": only x, y, z, channel and time are restored, so pass each slice of it alone.");
      }
    }
    int[] size = IntStream.range(0, AXES.size()).map(d -> (int) ordered.dimension(d)).toArray();
    layout = new Layout(new Shape(size[0], size[1], size[3]), size[2], size[4]);
  }

  /** An axis's place in {@link #AXES}, or -1. A third axis with no type is z, as in ImageJ. */
  static int role(ImgPlus<?> image, int axis) {
    int role = AXES.indexOf(image.axis(axis).type());
    boolean untyped = image.axis(axis).type().getLabel().equals(Axes.UNKNOWN_LABEL);
    return untyped && axis == 2 && image.dimensionIndex(Axes.Z) < 0 ? AXES.indexOf(Axes.Z) : role;
  }

  /** A view from the origin whose first five axes are {@link #AXES}. */
  static <T> RandomAccessibleInterval<T> ordered(ImgPlus<T> image) {
    RandomAccessibleInterval<T> view = Views.zeroMin(image.getImg());
    List<Integer> roles = new ArrayList<>();
    IntStream.range(0, image.numDimensions()).forEach(d -> roles.add(role(image, d)));
    for (int role = 0; role < AXES.size(); role++) {
      if (!roles.contains(role)) {
        view = Views.addDimension(view, 0, 0);
        roles.add(role);
      }
      view = Views.permute(view, role, roles.indexOf(role));
      Collections.swap(roles, role, roles.indexOf(role));
    }
    return view;
  }

  /** A rectangle of one plane of an {@link #ordered} view, row after row. */
  static <T> Cursor<T> cursor(
      RandomAccessibleInterval<T> ordered, int channel, int frame, Window area) {
    long[] first =
        Arrays.copyOf(
            new long[] {area.x(), area.y(), channel, area.z(), frame}, ordered.numDimensions());
    long[] last = first.clone();
    last[0] = area.end(0) - 1L;
    last[1] = area.end(1) - 1L;
    return Views.flatIterable(Views.interval(ordered, first, last)).cursor();
  }

  @Override
  public String name() {
    return Objects.requireNonNullElse(image.getName(), "image");
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public Metadata metadata() {
    String unit = unit(Axes.X, "pixel");
    Scale scale =
        new Scale(
            step(Axes.X, 1),
            step(Axes.Y, 1) * Scale.ratio(unit(Axes.Y, unit), unit),
            step(Axes.Z, Double.NaN) * Scale.ratio(unit(Axes.Z, unit), unit),
            unit,
            origin(Axes.X),
            origin(Axes.Y),
            origin(Axes.Z),
            step(Axes.TIME, 0),
            unit(Axes.TIME, "sec"));
    return Metadata.of(scale).withColours(colours());
  }

  private Optional<CalibratedAxis> axis(AxisType type) {
    return Optional.of(image.dimensionIndex(type)).filter(d -> d >= 0).map(image::axis);
  }

  private double step(AxisType type, double otherwise) {
    return axis(type).map(axis -> axis.averageScale(0, 1)).orElse(otherwise);
  }

  private double origin(AxisType type) {
    return axis(type)
        .map(axis -> axis.rawValue(0) - image.min(image.dimensionIndex(type)))
        .orElse(0.0);
  }

  private String unit(AxisType type, String otherwise) {
    return axis(type).map(CalibratedAxis::unit).orElse(otherwise);
  }

  /** The table of each channel's first plane, if each has one. */
  private List<ColourTable> colours() {
    long stride = 1;
    for (int d = 2; d < image.dimensionIndex(Axes.CHANNEL); d++) {
      stride *= image.dimension(d);
    }
    List<ColourTable> colours = new ArrayList<>();
    for (int channel = 0; channel < layout.channels(); channel++) {
      ColorTable table = image.getColorTable((int) (channel * stride));
      if (table == null) {
        return List.of();
      }
      byte[] bytes = new byte[3 * 256];
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = (byte) table.getResampled(i / 256, 256, i % 256);
      }
      colours.add(new ColourTable(bytes));
    }
    return colours;
  }

  @Override
  public void read(int channel, int frame, Window area, float[] target) {
    Cursor<? extends RealType<?>> cursor = cursor(ordered, channel, frame, area);
    for (int i = 0; cursor.hasNext(); i++) {
      target[i] = cursor.next().getRealFloat();
    }
  }
}
