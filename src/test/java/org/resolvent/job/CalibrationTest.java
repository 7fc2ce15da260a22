package org.resolvent.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resolvent.io.Images.agreement;
import static org.resolvent.job.Scenes.BACKGROUND;

import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Images;
import org.resolvent.io.Layout;
import org.resolvent.io.MemoryImage;
import org.resolvent.io.Metadata;
import org.resolvent.job.plan.Outline;
import org.resolvent.job.plan.Plan;
import org.resolvent.job.report.Report;
import org.resolvent.job.report.RunRecord;
import org.resolvent.job.report.VolumeReport;
import org.resolvent.job.request.Input;
import org.resolvent.job.request.Kind;
import org.resolvent.job.request.Position;
import org.resolvent.job.request.Request;
import org.resolvent.measurement.HazeSplit;
import org.resolvent.pipeline.Load;
import org.resolvent.psf.Optics;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Limit;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.Settings;
import org.resolvent.restore.Toggle;

/** A channel is calibrated once, and its previews, tiles and frames all follow from that. */
class CalibrationTest {
  private static final Shape STACK = new Shape(64, 48, 24);
  private static final MemoryImage PSF = Scenes.psf(new Shape(11, 11, 11), 1.8);
  private static final Settings REPAIRED = Scenes.GIVEN.withFixFlicker(Toggle.YES);

  /** The same spots in each frame, with the planes' exposure off by up to a share. */
  private static MemoryImage flickering(int frames, double share) {
    Volume still = Images.volume(Scenes.spots(STACK, 1), 0, 0);
    double[] exposures =
        new SplittableRandom(2)
            .doubles(STACK.depth(), -1, 1)
            .map(draw -> 1 + share * draw)
            .toArray();
    return Images.of(
        "stack",
        new Layout(STACK, 1, frames),
        Metadata.NONE,
        (x, y, z, c, t) -> exposures[z] * still.get(x, y, z));
  }

  private static List<String> codes(VolumeReport volume) {
    return volume.outcome().findings().stream().map(finding -> finding.kind().code()).toList();
  }

  @Test
  void whatIsFoundWhileChoosingReachesTheReportOfATiledJob() {
    Request request =
        Scenes.denoise(Scenes.spots(Shape.of(96, 40), 1))
            .withSettings(Settings.automatic().withTemporal(Limit.AUTO))
            .withTile(Shape.of(48, 40));
    Report report = Job.run(request, Listener.NONE).report();
    assertTrue(codes(report.volumes().get(0)).contains("one-frame"));
    assertTrue(report.toJson().contains("\"code\": \"one-frame\""));
  }

  @Test
  void flickerDoesNotComeBackThroughTiedFrames() {
    Settings tied = REPAIRED.withTemporal(Limit.of(2));
    Volume steady = Scenes.first(Scenes.deconvolve(flickering(3, 0), PSF).withSettings(tied));
    Request request = Scenes.deconvolve(flickering(3, 0.08), PSF);
    double alone = agreement(steady, Scenes.first(request.withSettings(REPAIRED)), BACKGROUND);
    double together = agreement(steady, Scenes.first(request.withSettings(tied)), BACKGROUND);
    assertTrue(together > alone - 0.5, together + " against " + alone);
  }

