package org.resolvent.command.fiji;

import ij.process.FloatProcessor;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.command.Host;
import org.resolvent.command.RestorationCommand;
import org.resolvent.command.dialog.Previewer;
import org.resolvent.command.option.Argument;
import org.resolvent.command.output.SettingsLine;
import org.resolvent.imagej.ImagePlusSource;
import org.resolvent.imagej.Selection;
import org.resolvent.io.ImageSource;
import org.resolvent.job.Job;
import org.resolvent.job.JobOutput;
import org.resolvent.job.Listener;
import org.resolvent.job.Position;
import org.resolvent.job.Request;

/** Runs a restoration on a small box around the plane on view, and writes no file. */
public final class CropPreviewer implements Previewer {
  private static final int SIDE_IN_PLANE = 256;
  private static final int SIDE_IN_STACK = 128;
  private static final int PLANES = 7;
  private static final Set<String> FILES = Set.of("output", "report", "trace");

  private final String command;
  private final Supplier<Host> hosts;

  public CropPreviewer(String command, Supplier<Host> hosts) {
    this.command = command;
    this.hosts = hosts;
  }

  @Override
  public Pictures compute(List<Argument> arguments, BooleanSupplier cancelled) {
    List<Argument> withoutFiles = arguments.stream().filter(a -> !FILES.contains(a.key())).toList();
    try (Host host = hosts.get()) {
      Request request = RestorationCommand.create(command, withoutFiles).request(host);
      ImageSource image = request.image();
      Shape shape = image.layout().shape();
      Position position =
          image instanceof ImagePlusSource shown ? shown.position() : new Position(0, 0);
      int z = image instanceof ImagePlusSource shown ? shown.plane() : shape.depth() / 2;
      Window area = area(image, position, z);
      int depth = Math.min(PLANES, shape.depth());
      int top = Math.max(0, Math.min(shape.depth() - depth, z - depth / 2));
      Window box =
          new Window(
              area.x(),
              area.y(),
              top,
              new Shape(area.shape().width(), area.shape().height(), depth));
      Listener listener =
          new Listener() {
            @Override
            public boolean cancelled() {
              return cancelled.getAsBoolean();
            }
          };
      JobOutput result = Job.run(request.withRegion(box).withOnly(position), listener);
      return new Pictures(
          picture(read(image, position, area), area),
          picture(result.image().orElseThrow().plane(0, z - top, 0), area),
          "Chosen on this part: " + SettingsLine.brief(result.report().volumes().get(0)));
    }
  }

  /** The middle of the selection, or else the brightest of a grid of places in the plane. */
  private static Window area(ImageSource image, Position position, int z) {
    Shape shape = image.layout().shape();
    int side = shape.depth() > 1 ? SIDE_IN_STACK : SIDE_IN_PLANE;
    Optional<Window> selected =
        Selection.on(image).filter(Selection::isArea).map(Selection::bounds);
    Window within = selected.orElse(Window.whole(shape));
    Shape size =
        Shape.of(Math.min(side, within.shape().width()), Math.min(side, within.shape().height()));
    List<Integer> quarters = selected.isPresent() ? List.of(2) : List.of(2, 1, 3, 0, 4);
    Window best = new Window(within.x(), within.y(), z, size);
    double brightest = Double.NEGATIVE_INFINITY;
    for (int row : quarters) {
      for (int column : quarters) {
        Window place =
            new Window(
                within.x() + (within.shape().width() - size.width()) * column / 4,
                within.y() + (within.shape().height() - size.height()) * row / 4,
                z,
                size);
        double sum = 0;
        for (float value : read(image, position, place)) {
          sum += Float.isFinite(value) ? value : 0;
        }
        if (sum > brightest) {
          brightest = sum;
          best = place;
        }
      }
    }
    return best;
  }

  private static float[] read(ImageSource image, Position position, Window area) {
    float[] values = new float[(int) area.shape().voxels()];
    image.read(position.channel(), position.frame(), area, values);
    return values;
  }

  private static BufferedImage picture(float[] values, Window area) {
    FloatProcessor plane = new FloatProcessor(area.shape().width(), area.shape().height(), values);
    new ij.plugin.ContrastEnhancer().stretchHistogram(plane, 0.2);
    return plane.getBufferedImage();
  }
}
