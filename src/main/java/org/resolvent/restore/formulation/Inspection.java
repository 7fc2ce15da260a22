package org.resolvent.restore.formulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.ResultFigures;
import org.resolvent.restore.model.Detector;
import org.resolvent.restore.noise.SharedNoise;
import org.resolvent.restore.view.Coarse;
import org.resolvent.restore.view.Quantile;
import org.resolvent.restore.view.View;

/**
 * Holds a result against what was measured, and says in plain words what looks wrong.
 *
 * @param warnings a sentence for each figure that is out of its range
 */
public record Inspection(ResultFigures figures, List<String> warnings) {
  /** Of a result that nothing can be said about. */
  static final Inspection NONE = new Inspection(ResultFigures.NONE, List.of());

  /** Of one view's fit, with the result in its window if it is in that view's units. */
  static Inspection of(Fit fit, @Nullable Volume result, boolean blurred, String name) {
    View measured = fit.measured();
    double count = measured.observedVoxels();
    Detector detector = fit.detector();
    if (count == 0
        || detector.noise() == NoiseModel.IMPULSE
        || detector.variance(measured.mean()) < FormulationTuning.EXACT_VARIANCE) {
      return NONE;
    }
    Field whitened =
        Field.of(fit.prediction().copy().replace(level -> 1 / Math.sqrt(detector.variance(level))))
            .multiply(fit.residual());
    // A wrong PSF leaves a residual that is faint in each voxel, but adds up over the PSF's core.
    double inCores =
        !blurred
            ? 0
            : Field.of(new Coarse(measured.shape(), fit.core().block()).sums(whitened.component(0)))
                .norm();
    double residual = Math.max(whitened.norm(), inCores) / Math.sqrt(count);
    double gained = -fit.residual().sum();
    double total = measured.data().copy().replace(Math::abs).sum();
    double light = total > 0 ? 1 + gained / total : Double.NaN;
    double grain = result == null ? Double.NaN : grain(measured, result, detector);

    List<String> warnings = new ArrayList<>();
    if (residual > FormulationTuning.MOST_RESIDUAL
        && residual
            > FormulationTuning.MOST_RESIDUAL
                * Math.sqrt(SharedNoise.of(middleOf(measured), detector).inflation())) {
      warnings.add(
          say(
                  "The result misses %s by %.1f times its noise, so fine detail may be lost or false. ",
                  name, residual)
              + (blurred
                  ? "Check that the PSF suits the image, and any noise levels that you gave."
                  : "Try a lower strength, and check any noise levels that you gave."));
    }
    if (grain > 1) {
      warnings.add(
          say(
              "The result's background is %.1f times as grainy as that of %s, so faint spots may be noise. Try strength=3, or a higher weight.",
              grain, name));
    }
    double chance =
        FormulationTuning.LIGHT_DEVIATIONS * Math.sqrt(count * detector.variance(measured.mean()));
    if (Math.abs(light - 1) > FormulationTuning.MOST_LIGHT_CHANGE && Math.abs(gained) > chance) {
      warnings.add(
          say(
              "The result has %.0f%% %s light than %s, so do not measure intensities in it. Try background=auto and keep_light=yes, or a lower strength.",
              100 * Math.abs(light - 1), light > 1 ? "more" : "less", name));
    }
    return new Inspection(new ResultFigures(residual, grain, light), warnings);
  }

  /** With another view's. */
  Inspection and(Inspection other) {
    return new Inspection(
        figures.worse(other.figures),
        Stream.concat(warnings.stream(), other.warnings.stream()).toList());
  }

  private static String say(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  private static View middleOf(View view) {
    Shape shape = view.shape();
    return view.crop(
        Window.centred(
            Shape.of(
                axis ->
                    Math.min(
                        shape.size(axis),
                        axis < 2
                            ? FormulationTuning.INSPECTED_PIXELS
                            : FormulationTuning.INSPECTED_PLANES)),
            shape));
  }

  private record Block(double level, double overNoise, double grain) {}

  /** The median over the darkest blocks, if the image is no more than noise in them. */
  private static double grain(View measured, Volume result, Detector detector) {
    Shape shape = measured.shape();
    Shape size =
        Shape.of(axis -> axis < 2 ? Math.min(shape.size(axis), FormulationTuning.GRAIN_BLOCK) : 1);
    Coarse blocks = new Coarse(shape, size);
    double[] levels = Field.of(measured.blockMeans(size)).toArray();
    double[] before = variances(blocks, measured.data());
    double[] after = variances(blocks, result);
    int step = 1 + levels.length / FormulationTuning.MOST_GRAIN_BLOCKS;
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
            .limit((long) (FormulationTuning.DARKEST_SHARE * levels.length / step))
            .toList();
    boolean flat =
        Quantile.median(darkest.stream().mapToDouble(Block::overNoise).toArray())
            < FormulationTuning.FLAT_VARIANCE;
    return flat && darkest.size() >= FormulationTuning.FEWEST_GRAIN_BLOCKS
        ? Quantile.median(darkest.stream().mapToDouble(Block::grain).toArray())
        : Double.NaN;
  }

  private static double[] variances(Coarse blocks, Volume values) {
    Volume means = blocks.plainMeans(values);
    Field squares =
        Field.of(blocks.plainMeans(Field.of(values.copy()).multiply(values).component(0)));
    return squares.add(-1, Field.of(means).multiply(means)).toArray();
  }
}
