package org.resolvent.experiment;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.core.BadInputException;
import org.resolvent.experiment.Curve.Contestant;
import org.resolvent.experiment.Curve.Point;
import org.resolvent.image.Volumes;
import org.resolvent.restore.Iterate;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.Observation;
import org.resolvent.restore.Restoration;
import org.resolvent.restore.Restorer;
import org.resolvent.restore.Settings;

/**
 * Times solvers on one problem. Its settings are resolved once. A long run gives the reference;
 * then every contestant runs untimed, so that none pays for the JVM's compiling; then each is
 * timed.
 *
 * @param contestants the solvers
 * @param iterations those of each contestant
 * @param referenceIterations those of the long run
 */
public record Race(List<Contestant> contestants, int iterations, int referenceIterations) {
  private static final double WARM_UP_SECONDS = 1;
  private static final int LEAST_WARM_UP = 8;

  /** Distances are taken at iterations this share apart, since each costs about an iteration. */
  private static final double SPACING = 0.02;

  /** Checks the counts. */
  public Race {
    contestants = List.copyOf(contestants);
    BadInputException.requirePositive("The number of solvers", contestants.size());
    BadInputException.requirePositive("iterations", iterations);
    if (referenceIterations <= iterations) {
      throw new BadInputException(
          "The reference run must be longer than the "
              + iterations
              + " iterations of the others, not "
              + referenceIterations
              + ".");
    }
  }

  /** Resolves the settings, and runs the race. Their iterations and tolerance do not apply. */
  public Comparison run(List<Observation> observations, Settings settings, Monitor monitor) {
    Settings resolved = new Restorer(monitor).resolve(observations, settings).settings();
    // One restorer keeps the PSF's spectrum from run to run.
    IdentityHashMap<Monitor, Restorer> restorers = new IdentityHashMap<>();
    return run(
        (chosen, watcher) ->
            restorers.computeIfAbsent(watcher, Restorer::new).restore(observations, chosen),
        resolved,
        monitor);
  }

  /** Runs the race on whatever {@code problem} restores, with settings that are resolved. */
  public Comparison run(
      BiFunction<Settings, Monitor, Restoration> problem, Settings resolved, Monitor monitor) {
    Runs runs = new Runs(problem, resolved.withTolerance(0), monitor);
    List<Volume> halfway = new ArrayList<>();
    List<Volume> last = new ArrayList<>();
    Restoration longRun =
        runs.run(
            runs.settings,
            referenceIterations,
            iterate -> {
              if (iterate.number() == referenceIterations / 2) {
                halfway.add(Volumes.read(iterate.image()));
              } else if (iterate.number() == referenceIterations) {
                last.add(Volumes.read(iterate.image()));
              }
            });
    // A result has its light kept and its padding put back, which no iterate has.
    Volume reference = last.isEmpty() ? Volumes.read(longRun.image()) : last.get(0);
    double rate = longRun.iterations() / longRun.seconds();
    int warmUp = (int) Math.min(iterations, Math.max(LEAST_WARM_UP, WARM_UP_SECONDS * rate));
    runs.planned -= (double) contestants.size() * (iterations - warmUp);
    contestants.forEach(contestant -> runs.curve(contestant, warmUp, reference));
    List<Curve> curves =
        contestants.stream()
            .map(contestant -> runs.curve(contestant, iterations, reference))
            .toList();
    monitor.progress(Monitor.Stage.SOLVING, 1);
    // A run ends before its half only on an exact fixed point.
    return new Comparison(
        longRun, reference, halfway.isEmpty() ? 0 : distance(halfway.get(0), reference), curves);
  }

  /** Uses up the image. A reference of zeros leaves the distance unnormalised. */
  private static double distance(Volume image, Volume reference) {
    double size = Field.of(reference).norm();
    return Field.of(image).add(-1, Field.of(reference)).norm() / (size > 0 ? size : 1);
  }

  /** The runs of one race, and their common progress. */
  private final class Runs implements Monitor {
    private final BiFunction<Settings, Monitor, Restoration> problem;
    private final Settings settings;
    private final Monitor outer;
    private Consumer<Iterate> watcher = iterate -> {};
    private double planned = referenceIterations + 2.0 * contestants.size() * iterations;
    private double taken;

    private Runs(
        BiFunction<Settings, Monitor, Restoration> problem, Settings settings, Monitor outer) {
      this.problem = problem;
      this.settings = settings;
      this.outer = outer;
    }

    private Restoration run(Settings chosen, int count, Consumer<Iterate> each) {
      watcher = each;
      return problem.apply(chosen.withIterations(count), this);
    }

    private Curve curve(Contestant contestant, int count, Volume reference) {
      List<Point> points = new ArrayList<>();
      run(
          settings.withAlgorithm(contestant.algorithm()).withMetric(contestant.metric()),
          count,
          iterate -> {
            int n = iterate.number();
            if (points.isEmpty()
                || n == count
                || n >= (1 + SPACING) * points.get(points.size() - 1).iteration()) {
              points.add(
                  new Point(
                      n, iterate.seconds(), distance(Volumes.read(iterate.image()), reference)));
            }
          });
      return new Curve(contestant, points);
    }

    @Override
    public boolean cancelled() {
      return outer.cancelled();
    }

    @Override
    public void iterated(Iterate iterate) {
      watcher.accept(iterate);
      taken++;
      outer.progress(Stage.SOLVING, taken / planned);
    }
  }
}
