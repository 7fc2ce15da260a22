package org.resolvent.estimation.run;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.resolvent.array.Field;
import org.resolvent.array.Space;
import org.resolvent.core.Lazy;
import org.resolvent.estimation.formulation.Formulation;
import org.resolvent.estimation.prior.Penalty;
import org.resolvent.image.Volumes;
import org.resolvent.restore.Iterate;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.Procedure;
import org.resolvent.solver.Driver;
import org.resolvent.solver.Objective;
import org.resolvent.solver.PrimalDual;
import org.resolvent.solver.Problem;
import org.resolvent.solver.RichardsonLucy;
import org.resolvent.solver.Solution;

/** Solves a {@link Minimisation} under a {@link Monitor}'s eyes. */
public final class Run implements Iterate {
  /** A change of prior sets the result back for about so many iterations. */
  private static final int SETTLING_ITERATIONS = 4;

  private final Minimisation problem;
  private final Formulation formulation;
  private final Interval interval;
  private final Monitor monitor;
  private final Control control;

  /** The iterations that will most likely be taken; 0 if that is not known. */
  private final int planned;

  private long started;
  private long solving;
  private int number;
  private double change = Double.POSITIVE_INFINITY;
  private double progress;
  private Supplier<Field> feasible;
  private DoubleSupplier objective;

  /** A device only reads it, so the CPU can begin again. */
  private final Lazy<Field> start;

  public Run(Minimisation problem, Control control, Interval interval, Monitor monitor) {
    this.problem = problem;
    formulation = problem.formulation();
    this.interval = interval;
    this.monitor = monitor;
    this.control = control;
    feasible = problem::start;
    objective = this::objectiveHere;
    start = new Lazy<>(problem::start);
    int last = problem.schedule().fewest();
    planned =
        last == 0 || control.wantsGap()
            ? 0
            : problem.schedule().pilots().stream().reduce(last, Integer::sum);
  }

  /** The solution, with its primal point made feasible. */
  public Solution solve() {
    started = System.nanoTime();
    number = 0;
    objective = this::objectiveHere;
    Solution solution = control.procedure() == Procedure.RICHARDSON_LUCY ? multiply() : minimise();
    problem.makeFeasible(solution.primal());
    feasible = solution::primal;
    monitor.finished(this);
    monitor.progress(Monitor.Stage.SOLVING, 1);
    return new Solution(
        solution.problem(),
        solution.primal(),
        solution.dual(),
        number,
        solution.residual(),
        solution.converged());
  }

  /** What a device found: a feasible point, and the objective if that was asked for. */
  public record Found(Field primal, int iterations, boolean converged, double objective) {}

  /**
   * The same on a device, if {@link Offload} sees no obstacle.
   *
   * @throws Device.Breakdown after which {@link #solve} can still be called
   */
  public Found solveOn(Device device, boolean withObjective) {
    started = System.nanoTime();
    Penalty penalty = formulation.model().penalty();
    try (Device.Resident resident = device.take(formulation.setup(), start.get().component(0))) {
      objective = resident::objective;
      int pilots = 0;
      resident.weigh(pilots);
      for (int count : problem.schedule().pilots()) {
        if (control.iterations() - number < count + SETTLING_ITERATIONS) {
          break;
        }
        iterate(resident, 1, count, 0, 0);
        resident.weigh(++pilots);
      }
      iterate(
          resident,
          1 / penalty.weight(),
          control.iterations() - number,
          problem.schedule().fewest(),
          control.tolerance());
      Field primal = bounded(Field.of(resident.estimate()));
      Found found =
          new Found(
              primal,
              number,
              change <= control.tolerance(),
              withObjective ? resident.objective() : Double.NaN);
      feasible = () -> primal;
      monitor.finished(this);
      monitor.progress(Monitor.Stage.SOLVING, 1);
      start.get().recycle();
      return found;
    } catch (ArithmeticException notFinite) {
      throw new Device.Breakdown("its results were no longer finite", notFinite);
    }
  }

