package org.resolvent.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.io.Bands;

/**
 * Finds the pieces of a channel that its settings are best chosen on: the one with the most
 * structure for noise and weight, and the darkest one for the background. Black, flat and
 * unobserved pieces serve for neither.
 */
record Survey(Look richest, Look darkest) {
  /** How many pieces are compared; more are looked at only while all have been flat. */
  private static final int CANDIDATES = 64;

  private static final int PLANES = 12;
  private static final int ROWS = 48;

  /** A prime above any count of pieces: stepping by it visits all of them, well spread. */
  private static final long STRIDE = 2_654_435_761L;

  /** A noiseless drawing has no live voxels, yet is better than a piece with nothing in it. */
  private static final double DRAWING = 1e-9;

  /**
   * A sample of one piece's observed voxels. The live ones differ from both neighbours, as voxels
   * with noise do and those of padding or a saturated patch do not.
   *
   * @param contrast the mean absolute deviation of the live voxels
   * @param richness that, discounted by the share of voxels that are not live
   */
  record Look(Piece piece, double mean, double contrast, double richness) {}

  static Survey of(Plan plan, int channel) {
    List<Integer> frames = plan.frames();
    int tiles = (int) plan.tiling().count();
    long count = (long) tiles * frames.size();
    List<Look> looks = new ArrayList<>();
    boolean found = false;
    long at = 0;
    for (long i = 0; i < count && (i < CANDIDATES || !found); i++, at = (at + STRIDE) % count) {
      Look look =
          look(
              plan.request(),
              plan.piece(
                  new Position(channel, frames.get((int) (at / tiles))), (int) (at % tiles)));
      found |= look.richness() > 0;
      if (looks.isEmpty() || look.richness() > 0) {
        looks.add(look);
      }
    }
    Look richest = Collections.max(looks, Comparator.comparingDouble(Look::richness));
    Look darkest =
        looks.stream()
            .filter(look -> look.richness() > 0 && look.mean() < richest.mean())
            .min(Comparator.comparingDouble(Look::mean))
            .orElse(richest);
    return new Survey(richest, darkest);
  }

  private static Look look(Request request, Piece piece) {
    Window window = piece.tiling().wraps() ? piece.tile().core() : piece.tile().context();
    Shape shape = window.shape();
    int planes = Math.min(PLANES, shape.depth());
    int rows = Math.min(ROWS * PLANES / planes, shape.height());
    float[] row = new float[shape.width()];
    DoubleStream.Builder observed = DoubleStream.builder();
    for (int line = 0; line < planes * rows; line++) {
      Parallel.checkCancelled();
      int y = window.y() + spread(line % rows, rows, shape.height());
      int z = window.z() + spread(line / rows, planes, shape.depth());
      readObserved(
          request, piece.position(), new Window(window.x(), y, z, Shape.of(row.length, 1)), row);
      for (float value : row) {
        observed.add(value);
      }
    }
    double[] all = observed.build().filter(Double::isFinite).toArray();
    double[] live =
        IntStream.range(1, all.length - 1)
            .filter(i -> all[i] != all[i - 1] && all[i] != all[i + 1])
            .mapToDouble(i -> all[i])
            .toArray();
    double share = live.length / ((double) planes * rows * row.length);
    double contrast = deviation(live);
    return new Look(
        piece, mean(all), contrast, contrast * Math.pow(share, 4) + DRAWING * deviation(all));
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(0);
  }

  private static double deviation(double[] values) {
    double mean = mean(values);
    return Arrays.stream(values).map(value -> Math.abs(value - mean)).average().orElse(0);
  }

  private static int spread(int index, int count, int length) {
    return (int) ((index + 0.5) * length / count);
  }

  /** The lowest observed value of a channel in all frames; 0 if nothing is observed. */
  static double lowest(Plan plan, int channel) {
    Window whole = Window.whole(plan.tiling().image());
    float[] band = Bands.buffer(whole);
    float[] least = {Float.POSITIVE_INFINITY};
    for (int frame : plan.frames()) {
      Bands.forEach(
          whole,
          area -> {
            readObserved(plan.request(), new Position(channel, frame), area, band);
            for (int i = 0; i < area.shape().voxels(); i++) {
              least[0] = Float.isFinite(band[i]) ? Math.min(least[0], band[i]) : least[0];
            }
          });
    }
    return Float.isFinite(least[0]) ? least[0] : 0;
  }

  /** Reads the first image, with NaN where its mask is zero. */
  private static void readObserved(Request request, Position at, Window area, float[] values) {
    Input input = request.inputs().get(0);
    input.image().read(at.channel(), at.frame(), area, values);
    if (input.mask().isPresent()) {
      float[] mask = new float[(int) area.shape().voxels()];
      new RepeatedMask(input.mask().get(), input.image().layout())
          .read(at.channel(), at.frame(), area, mask);
      for (int i = 0; i < mask.length; i++) {
        values[i] = Math.abs(mask[i]) > 0 ? values[i] : Float.NaN;
      }
    }
  }
}
