package org.resolvent.psf.beads;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.psf.sampling.Sample;

/** The background of each plane. It changes along z where the mounting medium fluoresces. */
final class PlaneLevels {
  private static final int CANDIDATES = 100_000;
  private static final int KEPT = 30_000;

  /** Levels are averaged over so many planes, unless they differ by so many standard errors. */
  private static final int REACH = 6;

  private static final double CLEAR = 5;

  private record Pixel(int x, int y, double clearance) {}

  private PlaneLevels() {}

  /** Measures them at those of some seeded random pixels that are farthest from any spot. */
  static double[] of(Volume image, List<Spot> spots) {
    Shape shape = image.shape();
    SplittableRandom random = new SplittableRandom(1);
    List<Pixel> pixels = new ArrayList<>();
    for (int i = 0; i < CANDIDATES; i++) {
      int x = random.nextInt(shape.width());
      int y = random.nextInt(shape.height());
      double clearance = Double.POSITIVE_INFINITY;
      for (Spot spot : spots) {
        clearance = Math.min(clearance, spot.distance(x, y));
      }
      pixels.add(new Pixel(x, y, clearance));
    }
    pixels.sort(Comparator.comparingDouble(Pixel::clearance).reversed());
    double[] levels = new double[shape.depth()];
    double error = 0;
    for (int z = 0; z < levels.length; z++) {
      float[] values = new float[KEPT];
      for (int i = 0; i < KEPT; i++) {
        values[i] = image.get(pixels.get(i).x(), pixels.get(i).y(), z);
      }
      Sample sample = new Sample(values);
      levels[z] = sample.level();
      error += sample.spread() / levels.length;
    }
    double distinct = Math.min(KEPT, (double) KEPT / CANDIDATES * shape.width() * shape.height());
    return smoothed(levels, error / Math.sqrt(distinct));
  }

  /**
   * A level's error would count for a whole plane of a dim bead, so only clear changes are kept.
   */
  private static double[] smoothed(double[] levels, double error) {
    double[] smooth = new double[levels.length];
    Arrays.setAll(
        smooth,
        z ->
            IntStream.range(Math.max(0, z - REACH), Math.min(levels.length, z + REACH + 1))
                .mapToDouble(near -> levels[near])
                .filter(level -> Math.abs(level - levels[z]) <= CLEAR * error)
                .average()
                .orElseThrow());
    return smooth;
  }
}
