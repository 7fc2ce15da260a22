package org.resolvent.psf.beads;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.psf.sampling.Sample;

/** The background of each plane. It changes along z where the mounting medium fluoresces. */
final class PlaneLevels {
  private static final int CANDIDATES = 10_000;
  private static final int KEPT = 3000;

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
    for (int z = 0; z < levels.length; z++) {
      float[] values = new float[KEPT];
      for (int i = 0; i < KEPT; i++) {
        values[i] = image.get(pixels.get(i).x(), pixels.get(i).y(), z);
      }
      levels[z] = new Sample(values).level();
    }
    return levels;
  }
}
