package org.resolvent.quality;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.resolvent.restore.prior.Knob;
import org.resolvent.restore.prior.Tuning;

/** The constants are good on acquisitions that the fit has not seen. */
class PopulationTest {
  private static final long UNSEEN = 36L << 20;

  @Test
  void theFittedConstantsLeadThePeerAndThoseThatAreFarOff() {
    double[] leads = new double[3];
    LongStream.range(UNSEEN, UNSEEN + 36)
        .mapToObj(n -> new Exercise(Acquisition.number(n)))
        .forEach(
            exercise -> {
              for (int k = 0; k < leads.length; k++) {
                Tuning tuning =
                    Tuning.FITTED.with(
                        Knob.VARIANCE, Tuning.FITTED.of(Knob.VARIANCE) * Math.pow(5, k - 1));
                leads[k] += exercise.lead(exercise.restore(tuning, Fitting.ITERATIONS, 0)) / 36;
              }
            });
    assertTrue(leads[1] > 0.5, leads[1] + " dB");
    assertTrue(leads[1] > Math.max(leads[0], leads[2]));
  }

  @Test
  void soundAcquisitionsRaiseFewAlarms() {
    List<String> alarms = FalseAlarms.among(UNSEEN, 100);
    assertTrue(alarms.size() <= 1, alarms.toString());
  }
}
