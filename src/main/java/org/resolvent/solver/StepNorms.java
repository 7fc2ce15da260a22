package org.resolvent.solver;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.resolvent.array.Field;
import org.resolvent.array.Space;
import org.resolvent.function.SmoothFunction;
import org.resolvent.function.StronglyConvex;
import org.resolvent.operator.LinearOperator;
import org.resolvent.operator.NormEstimate;

/**
 * The three numbers that the step conditions are about, with the L_i stacked into one operator L.
 * That is Problem 4.1 with m = 1, and its norm is never above the paper's sum of norms.
 *
 * @param steps the steps that they belong to
 * @param coupling ‖√Ũ L √U‖²
 * @param mu a Lipschitz constant of √U ∇h √U
 * @param nu the largest of those of the √U_i ∇ℓ_i* √U_i
 */
record StepNorms(Steps steps, double coupling, double mu, double nu) {
  /** Upper bounds for U = U_i = Id, from the operators' own norms. */
  static StepNorms ofUnitSteps(Problem problem) {
    Steps unit = Steps.scalar(1, problem.terms().stream().mapToDouble(term -> 1).toArray());
    return new StepNorms(
        unit,
        problem.terms().stream().mapToDouble(term -> Math.pow(term.operator().norm(), 2)).sum(),
        problem.h().stream().mapToDouble(summand -> summand.curvature().lipschitz()).sum(),
        nu(problem, unit));
  }

  /** The numbers themselves, for the cost of some tens to hundreds of iterations. */
  static StepNorms measure(Problem problem, Steps steps) {
    List<Term> terms = problem.terms();
    List<Weighted> couplings =
        IntStream.range(0, terms.size())
            .mapToObj(i -> new Weighted(steps.dual().get(i), terms.get(i).operator()))
            .toList();
    List<Weighted> curvatures =
        problem.h().stream()
            .map(SmoothFunction::curvature)
            .filter(curvature -> curvature.weight() > 0)
            .map(bound -> new Weighted(new Metric.Scalar(bound.weight()), bound.operator()))
            .toList();
    Metric root = steps.primal().power(0.5);
    return new StepNorms(
        steps,
        norm(problem.space(), root, couplings),
        norm(problem.space(), root, curvatures),
        nu(problem, steps));
  }

  /** Upper bounds for other steps, by how much larger than these they are. */
  StepNorms scaledTo(Problem problem, Steps other) {
    double primal = Growth.ratio(other.primal(), steps.primal());
    double dual = 0;
    for (int i = 0; i < other.dual().size(); i++) {
      dual = Math.max(dual, Growth.ratio(other.dual().get(i), steps.dual().get(i)));
    }
    return new StepNorms(other, coupling * primal * dual, mu * primal, nu(problem, other));
  }

  /** L* S L. */
  private record Weighted(Metric weight, LinearOperator operator) {}

  /** ‖root (Σ L* S L) root‖. */
  private static double norm(Space space, Metric root, List<Weighted> summands) {
    return NormEstimate.largestEigenvalue(
        space,
        x -> {
          root.apply(x);
          Field sum = new Field(space);
          for (Weighted summand : summands) {
            Field image = summand.operator().apply(x);
            summand.weight().apply(image);
            summand.operator().addAdjoint(image, sum);
          }
          root.apply(sum);
          return sum;
        });
  }

  private static double nu(Problem problem, Steps steps) {
    double nu = 0;
    for (int i = 0; i < steps.dual().size(); i++) {
      Optional<StronglyConvex> ell = problem.terms().get(i).smoothing();
      if (ell.isPresent()) {
        nu = Math.max(nu, steps.dual().get(i).norm() * ell.get().conjugateLipschitz());
      }
    }
    return nu;
  }
}
