package org.resolvent.measurement;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;
import org.resolvent.restore.Observation;

/** Observations of one frame as a channel, with the series that the first may belong to. */
public record ObservedChannel(List<Observation> observations) implements ChannelImages {
  /** Refuses observations that do not fit together. */
  public ObservedChannel {
    if (observations.isEmpty()) {
      throw new BadInputException("A restoration needs at least one observation.");
    }
    for (int k = 1; k < observations.size(); k++) {
      Space.of(observations.get(0).shape())
          .require(Space.of(observations.get(k).shape()), "Image " + (k + 1));
    }
  }

  /** The frame that the observations are. */
  public int own() {
    return observations.get(0).series().map(Observation.Series::index).orElse(0);
  }

  @Override
  public Shape shape() {
    return observations.get(0).shape();
  }

  @Override
  public int views() {
    return observations.size();
  }

  @Override
  public int frames() {
    return observations.get(0).series().map(series -> series.frames().size()).orElse(1);
  }

  @Override
  public List<Integer> candidates() {
    return List.of(own());
  }

  @Override
  public Observation at(int view, int frame, Window window) {
    Observation all =
        frame == own()
            ? observations.get(view)
            : observations.get(0).series().orElseThrow().frames().get(frame);
    Space.of(shape()).require(Space.of(all.shape()), "Frame " + (frame + 1));
    if (window.shape().equals(shape())) {
      return all;
    }
    Observation part = Observation.of(crop(all.image(), window));
    return all.mask().map(mask -> part.withMask(crop(mask, window))).orElse(part);
  }

  private static <T extends RealType<?>> RandomAccessibleInterval<T> crop(
      RandomAccessibleInterval<T> image, Window window) {
    long[] first = image.minAsLongArray();
    long[] size = image.dimensionsAsLongArray();
    for (int axis = 0; axis < Math.min(3, first.length); axis++) {
      first[axis] += window.start(axis);
      size[axis] = window.shape().size(axis);
    }
    return Views.offsetInterval(image, first, size);
  }
}
