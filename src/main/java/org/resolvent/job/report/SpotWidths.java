package org.resolvent.job.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.blocks.Quantile;
import org.resolvent.io.Json;
import org.resolvent.job.plan.Glimpse;
import org.resolvent.operator.Boxes;
import org.resolvent.psf.VoxelSize;
import org.resolvent.psf.Widths;
import org.resolvent.psf.sampling.Voxels;
import org.resolvent.restore.Finding;

/**
 * The median full widths at half maximum of isolated spots, before and after. The spots are picked
 * in the source, so that none counts for having come out narrow.
 *
 * @param unit nm, or voxels if their size is unknown
 * @param growth their width across after over that before, with both images smoothed
 */
public record SpotWidths(int spots, String unit, Size before, Size after, double growth) {
  /** Across, and along z; NaN where that cannot be measured. */
  public record Size(double across, double along) {}

  /** A spot is measured in so many pixels and planes around it. */
  private static final int REACH = 7;

  /**
   * Its height is so many deviations of the pixels at that distance, none of which has this share.
   */
  private static final double DEVIATIONS = 8;

  private static final double MOST_AROUND = 0.35;

  /** A longer one is no spot. */
  private static final double MOST_ELONGATION = 1.5;

  /** A narrower one, in pixels and in the PSF's widths, is noise. */
  private static final double LEAST_PIXELS = 1.5;

  private static final double OF_PSF = 0.8;

  private static final double MOST_WIDENING = 1.1;

  private static final Finding.Kind WIDENED =
      Finding.Kind.warning(
          "detail-lost",
          "strength",
          "Isolated spots are %.0f%% wider in the result than in the image. Try a lower strength, and check any noise levels that you gave.");

  private static final int FEWEST = 3;
  private static final int MOST = 60;

  /** Empty if there are too few such spots. */
  public static Optional<SpotWidths> of(
      Glimpse glimpse, Optional<VoxelSize> voxel, Optional<Volume> psf) {
    double least =
        psf.map(Widths::of)
            .map(own -> OF_PSF * Math.min(own.x(), own.y()))
            .filter(width -> width > LEAST_PIXELS)
            .orElse(LEAST_PIXELS);
    Volume image = glimpse.before();
    List<Widths> before = new ArrayList<>();
    List<Widths> after = new ArrayList<>();
    List<Voxels.Index> spots = new ArrayList<>();
    for (Voxels.Index peak : peaks(image)) {
      double[] ring = ring(image, peak);
      double level = Quantile.median(ring);
      double height = image.get(peak.x(), peak.y(), peak.z()) - level;
      if (before.size() < MOST
          && height > DEVIATIONS * Math.sqrt(StatUtils.variance(ring))
          && StatUtils.max(ring) - level < MOST_AROUND * height) {
        Widths widths = Widths.at(image, peak, level);
        if (Math.max(widths.x() / widths.y(), widths.y() / widths.x()) < MOST_ELONGATION
            && Math.min(widths.x(), widths.y()) > least) {
          spots.add(peak);
          before.add(widths);
          after.add(widthsNear(glimpse.after(), peak));
        }
      }
    }
    return before.size() < FEWEST
        ? Optional.empty()
        : Optional.of(
            new SpotWidths(
                before.size(),
                voxel.isPresent() ? "nm" : "voxels",
                size(before, voxel),
                size(after, voxel),
                calmWidth(glimpse.after(), spots) / calmWidth(image, spots)));
  }

  private static Widths widthsNear(Volume image, Voxels.Index peak) {
    return Widths.at(image, top(image, peak, 1), Quantile.median(ring(image, peak)));
  }

  /** After smoothing, since a peak of the noise makes a dim spot look far narrower than it is. */
  private static double calmWidth(Volume image, List<Voxels.Index> spots) {
    Volume calm = Boxes.smooth(image, 2, 1);
    return size(spots.stream().map(peak -> widthsNear(calm, peak)).toList(), Optional.empty())
        .across;
  }

