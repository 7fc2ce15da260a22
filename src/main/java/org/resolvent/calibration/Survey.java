package org.resolvent.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.calibration.flaw.Frame;
import org.resolvent.calibration.flaw.Reading;
import org.resolvent.measurement.ChannelImages;
import org.resolvent.measurement.view.Gaps;
import org.resolvent.operator.Boxes;
import org.resolvent.psf.sampling.Sample;

/**
 * Finds the parts of a channel that it is best calibrated on: the one with the most structure for
 * noise and weight, and the darkest for the background. Flat and unobserved parts serve for
 * neither.
 */
public record Survey(Look richest, Look darkest) {
  /** How many parts are compared; more are looked at only while all have been flat. */
  private static final int CANDIDATES = 64;

  /** The rows that are read of each. */
  private static final int ROWS = 576;

  /** A prime above any count of parts: stepping by it visits all of them, well spread. */
  private static final long STRIDE = 2_654_435_761L;

  /** More than this share of the detail stands out by so many deviations, unless it is specks. */
  private static final double SPECKS = 0.002;

  private static final double STANDING_OUT = 6;

  /** The second octave's deviation over the first's, which is 0.31 in white noise. */
  private static final double TEXTURED = 0.75;

  private static final int WRAPPED = 3;

  /** A noiseless drawing has no live voxels, yet is better than a part with nothing in it. */
  private static final double DRAWING = 1e-9;

  /**
   * A sample of one part's observed voxels. The live ones differ from both neighbours, as voxels
   * with noise do and those of padding or a saturated patch do not.
   *
   * @param richness their mean absolute deviation, discounted by the share that is not live
   */
  public record Look(int frame, Window window, double mean, double richness) {}

  /** Among some frames, by the product of some views' richness. */
  public static Survey of(ChannelImages images, List<Integer> frames, List<Integer> views) {
    List<Window> windows = Frame.windows(images.shape(), Shape.of(1, 1));
    long count = (long) windows.size() * frames.size();
    if (count == 1) {
      Look only = new Look(frames.get(0), windows.get(0), 0, 0);
      return new Survey(only, only);
    }
    List<Look> looks = new ArrayList<>();
    boolean found = false;
    for (long i = 0, at = 0;
        i < count && (i < CANDIDATES || !found);
        i++, at = (at + STRIDE) % count) {
      Look look =
          look(
              images,
              frames.get((int) (at / windows.size())),
              windows.get((int) (at % windows.size())),
              views);
      found |= look.richness() > 0;
      if (looks.isEmpty() || look.richness() > 0) {
        looks.add(look);
      }
    }
    Look richest = Collections.max(looks, Comparator.comparingDouble(Look::richness));
    return new Survey(
        richest,
        looks.stream()
            .filter(look -> look.richness() > 0)
            .min(Comparator.comparingDouble(Look::mean))
            .orElse(richest));
  }

  /** Whether a channel shows nothing, so that its calibration suits no other image. */
  public static boolean isFlat(ChannelImages images) {
    Look richest = of(images, images.candidates(), List.of(0)).richest();
    return look(images, richest.frame(), richest.window(), List.of(0)).richness() == 0;
  }

  /**
   * Whether there is more than noise, shading and a few specks. An empty well has one level of
   * light, from which the noise of a full one cannot be told.
   */
  public static boolean showsStructure(ChannelImages images) {
    Look richest = of(images, images.candidates(), List.of(0)).richest();
    Volume image = Gaps.fill(new Reading(images, 0, richest.frame(), richest.window()).view());
    Volume once = Boxes.smooth(image, 2, 1);
    Volume twice = Boxes.smooth(once, 2, 2);
    Shape shape = image.shape();
    Window inside =
        Window.centred(
            Shape.of(axis -> Math.max(1, shape.size(axis) - (axis < 2 ? 2 * WRAPPED : 0))), shape);
    Sample finest = Sample.of(Field.of(image).add(-1, Field.of(once)).component(0).crop(inside));
    Sample detail = Sample.of(Field.of(once).add(-1, Field.of(twice)).component(0).crop(inside));
    return detail.quantile(1 - SPECKS) > STANDING_OUT * detail.spread()
        || detail.spread() > TEXTURED * finest.spread();
  }

  private static Look look(ChannelImages images, int frame, Window window, List<Integer> views) {
    Shape shape = window.shape();
    int lines = shape.height() * shape.depth();
    int rows = Math.min(ROWS, lines);
    double mean = 0;
    double richness = 1;
    for (int view : views) {
      double[] all =
          IntStream.range(0, rows)
              .map(row -> (int) ((row + 0.5) * lines / rows))
              .mapToObj(
                  line ->
                      new Window(
                          window.x(),
                          window.y() + line % shape.height(),
                          window.z() + line / shape.height(),
                          Shape.of(shape.width(), 1)))
              .map(row -> new Reading(images, view, frame, row).view().withGaps())
              .flatMapToDouble(row -> Arrays.stream(Field.of(row).toArray()))
              .filter(Double::isFinite)
              .toArray();
      double[] live =
          IntStream.range(1, all.length - 1)
              .filter(i -> all[i] != all[i - 1] && all[i] != all[i + 1])
              .mapToDouble(i -> all[i])
              .toArray();
      mean += mean(all);
      richness *=
          deviation(live) * Math.pow(live.length / ((double) rows * shape.width()), 4)
              + DRAWING * deviation(all);
    }
    return new Look(frame, window, mean, richness);
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(0);
  }

  private static double deviation(double[] values) {
    double mean = mean(values);
    return mean(Arrays.stream(values).map(value -> Math.abs(value - mean)).toArray());
  }
}
