package org.resolvent.estimation.assess;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.blocks.Coarse;
import org.resolvent.blocks.Quantile;
import org.resolvent.estimation.formulation.Fit;
import org.resolvent.measurement.Detector;
import org.resolvent.measurement.SharedNoise;
import org.resolvent.measurement.blur.PsfTaper;
import org.resolvent.measurement.view.View;
import org.resolvent.restore.Finding;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.ResultFigures;

/**
 * Holds a result against what was measured.
 *
 * @param findings one for each figure that is out of its range
 */
public record Inspection(ResultFigures figures, List<Finding> findings) {
  /** Noise below this variance, in the solver's units, means that the measurements are exact. */
  private static final double EXACT_VARIANCE = 1e-12;

  /** From this residual over the noise, and this change of the light, the user is warned. */
  private static final double MOST_RESIDUAL = 1.5;

  /** No PSF in three dimensions is known so well that a bright image stays below this. */
  private static final double USUAL_IN_STACKS = 2.5;

  private static final Shape WITHOUT_BLUR = Shape.of(3, 3);

  private static final double MOST_LIGHT_CHANGE = 0.05;

  /** A change of the light must also be this many deviations of the noise's sum. */
  private static final double LIGHT_DEVIATIONS = 4;

  /** The middle of an image, in which a high residual is checked for shared noise. */
  private static final int INSPECTED_PIXELS = 256;

  private static final int INSPECTED_PLANES = 4;

  /** Lost detail is looked for in so many voxels. */
  private static final int DETAIL_VOXELS = 1 << 20;

  /** Grain is measured in blocks of this side, of which so many are needed and enough. */
  private static final int GRAIN_BLOCK = 8;

  private static final int FEWEST_GRAIN_BLOCKS = 4;
  private static final int MOST_GRAIN_BLOCKS = 10_000;

  /**
   * The darkest share of them is background, if it varies by less than this multiple of the noise.
   */
  private static final double DARKEST_SHARE = 0.25;

  private static final double FLAT_VARIANCE = 1.2;

  private static final Finding.Kind BLURRED_MISFIT =
      Finding.Kind.warning(
          "psf-misfit",
          "psf",
          "The result misses {image} by %.1f times its noise, so fine detail may be lost or false. The cause may be a PSF that does not suit the image, a flaw of the recording, or noise levels that you gave.");
  private static final Finding.Kind MISFIT =
      Finding.Kind.warning(
          "misfit",
          "strength",
          "The result misses {image} by %.1f times its noise, so fine detail may be lost or false. Try a lower strength, and check any noise levels that you gave.");

  /** As a share of the contrast. */
  private static final double SLIGHT = 0.04;

  private static final double SLIGHT_IN_HAZE = 0.15;
  private static final double MOST_IN_HAZE = 4.5;

  /** A result's grain over the image's. Haze hides real texture, which comes out too. */
  private static final double MOST_GRAIN = 1;

  private static final double MOST_GRAIN_IN_HAZE = 2;
  private static final Finding.Kind SLIGHT_MISFIT =
      new Finding.Kind(
          "slight-deviation",
          Finding.Level.NOTE,
          "",
          "The result misses {image} by %.1f times its noise, which is little beside its contrast, and usual in a bright image.");
  public static final int ADVISED_STRENGTH = 3;

  private static final Finding.Kind GRAIN =
      Finding.Kind.warning(
          "grain",
          "strength",
          "The result's background is %.1f times as grainy as that of {image}, so faint spots may be noise. Try strength="
              + ADVISED_STRENGTH
              + ".");
  private static final Finding.Kind STILL_GRAIN =
      Finding.Kind.warning(
          "grain",
          "",
          "The result's background is %.1f times as grainy as that of {image}, so faint spots may be noise.");
  private static final Finding.Kind LIGHT =
      Finding.Kind.warning(
          "light-changed",
          "keep_light",
          "The result has %.0f%% %s light than {image}, so do not measure intensities in it. Try background=auto and keep_light=yes, or a lower strength.");

