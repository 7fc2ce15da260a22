package org.resolvent.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.function.SmoothFunction;

/**
 * Steps from one balance σ_i per term. With Q the bound of h's Hessian, N_i the Lipschitz constant
 * of ∇ℓ_i*, and G = Σ σ_i L_i* L_i / 0.99, it takes U_i = 1 / (1/σ_i + N_i) and the largest U of
 * the chosen kind with U⁻¹ ≽ Q + G in the first class, or U⁻¹ ≽ Q and U⁻¹ ≽ G in the second.
 *
 * <p>Either way the product space's V⁻¹ is at least diag(Q, N), which is Theorem 3.1's hypothesis
 * with β = 1 and γ = 1. The iteration is then 2/3-averaged, or 1/2-averaged with no forward step,
 * so it converges for relaxations below 3/2 or 2 (Condat 2013).
 */
final class AutomaticSteps implements StepRule {
  private static final double SAFETY = 0.99;
  private static final double RELAXATION = Driver.RELAXATION;
  private static final double RELAXATION_WITH_FORWARD_STEP = 1.45;

  private final MetricKind kind;

  AutomaticSteps(MetricKind kind) {
    this.kind = kind;
  }

  @Override
  public Problem prepare(Problem problem, Algorithm algorithm) {
    boolean stays =
        algorithm == Algorithm.CONDAT_VU
            && problem.f().map(f -> MetricProx.exists(f, kind)).orElse(true);
    return stays ? problem : problem.withFAmongTerms();
  }

  @Override
  public Schedule start(Problem problem, Algorithm algorithm) {
    Balance balance = new Balance(problem, kind);
    return run -> {
      boolean changed = balance.update(run);
      Steps steps =
          changed || run.iteration() == 0 ? steps(problem, algorithm, balance) : run.steps();
      boolean plain = run.nextIsLast();
      double relaxation =
          plain ? 1 : problem.hasForwardStep() ? RELAXATION_WITH_FORWARD_STEP : RELAXATION;
      return relaxation == steps.relaxation()
          ? steps
          : new Steps(steps.primal(), steps.dual(), relaxation);
    };
  }

  private Steps steps(Problem problem, Algorithm algorithm, Balance balance) {
    List<Metric> dual = new ArrayList<>();
    boolean separate = algorithm == Algorithm.LORIS_VERHOEVEN && !problem.h().isEmpty();
    Majorant couplings = new Majorant(kind, problem.space());
    for (int i = 0; i < problem.terms().size(); i++) {
      Term term = problem.terms().get(i);
      Metric sigma = dualBalance(term, balance.of(i));
      couplings.add(1 / SAFETY, sigma, term.operator());
      dual.add(term.smoothing().map(ell -> damped(sigma, ell.conjugateLipschitz())).orElse(sigma));
    }

    Majorant curvature = separate ? new Majorant(kind, problem.space()) : couplings;
    for (SmoothFunction summand : problem.h()) {
      curvature.add(
          summand.curvature().weight(), new Metric.Scalar(1), summand.curvature().operator());
    }
    if (separate) {
      couplings.raiseTo(curvature);
    }
    return new Steps(couplings.invert(), dual, 1);
  }

  /**
   * Per voxel, the term's own steps if it has them, or else Pock and Chambolle's 1 / Σ_k |L_jk|.
   */
  private Metric dualBalance(Term term, double sigma) {
    if (kind != MetricKind.DIAGONAL || !MetricProx.exists(term.function(), kind)) {
      return new Metric.Scalar(sigma);
    }
    return term.voxelBalance()
        .or(
            () ->
                term.operator()
                    .absolute()
                    .map(
                        absolute -> {
                          Volume sums =
                              Majorant.largestComponent(
                                  absolute.apply(new Field(absolute.domain()).fill(1)));
                          double largest = sums.max();
                          return sums.replace(
                              sum -> sum > 1e-3 * largest ? sigma * largest / sum : sigma);
                        }))
        .<Metric>map(Metric.PerVoxel::new)
        .orElseGet(() -> new Metric.Scalar(sigma));
  }

  private static Metric damped(Metric sigma, double lipschitz) {
    DoubleUnaryOperator damp = step -> 1 / (1 / step + lipschitz);
    return sigma instanceof Metric.PerVoxel perVoxel
        ? new Metric.PerVoxel(perVoxel.steps().copy().replace(damp))
        : new Metric.Scalar(damp.applyAsDouble(sigma.norm()));
  }
}