  /** As the solver has it: an iteration at which it may first or last stop is not relaxed. */
  private void iterate(
      Device.Resident resident, double trust, int most, int fewest, double tolerance) {
    int before = number;
    resident.trust(trust);
    Driver.run(
        most,
        tolerance,
        measure -> {
          int next = number - before + 1;
          double residual =
              resident.step(
                  next == fewest || next == most ? 1 : Driver.RELAXATION,
                  measure || next == fewest);
          note(residual, () -> bounded(Field.of(resident.estimate())));
          return next < fewest ? Math.max(residual, Math.nextUp(tolerance)) : residual;
        },
        () -> true);
  }

  private Field bounded(Field u) {
    formulation.bounds().moveIntoDomain(u);
    return u;
  }

  /**
   * Runs the prior's pilots, if it has any, and then the problem, within the limit of iterations.
   */
  private Solution minimise() {
    int left = control.iterations();
    Field u = start.get();
    List<Field> dual = List.of();
    for (int count : problem.schedule().pilots()) {
      if (left < count + SETTLING_ITERATIONS) {
        break;
      }
      Start next = pilot(u, dual, count);
      u = next.primal();
      dual = next.dual();
      left -= count;
      problem.steer(u);
    }
    problem.conclude();
    Method method = control.method();
    return problem
        .solver(method, u, method.equals(Method.FASTEST) ? dual : List.of())
        .observer(this::report)
        .iterations(left)
        .atLeast(problem.schedule().fewest())
        .settling(control.wantsGap())
        .tolerance(control.tolerance() * problem.strictness())
        .solve();
  }

  private record Start(Field primal, List<Field> dual) {}

  /** It takes over u. All else of the pilot is garbage before the next is made. */
  private Start pilot(Field u, List<Field> dual, int count) {
    // A pilot is part of the problem, so it must not depend on the user's choice of method.
    Solution pilot =
        problem
            .solver(Method.FASTEST, u, dual)
            .observer(this::report)
            .iterations(count)
            .tolerance(0)
            .solve();
    return new Start(pilot.primal(), pilot.dual());
  }

  /** From the mean intensity. It has no dual variables, and zeros stand for them. */
  private Solution multiply() {
    RichardsonLucy run =
        new RichardsonLucy(
            formulation.counts(), new Field(Space.of(formulation.grid().shape())).fill(1));
    run.run(control.iterations(), control.tolerance(), () -> report(run.change(), run::primal));
    Problem stated = problem.problem(Method.FASTEST);
    List<Field> dual =
        stated.terms().stream().map(term -> new Field(term.operator().range())).toList();
    return new Solution(
        stated,
        run.primal(),
        dual,
        run.iteration(),
        run.change(),
        run.change() <= control.tolerance());
  }

  private boolean report(PrimalDual run) {
    report(run.residual(), run::primal);
    return true;
  }

  private void report(double residual, Supplier<Field> primal) {
    note(residual, () -> problem.makeFeasible(primal.get().copy()));
  }

  private void note(double residual, Supplier<Field> point) {
    solving += System.nanoTime() - started;
    number++;
    change = residual;
    feasible = point;
    monitor.iterated(this);
    feasible = problem::start; // a pilot's run must not outlive its end
    // The change falls roughly as 1 / n.
    double done = planned > 0 ? (double) number / planned : control.tolerance() / change;
    progress =
        Math.max(progress, Math.max((double) number / control.iterations(), Math.min(0.99, done)));
    monitor.progress(Monitor.Stage.SOLVING, progress);
    started = System.nanoTime();
  }

  @Override
  public int number() {
    return number;
  }

  @Override
  public double seconds() {
    return solving * 1e-9;
  }

  @Override
  public double change() {
    return change;
  }

  @Override
  public double objective() {
    return objective.getAsDouble();
  }

  private double objectiveHere() {
    return Objective.at(problem.problem(Method.FASTEST), feasible.get());
  }

  @Override
  public RandomAccessibleInterval<FloatType> image() {
    return Volumes.toImage(formulation.image(feasible.get()), interval);
  }

  @Override
  public RandomAccessibleInterval<FloatType> residual(int observation) {
    return Volumes.toImage(formulation.residual(observation, feasible.get()), interval);
  }
}