  /** Of a result that nothing can be said about. */
  static final Inspection NONE = new Inspection(ResultFigures.NONE, List.of());

  /**
   * Of one view's fit, with the result in its window if it is in that view's units. Only a user who
   * has left the smoothing untuned is advised to raise it.
   */
  static Inspection of(Fit fit, @Nullable Volume result, Volume psf, boolean untuned, int view) {
    boolean blurred = psf.shape().voxels() > 1;
    View measured = fit.measured();
    double count = measured.observedVoxels();
    Detector detector = fit.detector();
    if (count == 0
        || detector.noise() == NoiseModel.IMPULSE
        || detector.variance(measured.mean()) < EXACT_VARIANCE) {
      return NONE;
    }
    Field whitened =
        Field.of(fit.prediction().copy().replace(level -> 1 / Math.sqrt(detector.variance(level))))
            .multiply(fit.residual());
    SharedNoise shared = SharedNoise.of(middleOf(measured), detector);
    boolean hazy = PsfTaper.makesHaze(psf);
    if (hazy) {
      takeOffWideMeans(whitened, fit.core().block());
    }
    // A misfit that is faint in each voxel adds up over blocks; but so does shared noise.
    Shape block =
        blurred ? fit.core().block() : shared.inflation() > 1 ? Shape.of(1, 1) : WITHOUT_BLUR;
    double inBlocks =
        Field.of(new Coarse(measured.shape(), block).sums(whitened.component(0))).norm();
    double residual = Math.max(whitened.norm(), inBlocks) / Math.sqrt(count);
    OptionalDouble finer =
        blurred
            ? FinerThanPsf.of(whitened.component(0), psf, shared.inflation())
            : OptionalDouble.empty();
    whitened.recycle();
    double total = measured.data().copy().replace(Math::abs).useUp(Volume::sum);
    double light = total > 0 ? 1 - fit.residual().sum() / total : Double.NaN;
    double grain = result == null ? Double.NaN : grain(measured, result, detector);

    List<Finding> findings = new ArrayList<>();
    if (finer.isPresent()) {
      findings.add(FinerThanPsf.FOUND.about(view, finer.getAsDouble()));
    } else if (residual > MOST_RESIDUAL * Math.sqrt(shared.inflation())) {
      findings.add(misfit(fit, residual, psf, hazy).about(view, residual));
    }
    if (shared.isSmoothed()) {
      findings.add(SharedNoise.PROCESSED.about(view));
    }
    lostDetail(fit, result, shared, view).ifPresent(findings::add);
    if (grain > (hazy ? MOST_GRAIN_IN_HAZE : MOST_GRAIN)) {
      findings.add((untuned ? GRAIN : STILL_GRAIN).about(view, grain));
    }
    double chance = LIGHT_DEVIATIONS * Math.sqrt(count * detector.variance(measured.mean()));
    changedLight(light, chance / total, view).ifPresent(findings::add);
    measured.data().recycle();
    return new Inspection(new ResultFigures(residual, grain, light), findings);
  }

  private static Optional<Finding> changedLight(double light, double byChance, int view) {
    double change = Math.abs(light - 1);
    return change > Math.max(MOST_LIGHT_CHANGE, byChance)
        ? Optional.of(LIGHT.about(view, 100 * change, light > 1 ? "more" : "less"))
        : Optional.empty();
  }

  private static Optional<Finding> lostDetail(
      Fit fit, @Nullable Volume result, SharedNoise shared, int view) {
    View measured = fit.measured();
    Window inspected = inspected(measured.shape());
    return DetailLoss.of(
        measured.crop(inspected),
        fit.residual().crop(inspected),
        fit.detector(),
        shared.inflation(),
        view,
        () ->
            result != null
                && DetailLoss.isFarSharper(
                    result.crop(inspected), measured.data().crop(inspected)));
  }

