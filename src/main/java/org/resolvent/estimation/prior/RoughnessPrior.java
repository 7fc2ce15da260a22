package org.resolvent.estimation.prior;

import java.util.ArrayList;
import java.util.List;
import org.resolvent.array.Field;
import org.resolvent.array.Space;
import org.resolvent.fft.Spectrum;
import org.resolvent.function.Perspective;
import org.resolvent.operator.Differences;
import org.resolvent.operator.LinearOperator;
import org.resolvent.operator.Stencil;
import org.resolvent.operator.Tap;
import org.resolvent.solver.Metric;
import org.resolvent.solver.Term;

/**
 * ‖∇²x‖² / x, as the {@link Perspective} function of L x = (a x, ∇²x) with a times the weight. The
 * factor a changes nothing but the steps: it gives x a dual step a² times the Hessian's.
 */
public final class RoughnessPrior implements Prior {
  public static final RoughnessPrior PRIOR = new RoughnessPrior();

  /** Where roughness stops changing visibly. */
  private static final double TOLERANCE = 3.3e-3;

  /** Roughness' dual step over its weight: below 2, since x is above its mean where it varies. */
  private static final double ROUGHNESS_BALANCE = 1.3;

  /**
   * Steps per voxel fall as 1 / (level + this share of the mean), which bounds them in the dark.
   */
  public static final double DARK_STEP_FLOOR = 0.3;

  /** Below this stiffness, smoothing the start changes too little to be worth its time. */
  private static final double LEAST_SOFTENED_STIFFNESS = 0.01;

  private RoughnessPrior() {}

  @Override
  public Padding padding() {
    return Padding.FOR_BLUR;
  }

  @Override
  public Needs needs(int axes) {
    return new Needs(1, 1 + axes * (axes + 1) / 2, true);
  }

  @Override
  public double tolerance() {
    return TOLERANCE;
  }

  @Override
  public double asRoughness(double weight, double even) {
    return weight;
  }

  @Override
  public Stages stages(PriorSetup setup) {
    // The filter 1 / (1 + ρ k⁴) is a half at k = 1 / reach.
    Stages.Schedule schedule =
        new Stages.Schedule(List.of(), 0, balance(setup), Math.pow(stiffness(setup), 0.25));
    return new Stages() {
      @Override
      public Schedule schedule() {
        return schedule;
      }

      @Override
      public void soften(Field start) {
        RoughnessPrior.soften(setup, start);
      }

      @Override
      public Stage first() {
        return Stage.of(terms(setup), true);
      }
    };
  }

  private static List<Term> terms(PriorSetup setup) {
    double a = intensityFactor(setup);
    Stencil stencil = withIntensity(setup.differences(), a, setup.differences().hessianTaps());
    double sigma = balance(setup);
    Term term = Term.of(new Perspective(a * setup.weight(1)), stencil);
    return List.of(
        term.balancedAt(
            sigma,
            () ->
                setup
                    .measured()
                    .replace(
                        level ->
                            (1 + DARK_STEP_FLOOR) * sigma / (Math.abs(level) + DARK_STEP_FLOOR))));
  }

  /**
   * x −= (I + ρ Λ)⁻¹ ρ L* L x for the Hessian L, its Fourier bound Λ and the stiffness ρ. A stiff
   * prior would rather lift a noisy start, whose roughness falls as 1 / x, than smooth it.
   */
  private static void soften(PriorSetup setup, Field start) {
    double stiffness = stiffness(setup);
    if (stiffness < LEAST_SOFTENED_STIFFNESS) {
      return;
    }
    LinearOperator hessian = setup.differences().hessian();
    Field symbol = new Field(Space.of(Spectrum.shapeOf(start.space().shape()))).fill(1);
    hessian.addFourierBound(stiffness, symbol);
    symbol.component(0).replace(value -> stiffness / value);
    Field bends = new Field(hessian.range());
    Field move = new Field(start.space());
    // Λ overstates L* L at an open border, where each pass therefore removes only a part.
    for (double left = Math.max(1, stiffness); left >= 1; left /= 2) {
      hessian.apply(start, bends);
      hessian.addAdjoint(bends, move.fill(0));
      new Metric.Fourier(symbol).apply(move);
      start.add(-1, move);
    }
  }

  /** The prior's curvature over the data's, at the mean intensity. */
  public static double stiffness(PriorSetup setup) {
    return 2 * setup.weight(1) / setup.curvature();
  }

  /** L x = (a x, the given components). */
  public static Stencil withIntensity(Differences differences, double a, List<List<Tap>> hessian) {
    List<List<Tap>> components = new ArrayList<>(List.of(Tap.scaled(Tap.identity(0), a)));
    components.addAll(hessian);
    return differences.stencil(components);
  }

  /** About ‖∇²x‖ / x for the finest detail that survives, so that both parts of L x count alike. */
  public static double intensityFactor(PriorSetup setup) {
    return 1 / (1 + 2 * Math.sqrt(stiffness(setup)));
  }

  /** The curvature in ∇²x is 2 weight / x, and x is 1 on average, but higher where it varies. */
  private static double balance(PriorSetup setup) {
    return ROUGHNESS_BALANCE * setup.weight(1);
  }
}
