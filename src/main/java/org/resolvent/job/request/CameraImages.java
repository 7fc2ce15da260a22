package org.resolvent.job.request;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.measurement.CameraMap;

/** A camera's dark and flat images as they were given, with one channel or one for each. */
public record CameraImages(Optional<ImageSource> dark, Optional<ImageSource> flat) {
  public static final CameraImages NONE = new CameraImages(Optional.empty(), Optional.empty());

  /** Those that are given. */
  public List<ImageSource> sources() {
    return Stream.of(dark, flat).flatMap(Optional::stream).toList();
  }

  /** For a channel of an image; empty if there is neither. */
  public Optional<CameraMap> map(ImageSource image, int channel) {
    return dark.or(() -> flat)
        .map(
            any ->
                new CameraMap(
                    dark.map(source -> averaged("dark", source, image, channel)),
                    flat.map(source -> averaged("flat", source, image, channel))));
  }

  /** Over all planes and frames. */
  private static Volume averaged(String key, ImageSource source, ImageSource image, int channel) {
    Layout own = source.layout();
    Shape plane = Shape.of(image.layout().shape().width(), image.layout().shape().height());
    if (own.shape().width() != plane.width()
        || own.shape().height() != plane.height()
        || (own.channels() != 1 && own.channels() != image.layout().channels())) {
      throw new BadInputException(
          key
              + " is "
              + own
              + ", but "
              + image.name()
              + " is "
              + image.layout()
              + ": record both with the same region and binning, in one channel or in each.");
    }
    Field sum = new Field(Space.of(plane));
    float[] values = new float[(int) plane.voxels()];
    int count = own.shape().depth() * own.frames();
    for (int n = 0; n < count; n++) {
      source.read(
          Math.min(channel, own.channels() - 1),
          n / own.shape().depth(),
          new Window(0, 0, n % own.shape().depth(), plane),
          values);
      sum.add(1.0 / count, Field.of(Volume.of(plane, values)));
    }
    return sum.component(0);
  }
}
