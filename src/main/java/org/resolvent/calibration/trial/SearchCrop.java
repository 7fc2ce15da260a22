package org.resolvent.calibration.trial;

import java.util.List;
import java.util.Objects;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.blocks.Coarse;
import org.resolvent.measurement.Response;
import org.resolvent.measurement.blur.Blur;
import org.resolvent.measurement.view.Gaps;
import org.resolvent.measurement.view.Grid;
import org.resolvent.measurement.view.View;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.Differences;
import org.resolvent.psf.optics.Support;

/** The part of the views that settings are tried on: a small window where most is going on. */
public final class SearchCrop {
  /**
   * The padded voxels of a trial: a share of the whole problem's, within limits that bound the
   * time.
   */
  private static final double CROP_SHARE = 0.16;

  private static final double FEWEST_VOXELS = 225_000;
  private static final double MOST_VOXELS = 600_000;

  /** A deeper crop would be too narrow, and a narrower one mostly border. */
  private static final int MOST_PLANES = 32;

  private static final int LEAST_SIDE = 32;

  private SearchCrop() {}

  public static List<View> of(List<View> views, Response response) {
    Shape size = size(views);
    Window window = busiest(views.get(0), response, size);
    return views.stream().map(view -> belowTop(part(view, window))).toList();
  }

  /** Voxels at the highest value may be clipped or filled in, and so say nothing of smoothing. */
  private static View belowTop(View view) {
    float top = view.data().max();
    View rest = view.within(view.data().copy().replace(value -> value < top ? 1 : 0));
    return rest.observedVoxels() > 0 ? rest : view;
  }

  /** A window of a view, with as much of the blur as matters to it. */
  public static View part(View view, Window window) {
    View part = view.crop(window);
    Blur blur = part.blur();
    return blur == null ? part : part.withBlur(cut(blur, window.shape()));
  }

  /** The largest window, square where the views allow it, that trials can afford. */
  private static Shape size(List<View> views) {
    Shape whole = views.get(0).shape();
    double budget =
        Math.max(FEWEST_VOXELS, Math.min(MOST_VOXELS, CROP_SHARE * padded(views, whole)));
    int depth = Math.min(whole.depth(), MOST_PLANES);
    for (int side = (int) Math.sqrt(budget / depth); ; side -= 1 + side / 100) {
      int width = Math.min(whole.width(), Math.max(side, side * side / whole.height()));
      Shape size = new Shape(width, Math.min(whole.height(), side * side / width), depth);
      if (side <= LEAST_SIDE || padded(views, size) <= budget) {
        return size;
      }
    }
  }

  private static double padded(List<View> views, Shape window) {
    List<Shape> psfs =
        views.stream()
            .map(View::psf)
            .filter(Objects::nonNull)
            .map(psf -> reach(psf.shape(), window))
            .toList();
    return (double) Grid.of(window, psfs, Boundary.OPEN).shape().voxels();
  }

  /** Light from further away than the window is wide cannot be told from a smooth background. */
  public static Shape reach(Shape psf, Shape window) {
    return Shape.of(
        axis ->
            Math.min(
                psf.size(axis), Math.max(LEAST_SIDE, (axis < 2 ? 1 : 2) * window.size(axis)) + 1));
  }

  private static Blur cut(Blur blur, Shape window) {
    Shape shape = blur.psf().shape();
    Shape size = reach(shape, window);
    Window kept =
        new Window(
            shape.width() / 2 - size.width() / 2,
            shape.height() / 2 - size.height() / 2,
            shape.depth() / 2 - size.depth() / 2,
            size);
    return blur.psf().crop(kept).sum() > 0.5
        ? blur.map(psf -> Support.normalise(psf.crop(kept)))
        : blur;
  }

  /**
   * The contrast between neighbouring blocks, as far as they were observed and have {@link
   * Influence}.
   */
  private static Volume activity(View view, Response response, Shape blocks) {
    Shape block = Shape.of(axis -> Math.min(view.shape().size(axis), Influence.BLOCK));
    Coarse coarse = new Coarse(view.shape(), block);
    Window whole = Window.whole(blocks);
    Volume sums = coarse.sums(view.mask() == null ? view.data() : Gaps.fill(view)).crop(whole);
    Field slopes = new Differences(blocks, 1, Boundary.OPEN).gradient().apply(Field.of(sums));
    Field activity = Field.of(new Volume(blocks));
    for (int c = 0; c < slopes.space().components(); c++) {
      activity.add(1, Field.of(slopes.component(c).replace(Math::abs)));
    }
    if (view.mask() != null) {
      activity.multiply(coarse.sums(view.mask()).crop(whole));
    }
    return activity
        .multiply(Influence.ofBlocks(view, response, block).replace(Math::sqrt).crop(whole))
        .component(0);
  }

  /** The window with the most activity. */
  public static Window busiest(View view, Response response, Shape size) {
    Shape whole = view.shape();
    if (size.equals(whole)) {
      return Window.whole(whole);
    }
    Shape blocks = Shape.of(axis -> Math.max(1, whole.size(axis) / Influence.BLOCK));
    Volume activity = activity(view, response, blocks);
    Shape span =
        Shape.of(
            axis -> Math.max(1, Math.min(blocks.size(axis), size.size(axis) / Influence.BLOCK)));
    Shape stride = Shape.of(axis -> Math.max(1, span.size(axis) / 4));
    Window best = Window.whole(size);
    double most = -1;
    for (int z = 0; z + span.depth() <= blocks.depth(); z += stride.depth()) {
      for (int y = 0; y + span.height() <= blocks.height(); y += stride.height()) {
        for (int x = 0; x + span.width() <= blocks.width(); x += stride.width()) {
          double sum = activity.crop(new Window(x, y, z, span)).sum();
          if (sum > most) {
            most = sum;
            best =
                new Window(
                    Math.min(x * Influence.BLOCK, whole.width() - size.width()),
                    Math.min(y * Influence.BLOCK, whole.height() - size.height()),
                    Math.min(z * Influence.BLOCK, whole.depth() - size.depth()),
                    size);
          }
        }
      }
    }
    return best;
  }
}
