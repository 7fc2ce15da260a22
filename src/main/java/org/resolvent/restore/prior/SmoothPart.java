package org.resolvent.restore.prior;

import java.util.Arrays;
import java.util.List;
import org.resolvent.array.Field;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Strip;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Coarse;
import org.resolvent.tensor.LeastEigenvalue;
import org.resolvent.tensor.StructureTensor;
import org.resolvent.tensor.Symmetric;

/**
 * The directions B and the variance w of the Hessian of u, from a pilot p. Its {@link
 * StructureTensor} is averaged narrowly where the region has distinct structure, and widely in
 * noise and texture, which a narrow one would follow into facets. That gives T, with a least
 * eigenvalue μ, and Bᵀ B = (I + κ (T / μ − I))⁻¹.
 *
 * <p>A pilot shows only the share γ of the scene's variance that was measured, so w grows as μ / γ:
 * MacKay's estimate. It falls in the dark, and where the measurements show nothing but noise.
 */
final class SmoothPart {
  /** ln (mean of squares / squared mean) of the curvature's size in a Gaussian texture. */
  private static final double USUAL_SPREAD = 0.22;

  private final Terrain terrain;
  private final int axes;
  private final Field factors;
  private final Volume variance;
  private final float[] stiffness;

  /** From a pilot, which it takes over. */
  SmoothPart(Terrain terrain, Volume pilot, boolean first) {
    this.terrain = terrain;
    Tuning t = terrain.tuning;
    Coarse cells = terrain.cells;
    axes = terrain.differences.axes().size();
    // Below the bound the pilot has not settled, and must not pass for empty.
    variance = pilot.replace(Math::abs);
    double width = terrain.scale * t.of(Knob.TENSOR_WIDTH);
    factors =
        StructureTensor.entries(
            terrain.differences,
            pilot,
            width,
            t.of(Knob.SLOPE_WEIGHT) / Math.pow(terrain.scale, 2));
    Volume size = meanEigenvalue();
    Volume narrowMap = cells.means(size);
    float[] narrow = narrowMap.toArray();
    float[] wide = terrain.widely(narrowMap);
    float[] wideRoot = size.replace(Math::sqrt).useUp(cells::means).useUp(terrain::widely);
    float[] spread =
        terrain.values(i -> Math.max(1e-3, Math.log(wide[i] / Math.pow(wideRoot[i], 2))));

    float[] dark = terrain.values(i -> t.of(Knob.DARK_LEVEL) * Math.sqrt(terrain.variance(i)));
    float[] light = cells.means(variance).useUp(Volume::toArray);
    float[] wideLevel = terrain.map(i -> light[i] + dark[i]).useUp(terrain::widely);
    Volume shareMap = terrain.map(i -> narrowShare(spread[i]));
    float[] share = shareMap.toArray();
    Volume baseMap = terrain.map(i -> share[i] * dark[i] + (1 - share[i]) * wideLevel[i]);
    float[] base = baseMap.toArray();
    float[] level = terrain.values(i -> share[i] * light[i] + base[i]);
    // The wide tensor counts for each unit of the level, and less if few places account for it.
    float[] perLevel =
        terrain.values(
            i ->
                (1 - share[i] + t.of(Knob.LEAST_WIDE))
                    * Math.exp(-t.of(Knob.ROBUSTNESS_POWER) * spread[i])
                    / wideLevel[i]);
    Volume[] wideTensor = new Volume[Symmetric.components(axes)];
    Arrays.setAll(
        wideTensor,
        c -> {
          float[] entry = cells.plainMeans(factors.component(c)).useUp(terrain::widely);
          return terrain.map(
              i -> perLevel[i] * (entry[i] + (c < axes ? t.of(Knob.LEAST_WIDE) * wide[i] : 0)));
        });
    stiffness =
        terrain.values(
            i ->
                terrain.sight.stiffness(
                    (share[i] * narrow[i] + perLevel[i] * wide[i] * level[i])
                        / terrain.variance(i)));
    double usual =
        t.of(Knob.VARIANCE)
            * terrain.wariness()
            * t.power(terrain.sight.band(), Knob.VARIANCE_BAND_POWER)
            * (first ? t.of(Knob.PILOT_VARIANCE) : 1);
    Volume gain = terrain.map(i -> usual * gain(i, level[i], narrow[i] / wide[i]) / level[i]);
    Maps maps = new Maps(baseMap, shareMap, List.of(wideTensor), gain);
    Parallel.forEachStrip(variance.shape(), strip -> complete(maps, strip));
    Field.of(wideTensor).recycle();
    Field.of(narrowMap, baseMap, shareMap, gain).recycle();
  }

  private Volume meanEigenvalue() {
    Volume mean = new Volume(variance.shape());
    Parallel.forEachStrip(
        mean.shape(),
        strip -> {
          float[] sum = strip.of(mean);
          for (int c = 0; c < axes; c++) {
            Lanes.combine(sum, sum, 1, strip.of(factors.component(c)), 1f / axes, strip.length());
          }
          Lanes.affine(sum, sum, 1, Pointness.TINY, strip.length());
        });
    return mean;
  }

  private double narrowShare(double spread) {
    Tuning t = terrain.tuning;
    double odds = t.of(Knob.STRUCTURE) * t.power(spread / USUAL_SPREAD, Knob.STRUCTURE_POWER);
    return odds / (1 + odds);
  }

  /** w / μ, but for a constant. */
  private double gain(int cell, double level, double prominence) {
    Tuning t = terrain.tuning;
    double brightness = level * Math.sqrt(terrain.sight.focus() / terrain.variance(cell));
    return terrain.seen[cell]
        / (terrain.sight.freedom(stiffness[cell]) * terrain.caution[cell])
        * t.power(brightness, Knob.BRIGHTNESS_POWER)
        * t.power(prominence, Knob.PROMINENCE_POWER);
  }

  /** For the level l = share p + base: T = share J + l wide, and w = μ l gain. */
  private record Maps(Volume base, Volume share, List<Volume> wide, Volume gain) {}

  private void complete(Maps maps, Strip strip) {
    Coarse cells = terrain.cells;
    int n = strip.length();
    float[][] tensor = strip.of(factors);
    float[] level = strip.of(variance);
    float[] row = strip.temporary();
    float[] mu = cells.spread(maps.share(), strip, strip.temporary());
    Lanes.multiplyAdd(level, cells.spread(maps.base(), strip, row), level, mu, n);
    for (int c = 0; c < maps.wide().size(); c++) {
      Lanes.multiply(tensor[c], tensor[c], mu, n);
      Lanes.multiplyAdd(
          tensor[c], tensor[c], cells.spread(maps.wide().get(c), strip, row), level, n);
    }
    LeastEigenvalue.of(axes, tensor, mu, strip);
    Lanes.clamp(mu, mu, Pointness.TINY, Float.MAX_VALUE, n);
    float steering = (float) terrain.tuning.of(Knob.STEERING);
    for (int c = 0; c < maps.wide().size(); c++) {
      Lanes.divide(tensor[c], tensor[c], mu, n);
      Lanes.affine(tensor[c], tensor[c], steering, c < axes ? -steering : 0, n);
    }
    StructureTensor.factorise(axes, tensor, strip);
    Lanes.multiply(level, level, cells.spread(maps.gain(), strip, row), n);
    Lanes.multiply(level, level, mu, n);
  }

  /** The factors of B, as the steered Hessian takes them. */
  Field factors() {
    return factors;
  }

  /** w. */
  Volume variance() {
    return variance;
  }

  /** The ρ of a cell. */
  double stiffness(int cell) {
    return stiffness[cell];
  }
}