  /** The highest voxel of each block that has no higher one nearby, the brightest first. */
  private static List<Voxels.Index> peaks(Volume image) {
    Shape shape = image.shape();
    int side = 2 * REACH + 1;
    List<Voxels.Index> tops = new ArrayList<>();
    for (int z = Math.min(REACH, shape.depth() / 2); z < shape.depth(); z += side) {
      for (int y = REACH; y < shape.height(); y += side) {
        for (int x = REACH; x < shape.width(); x += side) {
          tops.add(top(image, new Voxels.Index(x, y, z), REACH));
        }
      }
    }
    return tops.stream()
        .filter(
            at ->
                Math.min(at.x(), at.y()) >= REACH
                    && at.x() + REACH < shape.width()
                    && at.y() + REACH < shape.height()
                    && top(image, at, 2).equals(at))
        .sorted(Comparator.comparingDouble(at -> -image.get(at.x(), at.y(), at.z())))
        .toList();
  }

  private static Voxels.Index top(Volume image, Voxels.Index around, int reach) {
    Shape shape = image.shape();
    Voxels.Index best = around;
    float highest = image.get(around.x(), around.y(), around.z());
    for (int z = Math.max(0, around.z() - reach);
        z <= Math.min(shape.depth() - 1, around.z() + reach);
        z++) {
      for (int y = Math.max(0, around.y() - reach);
          y <= Math.min(shape.height() - 1, around.y() + reach);
          y++) {
        float[] row = image.rowArray(y, z);
        int start = image.rowOffset(y);
        for (int x = Math.max(0, around.x() - reach);
            x <= Math.min(shape.width() - 1, around.x() + reach);
            x++) {
          if (row[start + x] > highest) {
            highest = row[start + x];
            best = new Voxels.Index(x, y, z);
          }
        }
      }
    }
    return best;
  }

  private static double[] ring(Volume image, Voxels.Index centre) {
    int count = 6 * REACH;
    return IntStream.range(0, count)
        .mapToDouble(
            n ->
                image.get(
                    centre.x() + (int) Math.round(REACH * Math.cos(2 * Math.PI * n / count)),
                    centre.y() + (int) Math.round(REACH * Math.sin(2 * Math.PI * n / count)),
                    centre.z()))
        .toArray();
  }

  private static Size size(List<Widths> spots, Optional<VoxelSize> voxel) {
    return new Size(
        median(spots, widths -> (widths.x() + widths.y()) / 2)
            * voxel.map(size -> 1000 * size.x()).orElse(1.0),
        median(spots, Widths::z) * voxel.map(size -> 1000 * size.z()).orElse(1.0));
  }

  /** NaN unless most spots have one. */
  private static double median(List<Widths> spots, ToDoubleFunction<Widths> width) {
    double[] known = spots.stream().mapToDouble(width).filter(Double::isFinite).toArray();
    return 2 * known.length > spots.size() ? Quantile.median(known) : Double.NaN;
  }

  /** A finding, for a deconvolution, if they came out wider. */
  Optional<Finding> widening() {
    return growth > MOST_WIDENING
        ? Optional.of(WIDENED.about(0, 100 * (growth - 1)))
        : Optional.empty();
  }

  /** In a sentence. */
  public String text() {
    String along =
        Double.isNaN(before.along + after.along)
            ? ""
            : ", and " + change(before.along, after.along) + " along z";
    return "The width of "
        + spots
        + " isolated spots went "
        + change(before.across, after.across)
        + " across"
        + along
        + ".";
  }

  private String change(double from, double to) {
    MathContext digits = new MathContext(unit.equals("nm") ? 3 : 2);
    return Double.isNaN(to)
        ? "beyond measure"
        : "from "
            + new BigDecimal(from, digits).toPlainString()
            + " to "
            + new BigDecimal(to, digits).toPlainString()
            + " "
            + unit;
  }

  Json toJson() {
    return new Json()
        .with("spots", spots)
        .with("unit", unit)
        .with("before", toJson(before))
        .with("after", toJson(after));
  }

  private static Json toJson(Size size) {
    return new Json().with("across", size.across()).with("along_z", size.along());
  }
}