  @Test
  void tilesShareTheFlickerOfTheirFrame() {
    Request request = Scenes.deconvolve(flickering(1, 0.08), PSF).withSettings(REPAIRED);
    RunRecord whole = Scenes.outcome(request);
    assertTrue(whole.findings().stream().anyMatch(found -> found.kind().code().equals("flicker")));
    assertEquals(
        whole.warnings().get(0),
        Scenes.outcome(request.withTile(new Shape(32, 24, 24))).warnings().get(0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 4})
  void aPreviewIsATileOfTheRun(double strength) {
    Request request =
        Scenes.deconvolve(Scenes.spots(new Shape(160, 40, 12), 3), PSF)
            .withSettings(Settings.automatic().withStrength(strength));
    Window box = new Window(0, 0, 0, new Shape(40, 40, 12));
    Request trial = request.trial(box, new Position(0, 0));
    JobOutput preview =
        Job.run(
            trial,
            (observations, channel, monitor) ->
                observations
                    .calibrate(channel, Settings.automatic(), monitor)
                    .withStrength(observations.images(channel), strength, monitor),
            Listener.NONE);
    JobOutput tiled = Job.run(request.withTile(box.shape()), Listener.NONE);
    assertEquals(
        tiled.report().volumes().get(0).outcome().resolved().weight(),
        preview.report().volumes().get(0).outcome().resolved().weight());
    Volume whole = Scenes.first(request).crop(box);
    double ofTile =
        agreement(whole, Images.volume(tiled.image().orElseThrow(), 0, 0).crop(box), BACKGROUND);
    double ofPreview =
        agreement(whole, Images.volume(preview.image().orElseThrow(), 0, 0), BACKGROUND);
    assertTrue(ofPreview > Math.min(ofTile - 1, 45), ofPreview + " against " + ofTile);
  }

  @Test
  void marginsAndHazeFollowTheRefinedPsf() {
    Request request =
        new Request(
                Kind.DECONVOLVE,
                List.of(
                    Input.of(Scenes.calibrated(new Shape(96, 96, 32), 0.1, "µm"))
                        .withOptics(List.of(Optics.of(1.3, 520, 1.515)))))
            .withTile(new Shape(48, 96, 32));
    Settings given = Scenes.GIVEN.withSplitHaze(Toggle.YES);
    Settings refined = given.withRefinement(given.refinement().withEffectiveNa(0.8));
    HazeSplit asGiven = haze(request.withSettings(given));
    assertNotEquals(asGiven, haze(request.withSettings(refined)));
  }

  private static HazeSplit haze(Request request) {
    Plan plan = new Outline(request, OptionalLong.empty()).plan(Monitor.NONE);
    HazeSplit haze = plan.calibration(0).measurement().haze().orElseThrow();
    assertEquals(Load.of(plan.calibration(0)).margin(), plan.tiling().margin());
    return haze;
  }

  private static double photons(double mean, int x, int y, int frame) {
    return mean
        + Math.sqrt(mean) * new SplittableRandom(x + 1000L * y + 1_000_000L * frame).nextGaussian();
  }

  @Test
  void aBleachedFrameBelowTheSharedOffsetKeepsItsLight() {
    Shape shape = Shape.of(64, 64);
    MemoryImage movie =
        Images.of(
            "movie",
            new Layout(shape, 1, 2),
            Metadata.NONE,
            (x, y, z, channel, frame) ->
                photons((frame == 0 ? 1 : 0.15) * (150 + 50 * Math.sin(x / 5.0)), x, y, frame));
    Settings extrapolated =
        Settings.automatic().withLevels(Levels.poisson(1.3, 30)).withFollowOffset(Toggle.YES);
    ImageSource result =
        Job.run(
                new Request(Kind.DENOISE, List.of(Input.of(movie))).withSettings(extrapolated),
                Listener.NONE)
            .image()
            .orElseThrow();
    assertEquals(1, Images.volume(result, 0, 1).sum() / Images.volume(movie, 0, 1).sum(), 0.02);
  }

  /** A frame's own noise must not pass for a misfit of the pooled frames. */
  @Test
  void tiedFramesOfAStillSceneGainSeveralDecibels() {
    Shape shape = Shape.of(64, 64);
    Volume truth = Volume.of(shape, (x, y, z) -> 30 + 20 * Math.sin(x / 2.0) * Math.sin(y / 2.5));
    MemoryImage movie =
        Images.of(
            "movie",
            new Layout(shape, 1, 13),
            Metadata.NONE,
            (x, y, z, channel, frame) -> photons(truth.get(x, y, 0), x, y, frame));
    Request request = new Request(Kind.DENOISE, List.of(Input.of(movie)));
    ToDoubleFunction<Limit> quality =
        reach ->
            agreement(
                truth,
                Images.volume(
                    Job.run(
                            request.withSettings(Settings.automatic().withTemporal(reach)),
                            Listener.NONE)
                        .image()
                        .orElseThrow(),
                    0,
                    6),
                0);
    double gain = quality.applyAsDouble(Limit.of(3)) - quality.applyAsDouble(Limit.NONE);
    assertTrue(gain > 3.5, gain + " dB");
  }
}
