package org.resolvent.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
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

  /**
   * A sample of one piece's observed voxels.
   *
   * @param contrast their mean absolute deviation
   * @param alive the share of all that differ from their neighbour, as voxels with noise do
   */
  record Look(Piece piece, double mean, double contrast, double alive) {
    double richness() {
      return contrast * alive * alive;
    }
  }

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
    Window core = piece.tile().core();
    Shape shape = core.shape();
    int planes = Math.min(PLANES, shape.depth());
    int rows = Math.min(ROWS * PLANES / planes, shape.height());
    float[] row = new float[shape.width()];
    float[] sample = new float[planes * rows * row.length];
    int count = 0;
    int alive = 0;
    for (int line = 0; line < planes * rows; line++) {
      Parallel.checkCancelled();
      int y = core.y() + spread(line % rows, rows, shape.height());
      int z = core.z() + spread(line / rows, planes, shape.depth());
      readObserved(
          request, piece.position(), new Window(core.x(), y, z, Shape.of(row.length, 1)), row);
      for (float value : row) {
        if (Float.isFinite(value)) {
          alive += count > 0 && value != sample[count - 1] ? 1 : 0;
          sample[count++] = value;
        }
      }
    }
    double mean = IntStream.range(0, count).mapToDouble(i -> sample[i]).average().orElse(0);
    double contrast =
        IntStream.range(0, count).mapToDouble(i -> Math.abs(sample[i] - mean)).average().orElse(0);
    return new Look(piece, mean, contrast, (double) alive / sample.length);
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
      new Spread(input.mask().get(), input.image().layout())
          .read(at.channel(), at.frame(), area, mask);
      for (int i = 0; i < mask.length; i++) {
        values[i] = Math.abs(mask[i]) > 0 ? values[i] : Float.NaN;
      }
    }
  }
}