  /** Haze also comes from outside the field, where it is only guessed. */
  private static void takeOffWideMeans(Field residual, Shape core) {
    Shape shape = residual.space().shape();
    Coarse wide =
        new Coarse(
            shape,
            Shape.of(
                axis -> axis < 2 ? Math.min(shape.size(axis), (3 * core.size(axis) + 1) / 2) : 1));
    Volume means = wide.spread(wide.means(residual.component(0)));
    residual.add(-1, Field.of(means));
    means.recycle();
  }

  private static Finding.Kind misfit(Fit fit, double residual, Volume psf, boolean hazy) {
    double slight = hazy && residual < MOST_IN_HAZE ? SLIGHT_IN_HAZE : SLIGHT;
    return (psf.shape().depth() > 1 && residual < USUAL_IN_STACKS) || isSlight(fit, slight)
        ? SLIGHT_MISFIT
        : psf.shape().voxels() > 1 ? BLURRED_MISFIT : MISFIT;
  }

  /**
   * A bright image shows misfits that are far above its noise, and yet small beside its contrast.
   */
  private static boolean isSlight(Fit fit, double share) {
    Coarse cores = new Coarse(fit.residual().shape(), fit.core().block());
    Volume predicted = cores.plainMeans(fit.prediction());
    return Field.of(cores.plainMeans(fit.residual())).norm()
        < share * Field.of(predicted.affine(1, -predicted.mean())).norm();
  }

  /** With another view's. */
  Inspection and(Inspection other) {
    return new Inspection(
        figures.worse(other.figures),
        Stream.concat(findings.stream(), other.findings.stream()).toList());
  }

  /** Whole planes from the middle, up to a number of voxels. */
  private static Window inspected(Shape shape) {
    long plane = Math.min(DETAIL_VOXELS, (long) shape.width() * shape.height());
    int side = (int) Math.sqrt(DETAIL_VOXELS);
    return Window.whole(shape).middle(new Shape(side, side, (int) (DETAIL_VOXELS / plane)));
  }

  private static View middleOf(View view) {
    return view.crop(
        Window.whole(view.shape())
            .middle(new Shape(INSPECTED_PIXELS, INSPECTED_PIXELS, INSPECTED_PLANES)));
  }

  private record Block(double level, double overNoise, double grain) {}

  /** The median over the darkest blocks, if the image is no more than noise in them. */
  private static double grain(View measured, Volume result, Detector detector) {
    Shape shape = measured.shape();
    Shape size = Shape.of(axis -> axis < 2 ? Math.min(shape.size(axis), GRAIN_BLOCK) : 1);
    Coarse blocks = new Coarse(shape, size);
    double[] levels = Field.of(measured.blockMeans(size)).toArray();
    double[] before = variances(blocks, measured.data());
    double[] after = variances(blocks, result);
    int step = 1 + levels.length / MOST_GRAIN_BLOCKS;
    List<Block> darkest =
        IntStream.iterate(0, i -> i < levels.length, i -> i + step)
            .filter(i -> !Double.isNaN(levels[i]) && before[i] > 0)
            .mapToObj(
                i ->
                    new Block(
                        levels[i],
                        before[i] / detector.variance(levels[i]),
                        Math.sqrt(Math.max(0, after[i]) / before[i])))
            .sorted(Comparator.comparingDouble(Block::level))
            .limit((long) (DARKEST_SHARE * levels.length / step))
            .toList();
    boolean flat =
        Quantile.median(darkest.stream().mapToDouble(Block::overNoise).toArray()) < FLAT_VARIANCE;
    return flat && darkest.size() >= FEWEST_GRAIN_BLOCKS
        ? Quantile.median(darkest.stream().mapToDouble(Block::grain).toArray())
        : Double.NaN;
  }

  private static double[] variances(Coarse blocks, Volume values) {
    Volume means = blocks.plainMeans(values);
    Field squares =
        Field.of(Field.of(values.copy()).multiply(values).component(0).useUp(blocks::plainMeans));
    return squares.add(-1, Field.of(means).multiply(means)).toArray();
  }
}
