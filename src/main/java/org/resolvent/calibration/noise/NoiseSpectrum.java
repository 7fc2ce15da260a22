package org.resolvent.calibration.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.measurement.Detector;
import org.resolvent.measurement.NoiseLaw;
import org.resolvent.measurement.Response;
import org.resolvent.measurement.Units;
import org.resolvent.measurement.view.Gaps;
import org.resolvent.measurement.view.Grid;
import org.resolvent.measurement.view.View;
import org.resolvent.operator.Boundary;
import org.resolvent.operator.Boxes;
import org.resolvent.operator.Stencil;
import org.resolvent.operator.Tap;

/**
 * In three octaves and along z, the power of an image's quiet parts over that of white noise with
 * the detector's law. Texture raises these figures too, and the fit has learnt how far to believe
 * them.
 */
public final class NoiseSpectrum {
  /** The middle of a sample that is looked at, in a plane and in a stack. */
  private static final Shape IN_PLANE = Shape.of(640, 640);

  private static final Shape IN_STACK = new Shape(192, 192, 10);

  /** The deviation of unit white noise in each octave, and in its second difference along z. */
  private static final double[] WHITE = {0.8, 0.25, 0.107};

  private static final double WHITE_BEND = 2.45;
  private static final double[] QUANTILES = {0.1, 0.4};

  /** A power of the finest band, and a squared level, over the noise's variance. */
  private static final double FLAT = 1e-4;

  private static final double LIT = 9;

  /**
   * Noise that neighbours share shows in the finest octave too, so a coarser figure beyond this
   * multiple of that one is the specimen's. It would let one part of a field decide for another.
   */
  private static final double SHARED_GROWTH = 3;

  private static final double CHANCE = 0.2;

  private NoiseSpectrum() {}

  /** Half the logarithm of each band's two quantiles, the lower ones first. */
  public static List<Double> of(View sample, Response response) {
    Shape most = sample.shape().depth() > 1 ? IN_STACK : IN_PLANE;
    Shape size = Shape.of(axis -> Math.min(sample.shape().size(axis), most.size(axis)));
    View view = sample.crop(Window.centred(size, sample.shape()));
    Grid grid = Grid.padded(size, List.of(), Boundary.OPEN);
    int axes = size.depth() > 1 ? 3 : 2;
    Volume seen = grid.embed(view.mask() == null ? new Volume(size).fill(1) : view.mask());
    Units units = Units.of(view, response.background());
    Detector detector =
        response.detector().in(new Units(units.base() + view.meanShading(), units.scale()));
    Volume level =
        grid.extend(Gaps.fill(view)).affine(1, -units.base()).affine(1 / units.scale(), 0);

    List<Field> bands = new ArrayList<>();
    Volume precision = seen;
    for (int octave = 0; octave < WHITE.length; octave++) {
      Volume smoother = Boxes.smooth(level, 2, 1 << octave);
      bands.add(Field.of(level).add(-1, Field.of(smoother)).scale(1 / WHITE[octave]));
      level = smoother;
      precision = octave == 1 ? NoiseLaw.of(detector).precision(level.copy()) : precision;
    }
    bands.add(axes == 3 ? bendAlongZ(bands.get(0)) : bands.get(0).copy());

    Field.of(seen).multiply(alive(bands.get(0), level, precision));
    float[] shares = around(seen, axes);
    double half = IntStream.range(0, shares.length).mapToDouble(i -> shares[i]).max().orElse(0) / 2;
    Double[] figures = new Double[QUANTILES.length * bands.size()];
    for (int b = 0; b < bands.size(); b++) {
      Field band = bands.get(b);
      float[] powers =
          around(
              band.multiply(band.component(0)).multiply(precision).multiply(seen).component(0),
              axes);
      double[] ratios =
          IntStream.range(0, shares.length)
              .filter(i -> shares[i] > half)
              .mapToDouble(i -> powers[i] / shares[i])
              .toArray();
      Arrays.sort(ratios);
      for (int q = 0; q < QUANTILES.length; q++) {
        double ratio = ratios.length == 0 ? 1 : ratios[(int) (QUANTILES[q] * (ratios.length - 1))];
        figures[q * bands.size() + b] = Math.min(8, Math.log(ratio + 0.01)) / 2;
      }
    }
    for (int finest = 0; finest < figures.length; finest += bands.size()) {
      double highest = SHARED_GROWTH * Math.max(0, figures[finest]) + CHANCE;
      for (int octave = 1; octave < WHITE.length; octave++) {
        figures[finest + octave] = Math.min(figures[finest + octave], highest);
      }
    }
    return List.of(figures);
  }

  /** 0 where the image is lit and yet flat, as a saturated patch is and no measurement. */
  private static Volume alive(Field fine, Volume level, Volume precision) {
    Volume power = Boxes.smooth(fine.copy().multiply(fine.component(0)).component(0), 2, 1);
    return Volume.of(
        level.shape(),
        (x, y, z) -> {
          double unit = precision.get(x, y, z);
          double light = level.get(x, y, z);
          return unit * power.get(x, y, z) < FLAT && unit * light * light > LIT ? 0 : 1;
        });
  }

  private static Field bendAlongZ(Field fine) {
    List<Tap> bend = Tap.transposedDifference(Tap.difference(Tap.identity(0), 2), 2);
    return new Stencil(Space.of(fine.space().shape()), List.of(bend), Boundary.PERIODIC)
        .apply(fine)
        .scale(1 / WHITE_BEND);
  }

  /** The mean over some twelve pixels, at every other pixel. */
  private static float[] around(Volume values, int axes) {
    Volume near = Boxes.smooth(values, axes, 1);
    Shape half =
        Shape.of(axis -> axis < 2 ? (near.shape().size(axis) + 1) / 2 : near.shape().depth());
    Volume sampled = Volume.of(half, (x, y, z) -> near.get(2 * x, 2 * y, z));
    return Boxes.smooth(Boxes.smooth(sampled, 2, 1), 2, 2).toArray();
  }
}
