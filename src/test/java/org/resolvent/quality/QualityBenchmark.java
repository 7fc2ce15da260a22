package org.resolvent.quality;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.resolvent.image.Volumes;
import org.resolvent.restore.Observation;
import org.resolvent.restore.Resolvent;
import org.resolvent.restore.Restoration;
import org.resolvent.restore.Settings;

/**
 * Scores the automatic settings on every {@link QualityCase}, beside the best weight found with the
 * truth in hand. Arguments: a seed, then the numbers of the cases to run, or none for all.
 */
public final class QualityBenchmark {
  private static final double STEP = Math.sqrt(2.5);

  private QualityBenchmark() {}

  /** Prints a Markdown table. */
  public static void main(String[] arguments) {
    long seed = arguments.length > 0 ? Long.parseLong(arguments[0]) : 1;
    int[] numbers =
        arguments.length > 1
            ? Arrays.stream(arguments).skip(1).mapToInt(Integer::parseInt).toArray()
            : IntStream.range(0, QualityCase.ALL.size()).toArray();
    System.out.println(
        "| Scene, blur, photons | Input | Automatic | Prior | Loss to the best weight | Best / chosen weight |");
    System.out.println("|---|---|---|---|---|---|");
    double[] losses =
        Arrays.stream(numbers)
            .mapToDouble(number -> score(QualityCase.ALL.get(number), seed))
            .toArray();
    System.out.printf(
        Locale.ROOT,
        "%nLoss to the best weight: mean %.2f dB, worst %.2f dB%n",
        Arrays.stream(losses).average().orElseThrow(),
        Arrays.stream(losses).max().orElseThrow());
  }

  private static double score(QualityCase simulated, long seed) {
    QualityCase.Acquisition acquisition = simulated.acquire(seed);
    List<Observation> observations = List.of(acquisition.observation());
    Restoration automatic = Resolvent.fuse(observations, Settings.automatic());
    Settings chosen = automatic.resolved();
    double snr = acquisition.snr(Volumes.read(automatic.image()));
    double best = snr;
    double bestFactor = 1;
    for (double step : new double[] {STEP, 1 / STEP}) {
      for (double factor = step; best == snr || bestFactor * step == factor; factor *= step) {
        Settings moved = chosen.withWeight(factor * chosen.weight().orElseThrow());
        double other = acquisition.snr(Volumes.read(Resolvent.fuse(observations, moved).image()));
        if (other <= best + 1e-3) {
          break;
        }
        best = other;
        bestFactor = factor;
      }
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %.2f | %.2f | `%s` | %.2f | %.2f |%n",
        simulated,
        acquisition.snr(Volumes.read(acquisition.observation().image())),
        snr,
        chosen.regularizer().name().toLowerCase(Locale.ROOT),
        best - snr,
        bestFactor);
    return best - snr;
  }
}
