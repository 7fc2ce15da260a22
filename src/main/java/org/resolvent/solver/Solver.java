package org.resolvent.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.resolvent.array.Field;
import org.resolvent.array.Parallel;
import org.resolvent.array.Space;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Internal;
import org.resolvent.function.SmoothFunction;
import org.resolvent.operator.KnownNorms;
import org.resolvent.operator.OperatorCheck;

/**
 * Sets up a run and drives it: the one place for stopping, progress and cancelling. By default it
 * takes the first class with automatic scalar steps from zero, for at most 1000 iterations or to a
 * residual of 10⁻⁵. Threads and cancelling are set through {@link Parallel}.
 */
public final class Solver {
  /** Watches a run. */
  @FunctionalInterface
  public interface Observer {
    /** Called after each iteration. Returning false ends the run there. */
    boolean after(PrimalDual run);
  }

  private final Problem problem;
  private Algorithm algorithm = Algorithm.CONDAT_VU;
  private StepRule rule = StepRule.automatic(MetricKind.SCALAR);
  private Errors errors = Errors.NONE;
  private int iterations = 1000;
  private double tolerance = 1e-5;
  private Observer observer = run -> true;
  private Supplier<Field> primalStart;
  private Supplier<List<Field>> dualStart = List::of;
  private boolean guarded = true;
  private boolean settles = true;
  private int fewest;

  private Solver(Problem problem) {
    this.problem = problem;
    primalStart = () -> new Field(problem.space());
  }

  /** A solver for a problem. */
  public static Solver of(Problem problem) {
    return new Solver(problem);
  }

  /** Chooses the class. */
  public Solver algorithm(Algorithm choice) {
    algorithm = choice;
    return this;
  }

  /** Takes automatic steps in a metric of this kind. */
  public Solver metric(MetricKind kind) {
    return steps(StepRule.automatic(kind));
  }

  /** Takes constant steps, which are checked against the paper's conditions. */
  public Solver steps(Steps constant) {
    return steps(StepRule.constant(constant));
  }

  /** Takes the steps of a rule. */
  public Solver steps(StepRule choice) {
    rule = choice;
    return this;
  }

  /** Adds error terms. */
  public Solver errors(Errors sequences) {
    errors = sequences;
    return this;
  }

  /** Limits the iterations. */
  public Solver iterations(int most) {
    BadInputException.requireNonNegative("iterations", most);
    iterations = most;
    return this;
  }

  /** Stops when {@link PrimalDual#residual} is at most this. */
  public Solver tolerance(double residual) {
    tolerance = BadInputException.requireNonNegative("tolerance", residual);
    return this;
  }

  /** Reports each iteration. */
  public Solver observer(Observer watcher) {
    observer = watcher;
    return this;
  }

  /** Starts from a copy of x, with zero dual variables. */
  public Solver start(Field primal) {
    return start(primal, List.of());
  }

  /** Starts from a copy of an earlier run's end, which may be that of a neighbouring problem. */
  public Solver start(Solution earlier) {
    return start(earlier.primal(), earlier.dual());
  }

  /** Starts from copies of x and of the first dual variables; the others start from zero. */
  public Solver start(Field primal, List<Field> dual) {
    return startInPlace(primal::copy, () -> dual.stream().map(Field::copy).toList());
  }

  /** Starts from fields that the run takes over and changes, which saves the memory of copies. */
  @Internal
  public Solver startInPlace(Supplier<Field> primal, Supplier<List<Field>> dual) {
    primalStart = primal;
    dualStart = dual;
    return this;
  }

  /**
   * For a problem that is known to have a solution, and whose operators are tested elsewhere: it
   * spares the passes that a stranger's needs before and after the run, and recycles its metric.
   */
  @Internal
  public Solver unguarded() {
    guarded = false;
    return this;
  }

  /**
   * Whether one more iteration brings in the dual variables, as a gap needs. It does by default.
   */
  @Internal
  public Solver settling(boolean value) {
    settles = value;
    return this;
  }

