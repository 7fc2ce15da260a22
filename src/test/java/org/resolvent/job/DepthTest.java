package org.resolvent.job;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.job.report.Report;
import org.resolvent.job.request.Input;
import org.resolvent.job.request.Keys;
import org.resolvent.job.request.Kind;
import org.resolvent.job.request.Position;
import org.resolvent.job.request.Request;
import org.resolvent.psf.Modality;
import org.resolvent.psf.Optics;
import org.resolvent.restore.Refinement;
import org.resolvent.restore.Settings;

/** Parts of a stack get the PSF of their own depth. */
class DepthTest {
  private static final Shape SHAPE = new Shape(24, 24, 96);
  private static final Optics OPTICS =
      Optics.of(1.3, 520, 1.515).withModality(Modality.CONFOCAL).withPinhole(0.5);
  private static final Window DEEP = new Window(0, 0, 84, new Shape(24, 24, 8));

  private static Request request(double slope) {
    Refinement given =
        Refinement.automatic()
            .withEffectiveMountant(1.42)
            .withEffectiveDepth(9)
            .withDepthSlope(slope);
    Input input = Input.of(Scenes.calibrated(SHAPE, 0.06, "um")).withOptics(List.of(OPTICS));
    return new Request(Kind.DECONVOLVE, List.of(input))
        .withSettings(Scenes.GIVEN.withRefinement(given));
  }

  private static double distance(Volume first, Volume second) {
    return Field.of(first).distance(Field.of(second));
  }

  @Test
  void aSelectionTilesAndAPreviewAgreeWithTheWholeStack() {
    Volume whole = Scenes.first(request(0.94)).crop(DEEP);
    double ofOnePsf = distance(whole, Scenes.first(request(0)).crop(DEEP));
    assertTrue(distance(whole, Scenes.first(request(0.94).withRegion(DEEP))) < ofOnePsf / 3);
    assertTrue(
        distance(whole, Scenes.first(request(0.94).withTile(new Shape(24, 24, 32))).crop(DEEP))
            < ofOnePsf / 3);
    Window box = new Window(0, 0, 60, new Shape(24, 24, 36));
    Volume preview = Scenes.first(request(0.94).trial(box, new Position(0, 0)));
    assertTrue(distance(whole, preview.crop(new Window(0, 0, 24, DEEP.shape()))) < ofOnePsf / 3);
  }

  @Test
  void theReportReplaysAndSaysWhatWasUsed() {
    Request request = request(0.94).withRegion(DEEP);
    Report report = Job.run(request, Listener.NONE).report();
    Settings replayed = Keys.parse(Keys.text(report.volumes().get(0).outcome().resolved(), 1));
    assertArrayEquals(
        Scenes.first(request).toArray(), Scenes.first(request.withSettings(replayed)).toArray());
    assertTrue(
        report
            .methods()
            .contains("depth of 9 micrometres in index 1.42, growing towards the last plane"),
        report.methods());
  }
}
