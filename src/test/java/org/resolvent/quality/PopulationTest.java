package org.resolvent.quality;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.resolvent.array.Field;
import org.resolvent.array.Volume;
import org.resolvent.image.Volumes;
import org.resolvent.restore.Refinement;
import org.resolvent.restore.Resolvent;
import org.resolvent.restore.Settings;
import org.resolvent.restore.Toggle;

/** The default is good on acquisitions from generators that its fit has not seen. */
class PopulationTest {
  private static final long UNSEEN = 36L << 20;

  @Test
  void theDefaultLeadsAPeerThatIsTunedOnTheTruth() {
    var leads =
        LongStream.range(UNSEEN, UNSEEN + 36)
            .mapToObj(Acquisition::number)
            .mapToDouble(PopulationTest::lead)
            .summaryStatistics();
    assertTrue(leads.getAverage() > 1.75, leads.toString());
  }

  /** In dB over the {@link Peer}. */
  private static double lead(Acquisition acquisition) {
    Settings settings =
        Settings.automatic()
            .withRefinement(Refinement.automatic().withRefinePsf(Toggle.NO))
            .withSplitHaze(
                acquisition.truth().shape().width() == Acquisition.LARGE_SIDE
                    ? Toggle.YES
                    : Toggle.NO);
    Volume result =
        Volumes.read(Resolvent.fuse(List.of(acquisition.observation()), settings).image());
    double error =
        Field.of(result.affine(1, -acquisition.background()))
            .distance(Field.of(acquisition.truth()));
    return 10 * Math.log10(Peer.error(acquisition) / (error * error));
  }

  @Test
  void soundAcquisitionsRaiseFewAlarms() {
    List<String> alarms = FalseAlarms.among(UNSEEN, 100);
    assertTrue(alarms.size() <= 1, alarms.toString());
  }
}