  /** The tolerance ends no run before so many iterations, of which the last is not relaxed. */
  @Internal
  public Solver atLeast(int count) {
    fewest = count;
    return this;
  }

  /** The run before its first iteration, for stepping through by hand. */
  public PrimalDual begin() {
    if (guarded) {
      requireAdjoints();
    }
    Problem prepared = rule.prepare(problem, algorithm);
    Field x0 = primalStart.get();
    prepared.space().require(x0.space(), "The starting point");
    List<Field> given = dualStart.get();
    List<Field> v0 = new ArrayList<>();
    for (int i = 0; i < prepared.terms().size(); i++) {
      Space range = prepared.terms().get(i).operator().range();
      v0.add(i < given.size() ? given.get(i) : new Field(range));
      range.require(v0.get(i).space(), "Dual starting point " + (i + 1));
    }
    if (!given.isEmpty() && given.size() == problem.terms().size() && v0.size() > given.size()) {
      guessDualOfF(x0, given, v0.get(given.size()));
    }
    KnownNorms norms = new KnownNorms();
    StepRule.Schedule started = norms.during(() -> rule.start(prepared, algorithm));
    StepRule.Schedule schedule = run -> norms.during(() -> started.next(run));
    return switch (algorithm) {
      case CONDAT_VU -> new FirstClass(prepared, schedule, errors, x0, v0);
      case LORIS_VERHOEVEN -> new SecondClass(prepared, schedule, errors, x0, v0);
    };
  }

  private void requireAdjoints() {
    for (int i = 0; i < problem.terms().size(); i++) {
      OperatorCheck.requireAdjoint(problem.terms().get(i).operator(), "L" + (i + 1));
    }
    for (SmoothFunction summand : problem.h()) {
      OperatorCheck.requireAdjoint(summand.curvature().operator(), "The operator of h");
    }
  }

  /**
   * A run that kept f has no dual variable for it. At a solution that is s = z − ∇h(x) − Σ L_i*
   * v_i, which equals prox_(f*)(x + s).
   */
  private void guessDualOfF(Field x, List<Field> dual, Field out) {
    problem.h().forEach(summand -> summand.addGradient(x, out));
    for (int i = 0; i < dual.size(); i++) {
      problem.terms().get(i).operator().addAdjoint(dual.get(i), out);
    }
    problem.z().ifPresent(z -> out.add(-1, z));
    problem.f().ifPresent(f -> f.proxConjugate(out.combine(-1, 1, x), 1));
  }

  /**
   * Runs to the tolerance, the limit of iterations, or the observer's word. A problem with no
   * solution, being infeasible or unbounded, does not converge.
   *
   * @throws ArithmeticException if the iterates stop being finite
   */
  public Solution solve() {
    PrimalDual run = begin();
    run.limitTo(fewest, iterations);
    Driver.run(
        iterations,
        tolerance,
        measure -> {
          run.step(measure || run.iteration() + 1 == fewest);
          return run.iteration() < fewest && run.residual() <= tolerance
              ? Math.nextUp(tolerance)
              : run.residual();
        },
        () -> guarded && run.drifts(),
        () -> observer.after(run));
    if (settles) {
      run.settleDuals();
    }
    run.release();
    if (guarded) {
      run.settlePrimal();
    } else {
      run.finish();
    }
    // Relaxation, and an f among the terms, reach the domain of f only in the limit.
    problem.f().ifPresent(f -> f.moveIntoDomain(run.primal()));
    boolean converged =
        run.residual() <= tolerance && !(guarded && (run.drifts() || isFarFromEveryMinimiser(run)));
    return new Solution(
        run.problem(), run.primal(), run.dual(), run.iteration(), run.residual(), converged);
  }

  /** In a very flat direction, x changes little although it has far to go. */
  private static boolean isFarFromEveryMinimiser(PrimalDual run) {
    return new DualBound(run.problem(), run.primal(), run.dual()).betterPointOutside().isPresent();
  }
}
