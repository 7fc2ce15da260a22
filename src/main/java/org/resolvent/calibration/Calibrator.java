package org.resolvent.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.resolvent.array.Volume;
import org.resolvent.calibration.noise.GivenNoise;
import org.resolvent.calibration.optics.PsfRefiner;
import org.resolvent.calibration.optics.PsfTrials;
import org.resolvent.core.BadInputException;
import org.resolvent.image.Volumes;
import org.resolvent.measurement.ChannelImages;
import org.resolvent.measurement.Detector;
import org.resolvent.measurement.HazeSplit;
import org.resolvent.measurement.Measurement;
import org.resolvent.measurement.Response;
import org.resolvent.measurement.blur.Blur;
import org.resolvent.measurement.blur.PsfTaper;
import org.resolvent.restore.Asked;
import org.resolvent.restore.Finding;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Limit;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.Refinement;
import org.resolvent.restore.Settings;

/**
 * Finds a channel's {@link Measurement}: it measures whatever the settings leave open, and reads
 * nothing if they leave nothing open. What it finds depends neither on tiles nor on the heap.
 */
public final class Calibrator {

  private static final Finding.Kind ONE_FRAME =
      Finding.Kind.warning(
          "one-frame",
          "temporal",
          "The image has a single frame, so temporal has no effect. If its slices are time points, make them frames under Image > Properties.");
  private static final Finding.Kind IMPULSES_UNTIED =
      Finding.Kind.warning(
          "impulses-untied",
          "temporal",
          "Frames with impulse noise cannot be averaged, so temporal has no effect.");

  private final Monitor monitor;
  private final PsfRefiner refiner;

  public Calibrator(Monitor monitor, PsfRefiner refiner) {
    this.monitor = monitor;
    this.refiner = refiner;
  }

  public Examination examine(ChannelImages images, Asked asked) {
    Settings settings = asked.given();
    List<Finding> findings = new ArrayList<>();
    List<Optional<Volume>> psfs = new ArrayList<>();
    for (int k = 0; k < images.views(); k++) {
      int view = k;
      psfs.add(
          images
              .whole(k)
              .psf()
              .map(
                  psf ->
                      PsfTaper.prepare(
                          Volumes.read(psf), view, images.shape(), settings.boundary(), findings)));
    }
    monitor.progress(Monitor.Stage.CHOOSING, 0);
    Probe probe = new Probe(images, asked, psfs);
    List<Response> responses = Backgrounds.responses(asked, probe);
    checkGivenNoise(asked, probe, responses.get(0)).ifPresent(findings::add);
    List<Optional<Blur>> blurs =
        new ArrayList<>(psfs.stream().map(psf -> psf.map(Blur::of)).toList());
    Refinement refinement = settings.refinement();
    if (images.views() == 1 && psfs.get(0).isPresent()) {
      PsfRefiner.Refined refined =
          refiner.refine(
              psfs.get(0).get(),
              images.whole(0),
              asked,
              () -> psfTrials(images, probe, responses),
              findings);
      blurs.set(0, Optional.of(refined.blur()));
      refinement = refined.settled();
    }
    Optional<HazeSplit> haze = HazeSplit.of(asked, images.shape(), blurs);
    if (haze.isPresent() && asked.levels(0).background().isAuto()) {
      responses.set(
          0,
          Backgrounds.belowHaze(
              responses.get(0),
              probe,
              blurs.get(0).orElseThrow(),
              haze.get(),
              images.voxelAspect()));
    }
    boolean tied = isTied(asked, images, responses.get(0).detector(), findings);
    OptionalDouble reach = tied ? settings.temporal().value() : OptionalDouble.empty();
    Measurement measurement =
        new Measurement(
            images.shape(),
            List.copyOf(psfs),
            List.copyOf(blurs),
            List.copyOf(responses),
            refinement,
            haze,
            reach,
            List.copyOf(findings));
    if (tied && reach.isEmpty()) {
      Survey.Look sample = probe.richest();
      SceneReader reader =
          new SceneReader(images, asked, measurement, probe.recordings(), Recording.Shelf.NONE);
      measurement =
          measurement.withReach(
              reader
                  .tie(reader.recorded(sample.frame(), sample.window()), sample.window())
                  .bestReach());
    }
    return new Examination(asked, measurement, probe.recordings(), probe.richestIfSought());
  }

  /** With a weight, the levels are part of a problem that was stated on purpose. */
  private static Optional<Finding> checkGivenNoise(Asked asked, Probe probe, Response response) {
    Levels levels = asked.levels(0);
    return asked.given().weight().isEmpty()
            && !asked.isPlain()
            && (levels.gain().isPresent() || levels.sigma().isPresent())
        ? GivenNoise.check(probe.view(0, probe.richest().window()), response.detector())
        : Optional.empty();
  }

  /** The trials' prior is measured from a background, whatever the run itself will do. */
  private static Optional<PsfTrials> psfTrials(
      ChannelImages images, Probe probe, List<Response> channel) {
    Survey.Look sample = probe.richest();
    Response response = Recording.of(probe.examined(sample.frame())).applyTo(channel).get(0);
    response =
        response.hasBackground() ? response : response.withBackground(Backgrounds.measured(probe));
    return PsfTrials.of(
        probe.view(0, sample.window()), sample.window().z(), response, images.voxelAspect());
  }

  private static boolean isTied(
      Asked asked, ChannelImages images, Detector detector, List<Finding> findings) {
    if (asked.given().temporal().equals(Limit.NONE)) {
      return false;
    } else if (images.views() > 1) {
      throw new BadInputException("temporal is for one series, and not for several views.");
    } else if (images.frames() == 1 || detector.noise() == NoiseModel.IMPULSE) {
      findings.add((images.frames() == 1 ? ONE_FRAME : IMPULSES_UNTIED).about(0));
      return false;
    }
    return true;
  }
}
