package org.resolvent.calibration.flaw;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.core.Lazy;
import org.resolvent.image.Volumes;
import org.resolvent.measurement.CameraMap;
import org.resolvent.measurement.ChannelImages;
import org.resolvent.measurement.view.View;

/**
 * One view's whole frame, as estimators see it: with the factors so far taken out. A large one is
 * read in parts whose size does not depend on the heap, and so neither does what is found.
 */
public final class Frame {
  /** A part holds the crops of the searches, and a few copies of it fit in any heap. */
  private static final long PART_VOXELS = 1 << 21;

  /**
   * A calibration holds two frames of each view, and a kept one takes at most this part of the
   * heap.
   */
  private static final int KEPT_PER_HEAP = 32;

  /** The lowest and the highest value that was read, and how many voxels have the latter. */
  record Extremes(float lowest, float highest, double atTop) {
    static Extremes of(View view) {
      float highest = view.data().max();
      return new Extremes(view.data().min(), highest, countAbove(view, Math.nextDown(highest)));
    }

    Extremes and(Extremes other) {
      float top = Math.max(highest, other.highest);
      double count = (highest == top ? atTop : 0) + (other.highest == top ? other.atTop : 0);
      return new Extremes(Math.min(lowest, other.lowest), top, count);
    }
  }

  private final ChannelImages images;
  private final int view;
  private final int index;
  private final List<Factor> factors = new ArrayList<>();
  private final Lazy<Extremes> extremes =
      new Lazy<>(() -> parts().map(Extremes::of).reduce(Extremes::and).orElseThrow());

  /** The frame itself, if it is a single part and has been read. */
  private @Nullable Reading whole;

  private @Nullable Volume raw;

  public Frame(ChannelImages images, int view, int index) {
    this.images = images;
    this.view = view;
    this.index = index;
  }

  public List<Factor> factors() {
    return List.copyOf(factors);
  }

  /** The factor of a type, if it was found. */
  public <T extends Factor> Optional<T> factor(Class<T> type) {
    return factors.stream().filter(type::isInstance).map(type::cast).findFirst();
  }

  void add(Factor factor) {
    factors.add(factor);
    if (whole != null) {
      factor.applyTo(whole);
    }
  }

  Optional<CameraMap> camera() {
    return images.camera(view);
  }

  Shape shape() {
    return images.shape();
  }

  Extremes extremes() {
    return extremes.get();
  }

  /** A window, which must not be changed. */
  public View read(Window window) {
    if (shape().voxels() > PART_VOXELS) {
      return Factor.takeOut(factors, new Reading(images, view, index, window, voxels(window)))
          .view();
    }
    if (whole == null) {
      whole = Factor.takeOut(factors, new Reading(images, view, index, Window.whole(shape())));
    }
    return window.shape().equals(shape()) ? whole.view() : whole.view().crop(window);
  }

  /** Estimators read a frame some ten times, so it is kept while the heap has room. */
  private Volume voxels(Window window) {
    if (shape().voxels() * Float.BYTES > Runtime.getRuntime().maxMemory() / KEPT_PER_HEAP) {
      return Volumes.read(images.at(view, index, window).image());
    }
    if (raw == null) {
      raw = Volumes.read(images.at(view, index, Window.whole(shape())).image());
    }
    return raw.crop(window);
  }

  /** All of it, a part at a time. */
  public Stream<View> parts() {
    return windows(shape(), Shape.of(1, 1)).stream().map(this::read);
  }

  /** The parts of a frame, of about equal size and made of whole blocks. */
  public static List<Window> windows(Shape frame, Shape block) {
    Shape blocks = frame.inBlocks(block);
    int[] cuts = {1, 1, 1};
    IntUnaryOperator side = axis -> (blocks.size(axis) - 1) / cuts[axis] + 1;
    while (Shape.of(side).voxels() > Math.max(1, PART_VOXELS / block.voxels())) {
      cuts[Collections.max(List.of(1, 0, 2), Comparator.comparingInt(side::applyAsInt))]++;
    }
    List<Window> windows = new ArrayList<>();
    for (int n = 0; n < cuts[0] * cuts[1] * cuts[2]; n++) {
      int[] place = {n % cuts[0], n / cuts[0] % cuts[1], n / cuts[0] / cuts[1]};
      IntBinaryOperator edge =
          (axis, step) -> {
            long before = (long) (place[axis] + step) * blocks.size(axis) / cuts[axis];
            return (int) Math.min(frame.size(axis), before * block.size(axis));
          };
      Shape size = Shape.of(axis -> edge.applyAsInt(axis, 1) - edge.applyAsInt(axis, 0));
      windows.add(
          new Window(edge.applyAsInt(0, 0), edge.applyAsInt(1, 0), edge.applyAsInt(2, 0), size));
    }
    return windows;
  }

  /** See {@link View#blockMeans}. */
  public Volume blockMeans(Shape block) {
    return blockMeans(shape(), block, this::read);
  }

  /** The same for anything of a shape that can be read in parts. */
  public static Volume blockMeans(Shape shape, Shape block, Function<Window, View> reader) {
    Volume all = new Volume(shape.inBlocks(block));
    for (Window part : windows(shape, block)) {
      Volume means = reader.apply(part).blockMeans(block);
      Shape size = means.shape();
      for (int row = 0; row < size.height() * size.depth(); row++) {
        int y = row % size.height();
        int z = row / size.height();
        all.writeRow(
            part.x() / block.width(),
            part.y() / block.height() + y,
            part.z() / block.depth() + z,
            means.rowArray(y, z),
            means.rowOffset(y),
            size.width());
      }
    }
    return all;
  }

  /** How many voxels of a part, observed or not, are above a level. */
  static double countAbove(View part, float level) {
    return Parallel.sumStrips(
        part.shape(),
        strip -> {
          float[] values = strip.of(part.data());
          int count = 0;
          for (int i = 0; i < strip.length(); i++) {
            count += values[i] > level ? 1 : 0;
          }
          return count;
        });
  }
}
