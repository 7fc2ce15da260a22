package org.resolvent.job.optics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.blocks.Coarse;
import org.resolvent.blocks.Quantile;
import org.resolvent.io.ImageSource;
import org.resolvent.psf.Modality;
import org.resolvent.psf.VoxelSize;

/**
 * What a stack's planes say about its microscope. Light that leaves the focus of a widefield
 * microscope stays in the plane, so a plane's sum changes only as light crosses its border. Any
 * other microscope loses that light.
 */
public enum Sectioning {
  /** The light rises and falls along z faster than it could cross the border. */
  SECTIONED,
  /** Detail comes and goes without the light that it would have to bring. */
  WIDEFIELD,
  UNCLEAR;

  private static final int LEAST_PLANES = 7;
  private static final int MOST_PIXELS = 512;
  private static final int BLOCK = 4;

  /** The tangent of the steepest ray of an objective of NA 1.4 in oil. */
  private static final double STEEPEST = 2.4;

  /** The fall on both sides of a plane that counts, as a share of its light and in deviations. */
  private static final double LEAST_FALL = 0.25;

  private static final double DEVIATIONS = 6;

  /** The variance of one plane over another's from which detail is more than noise. */
  private static final double LEAST_DETAIL = 4;

  /** The share of the light of that detail which may yet come and go in widefield. */
  private static final double LEAK = 0.5;

  /** A plane's blocks under a Hann window, which keeps the border's part smooth. */
  private record Plane(double mean, double variance, double lowest, double highest) {}

  /** Whether a kind of microscope could have given such planes. */
  public boolean allows(Modality modality) {
    return this != (modality == Modality.WIDEFIELD ? SECTIONED : WIDEFIELD);
  }

  /** Of the first frame of some channels. One that is sectioned decides for all. */
  public static Sectioning of(ImageSource image, List<Integer> channels, VoxelSize voxel) {
    Shape shape = image.layout().shape();
    if (shape.depth() < LEAST_PLANES || Math.min(shape.width(), shape.height()) < 4 * BLOCK) {
      return UNCLEAR;
    }
    Window middle =
        Window.centred(
            Shape.of(axis -> axis < 2 ? Math.min(shape.size(axis), MOST_PIXELS) : shape.depth()),
            shape);
    double side = voxel.x() * Math.min(middle.shape().width(), middle.shape().height());
    return channels.stream()
        .map(channel -> of(planes(image, channel, middle), Math.PI * STEEPEST * voxel.z() / side))
        .min(Comparator.naturalOrder())
        .orElse(UNCLEAR);
  }

  /** Without those that are blank or have gaps. */
  private static List<Plane> planes(ImageSource image, int channel, Window part) {
    Shape size =
        Shape.of(part.shape().width() / BLOCK * BLOCK, part.shape().height() / BLOCK * BLOCK);
    Coarse blocks = new Coarse(size, Shape.of(BLOCK, BLOCK));
    Shape few = Shape.of(size.width() / BLOCK, size.height() / BLOCK);
    Volume hann =
        Volume.of(
            few,
            (x, y, z) ->
                Math.pow(
                    Math.sin(Math.PI * (x + 0.5) / few.width())
                        * Math.sin(Math.PI * (y + 0.5) / few.height()),
                    2));
    Field weights = Field.of(hann.affine(1 / hann.sum(), 0));
    float[] values = new float[(int) size.voxels()];
    List<Plane> planes = new ArrayList<>();
    for (int z = 0; z < part.shape().depth(); z++) {
      image.read(channel, 0, new Window(part.x(), part.y(), z, size), values);
      Volume means = blocks.plainMeans(Volume.of(size, values));
      double mean = weights.dot(Field.of(means));
      double lowest = means.min();
      double highest = means.max();
      if (highest > lowest && Double.isFinite(mean)) {
        planes.add(
            new Plane(
                mean,
                weights.dot(Field.of(means.replace(value -> (value - mean) * (value - mean)))),
                lowest,
                highest));
      }
    }
    return planes;
  }

  /** Over d planes, at most the share (d · spread)² of the light can leave the window. */
  private static Sectioning of(List<Plane> planes, double spread) {
    if (planes.size() < LEAST_PLANES) {
      return UNCLEAR;
    }
    double[] light = planes.stream().mapToDouble(Plane::mean).toArray();
    double dark = planes.stream().mapToDouble(Plane::lowest).min().orElseThrow();
    // Of the noise and of any flicker, from fourth differences, in which a layer leaves little.
    double deviation =
        Quantile.median(
                IntStream.range(2, light.length - 2)
                    .mapToDouble(
                        z ->
                            Math.abs(
                                light[z - 2]
                                    - 4 * light[z - 1]
                                    + 6 * light[z]
                                    - 4 * light[z + 1]
                                    + light[z + 2]))
                    .toArray())
            / (0.6745 * Math.sqrt(70));
    for (int z = 1; z < light.length - 1; z++) {
      double level = Math.min(light[z], Math.max(light[z - 1], light[z + 1]));
      double needed = Math.max(LEAST_FALL * (level - dark), DEVIATIONS * deviation);
      if (Math.min(
              fall(light, z, -1, level, level - dark, spread),
              fall(light, z, 1, level, level - dark, spread))
          > needed) {
        return SECTIONED;
      }
    }
    Plane sharp = Collections.max(planes, Comparator.comparingDouble(Plane::variance));
    Plane soft = Collections.min(planes, Comparator.comparingDouble(Plane::variance));
    // Objects no higher than h that add a variance v add at least the light v / h.
    double least = (sharp.variance() - soft.variance()) / (sharp.highest() - sharp.lowest());
    boolean even = Math.abs(sharp.mean() - soft.mean()) + DEVIATIONS * deviation < LEAK * least;
    return even && sharp.variance() > LEAST_DETAIL * soft.variance() ? WIDEFIELD : UNCLEAR;
  }

  /** The most by which the light falls on one side of a plane, beyond what can leave. */
  private static double fall(
      double[] light, int from, int way, double level, double above, double spread) {
    double most = 0;
    for (int z = from + way; z >= 0 && z < light.length; z += way) {
      most = Math.max(most, level - light[z] - above * Math.pow((z - from) * spread, 2));
    }
    return most;
  }
}
