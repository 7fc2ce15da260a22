package org.resolvent.calibration.flaw;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.blocks.Binning;
import org.resolvent.measurement.Detector;
import org.resolvent.measurement.Response;
import org.resolvent.measurement.blur.PsfTaper;
import org.resolvent.measurement.view.Gaps;
import org.resolvent.measurement.view.View;

/**
 * Where a view's background can lie. Blur only raises the darkest parts of a scene, so the view
 * itself gives an upper end.
 *
 * @param low a safe value: no photons, or well below everything seen
 * @param high the highest level that no block of voxels, at any size, lies clearly below
 * @param deviation that of the largest blocks' means
 * @param flatShare the share of the view that is flat at the highest level
 * @param noise the deviation of a voxel at that level
 * @param hazy whether the PSF makes haze
 */
public record BackgroundRange(
    double low, double high, double deviation, double flatShare, double noise, boolean hazy)
    implements Factor {
  /** Deviations below zero from which a level is believed to be negative. */
  private static final double SIGNIFICANT = 3;

  /** The side of the largest block in which the background is sought; larger ones hold specimen. */
  private static final int LARGEST_BLOCK = 16;

  /** The steps in which the deviation at the upper end is approached from above. */
  private static final int DEVIATION_STEPS = 6;

  /** Noise puts one voxel in some ten thousand so many deviations below all its neighbours. */
  private static final double PIT_DEVIATIONS = 3;

  /** Among fewer blocks, none need be empty. */
  private static final int FEWEST_BLOCKS = 64;

  /**
   * Where in its range a background that is no plateau is put. At the top it would clip the blur's
   * valleys.
   */
  private static final double BACKGROUND_SHARE = 0.85;

  /** And under a PSF with haze, which lifts even the darkest part. */
  private static final double HAZY_BACKGROUND_SHARE = 0.6;

  /**
   * The bound lies so many deviations of a voxel below a plateau, so that noise can go both ways.
   */
  private static final double BELOW_PLATEAU = 0.2;

  /** Haze is never flat over this share of an image, so such a level is the background. */
  private static final double PLATEAU_SHARE = 0.1;

  /**
   * With no offset to go by, the background is at most this many mean signals below the darkest
   * part.
   */
  private static final double BACKGROUND_REACH = 3;

  static Optional<BackgroundRange> find(Frame frame, Instrument known) {
    return known.followsBackground() && frame.factor(Shading.class).isEmpty()
        ? of(frame, known)
        : Optional.empty();
  }

  /** That of a frame's darkest part, with the share of all parts that is flat there. */
  public static Optional<BackgroundRange> of(Frame frame, Instrument known) {
    boolean hazy = known.psf() != null && PsfTaper.makesHaze(known.psf());
    List<BackgroundRange> parts =
        frame
            .parts()
            .filter(part -> part.observedVoxels() > 0)
            .map(part -> of(part, known.detector().get(), hazy))
            .toList();
    return parts.stream()
        .min(Comparator.comparingDouble(BackgroundRange::high))
        .map(
            dark -> {
              double flat =
                  parts.stream()
                      .filter(part -> part.high <= dark.high + 2 * dark.deviation)
                      .mapToDouble(part -> part.flatShare)
                      .sum();
              return new BackgroundRange(
                  dark.low, dark.high, dark.deviation, flat / parts.size(), dark.noise, hazy);
            });
  }

  private static BackgroundRange of(View view, Detector detector, boolean hazy) {
    Volume sums = withoutPits(view.mask() == null ? view.data() : Gaps.fill(view), detector);
    double mean = view.mean();
    double voxels = 1;
    double high = Double.POSITIVE_INFINITY;
    double deviation;
    for (int block = 1; ; block *= 2) {
      double darkest = sums.min() / voxels;
      double reach = Math.sqrt(2 * Math.log((double) sums.shape().voxels()));
      // The variance is taken at the upper end, since a dark block of few photons understates it.
      deviation = Math.sqrt(detector.variance(mean) / voxels);
      for (int step = 0; step < DEVIATION_STEPS; step++) {
        deviation = Math.sqrt(detector.variance(darkest + reach * deviation) / voxels);
      }
      high = Math.min(high, darkest + reach * deviation);
      Shape shape = sums.shape();
      int axes = block == 1 ? 2 : 3;
      Shape step = Shape.of(axis -> shape.size(axis) > 1 && axis < axes ? 2 : 1);
      Shape coarse = Shape.of(axis -> shape.size(axis) / step.size(axis));
      if (block == LARGEST_BLOCK || coarse.voxels() < FEWEST_BLOCKS) {
        break;
      }
      sums =
          Binning.sum(sums, step.width(), step.height(), step.depth()).crop(Window.whole(coarse));
      voxels *= (double) step.voxels();
    }
    double top = (high + 2 * deviation) * voxels;
    double flatShare = sums.copy().replace(sum -> sum <= top ? 1 : 0).mean();

    high = Math.min(high, mean) - deviation;
    double low = high - BACKGROUND_REACH * (mean - high);
    if (detector.countsPhotons()) {
      low = Math.max(low, detector.offset());
      high = Math.max(high, detector.darkLevel());
    } else if (high > -SIGNIFICANT * Math.sqrt(detector.variance(high))) {
      low = Math.max(low, 0);
    }
    return new BackgroundRange(
        Math.min(low, high), high, deviation, flatShare, Math.sqrt(detector.variance(high)), hazy);
  }

  /** A dark voxel or two may be dead pixels, so they count as the darkest beside them. */
  private static Volume withoutPits(Volume data, Detector detector) {
    return Outliers.withoutPits(
        data,
        Outliers.in(data, detector, PIT_DEVIATIONS).stream()
            .filter(one -> one.step() > PIT_DEVIATIONS * Math.sqrt(detector.variance(one.beside())))
            .toList());
  }

  /** A frame gets its own level if it lies below the channel's, or mostly on a plateau above it. */
  @Override
  public Response applyTo(Response response) {
    double level = response.background();
    boolean above =
        flatShare >= ShadingFit.SHARE_ON_SHADING
            && level < high - ShadingFit.SHADING_OVER_NOISE * deviation;
    return response.hasBackground() && (level > high || above)
        ? response.withBackground(level())
        : response;
  }

  public boolean isPlateau() {
    return flatShare >= PLATEAU_SHARE;
  }

  /** The best guess: just below a plateau, or else well below the darkest part. */
  public double level() {
    if (isPlateau()) {
      return Math.max(low, high - BELOW_PLATEAU * noise);
    }

    return low + (hazy ? HAZY_BACKGROUND_SHARE : BACKGROUND_SHARE) * (high - low);
  }
}
