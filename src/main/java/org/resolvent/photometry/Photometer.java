package org.resolvent.photometry;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.core.Words;
import org.resolvent.image.Volumes;
import org.resolvent.io.EarlierRun;
import org.resolvent.io.ImageSource;
import org.resolvent.io.JsonTree;
import org.resolvent.measurement.Detector;
import org.resolvent.psf.sampling.Lines;
import org.resolvent.psf.sampling.Sample;
import org.resolvent.restore.NoiseModel;

/**
 * Measures one volume of a result. A region's light is its sum less, in each plane, the level of a
 * ring around it. Its deviation is that of the same sums in a recording with no blur, over the
 * share of the light that the blur left to the region.
 */
public final class Photometer {
  /** The ring's width in pixels. It is doubled, so many times, while other regions fill it. */
  private static final int RING = 3;

  private static final int WIDENINGS = 4;
  private static final int FEWEST_IN_RING = 8;

  /** Haze is taken from so many pixels around a region. */
  private static final int HAZE = 16;

  /**
   * In the image's units; NaN where it is not known.
   *
   * @param surroundings the mean level that was taken off
   */
  public record Light(long voxels, double surroundings, double light, double deviation) {}

  private final ImageSource image;
  private final int channel;
  private final int frame;
  private final Optional<Detector> detector;
  private final Optional<NoiseBudget> budget;

  /** The factor by which the result was stored. */
  private final double scale;

  /** Of a volume of a result, with the report of its run. */
  public Photometer(ImageSource image, EarlierRun run, int channel, int frame) {
    this.image = image;
    this.channel = channel;
    this.frame = frame;
    JsonTree used = run.volume(channel, frame).get("resolved");
    DoubleUnaryOperator orZero = value -> Double.isNaN(value) ? 0 : value;
    detector =
        Stream.of(NoiseModel.GAUSSIAN, NoiseModel.POISSON, NoiseModel.MIXED)
            .filter(noise -> Words.of(noise).equals(used.get("noise").text()))
            .findAny()
            .map(
                noise ->
                    new Detector(
                        noise,
                        orZero.applyAsDouble(used.get("sigma").number()),
                        orZero.applyAsDouble(used.get("gain").number()),
                        orZero.applyAsDouble(used.get("offset").number())));
    budget = NoiseBudget.read(run.volume(channel, 0).get("photometry"));
    double stored = run.report().get("storage").get("output_scale").number();
    scale = stored > 0 ? stored : 1;
  }

  /** Whether the report says enough for a deviation. */
  public boolean knowsTheNoise() {
    return detector.isPresent() && budget.isPresent();
  }

  public Light measure(Regions regions, Regions.Region region) {
    Light light = measure(regions, region, RING);
    for (int n = 1; n <= WIDENINGS && Double.isNaN(light.light()); n++) {
      light = measure(regions, region, RING << n);
    }
    return light;
  }

  private Light measure(Regions regions, Regions.Region region, int ring) {
    Window window = around(region.box(), ring, false);
    Volume values = Volumes.read(image.volume(channel, frame, window));
    Volume marks = regions.marks(region, frame, window);
    Volume near = Lines.squareSums(marks.copy().replace(mark -> mark == Regions.OWN ? 1 : 0), ring);
    Sums sums = new Sums();
    for (int z = 0; z < window.shape().depth(); z++) {
      DoubleStream.Builder inside = DoubleStream.builder();
      DoubleStream.Builder outside = DoubleStream.builder();
      for (int i = 0; i < window.shape().width() * window.shape().height(); i++) {
        int x = i % window.shape().width();
        int y = i / window.shape().width();
        if (marks.get(x, y, z) == Regions.OWN) {
          inside.add(values.get(x, y, z));
        } else if (marks.get(x, y, z) == 0 && near.get(x, y, z) > 0) {
          outside.add(values.get(x, y, z));
        }
      }
      sums.add(inside.build().toArray(), outside.build().toArray());
    }
    double level = sums.ground / (double) sums.voxels;
    return new Light(
        sums.voxels,
        level,
        sums.light,
        knowsTheNoise() ? deviation(sums, region.box(), level, ring) : Double.NaN);
  }

  private double deviation(Sums sums, Window box, double level, int ring) {
    NoiseBudget known = budget.orElseThrow();
    double area = (double) sums.voxels / sums.planes;
    double reach = (Math.sqrt(area) - 1) / 2;
    double depth = (sums.planes - 1) / 2.0;
    double own = known.within(reach, depth);
    double inRing = known.within(reach + ring, depth) - own;
    double share =
        Math.max(own / 2, own - inRing * area / (Math.pow(2 * (reach + ring) + 1, 2) - area));
    double haze =
        known.shares().isEmpty()
            ? 0
            : (1 - own)
                * Math.max(
                    0,
                    Volumes.read(image.volume(channel, frame, around(box, HAZE, true))).mean()
                        - level);
    double ofHaze = (variance(level + haze) - variance(level)) * sums.squaredWeights;
    return Math.sqrt(known.inflation() * (sums.variance + ofHaze)) / share;
  }

  private double variance(double stored) {
    return detector.map(known -> scale * scale * known.variance(stored / scale)).orElse(Double.NaN);
  }

  private Window around(Window box, int pixels, boolean allPlanes) {
    Shape shape = image.layout().shape();
    IntUnaryOperator margin = axis -> axis < 2 ? pixels : allPlanes ? shape.depth() : 0;
    IntUnaryOperator first = axis -> Math.max(0, box.start(axis) - margin.applyAsInt(axis));
    return new Window(
        first.applyAsInt(0),
        first.applyAsInt(1),
        first.applyAsInt(2),
        Shape.of(
            axis ->
                Math.min(shape.size(axis), box.end(axis) + margin.applyAsInt(axis))
                    - first.applyAsInt(axis)));
  }

  /** Over the planes of a region. */
  private final class Sums {
    private long voxels;
    private int planes;
    private double light;
    private double ground;
    private double variance;
    private double squaredWeights;

    /** The ring's level is its mean without the voxels of any spot in it. */
    void add(double[] inside, double[] ring) {
      if (inside.length == 0) {
        return;
      }
      double level =
          ring.length < FEWEST_IN_RING
              ? Double.NaN
              : new Sample(Field.vector(ring).component(0).toArray()).level();
      double ofRing = (double) inside.length * inside.length / ring.length;
      voxels += inside.length;
      planes++;
      ground += inside.length * level;
      light += Arrays.stream(inside).sum() - inside.length * level;
      variance +=
          Arrays.stream(inside).map(Photometer.this::variance).sum() + ofRing * variance(level);
      squaredWeights += inside.length + ofRing;
    }
  }
}
