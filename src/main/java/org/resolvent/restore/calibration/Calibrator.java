package org.resolvent.restore.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.resolvent.array.Volume;
import org.resolvent.core.BadInputException;
import org.resolvent.image.Volumes;
import org.resolvent.restore.Finding;
import org.resolvent.restore.Limit;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.Refinement;
import org.resolvent.restore.Settings;
import org.resolvent.restore.blur.Blur;
import org.resolvent.restore.blur.PsfTaper;
import org.resolvent.restore.model.Asked;
import org.resolvent.restore.model.Channel;
import org.resolvent.restore.model.ChannelImages;
import org.resolvent.restore.model.Control;
import org.resolvent.restore.model.Detector;
import org.resolvent.restore.model.HazeSplit;
import org.resolvent.restore.model.Measurement;
import org.resolvent.restore.model.Penalty;
import org.resolvent.restore.model.Response;
import org.resolvent.restore.model.Scene;
import org.resolvent.restore.noise.NoiseSpectrum;
import org.resolvent.restore.prior.Prior;
import org.resolvent.restore.prior.Priors;
import org.resolvent.restore.search.PenaltyChoice;
import org.resolvent.restore.search.PsfRefiner;
import org.resolvent.restore.search.PsfTrials;

/**
 * Makes a channel's {@link Calibration}: it measures whatever the settings leave open, and reads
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
  private final PsfRefiner refiner = new PsfRefiner();

  public Calibrator(Monitor monitor) {
    this.monitor = monitor;
  }

  public Calibration calibrate(ChannelImages images, Settings settings) {
    Asked asked = new Asked(settings, images.views());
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
              responses.get(0), probe, blurs.get(0).orElseThrow(), haze.get(), aspect(images)));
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
                  .tie(reader.read(sample.frame(), sample.window()), sample.window())
                  .bestReach());
    }
    return withPenalty(images, asked, measurement, probe.recordings(), probe::richest);
  }

  /** What {@link #calibrate} gives at another strength, without measuring the instrument again. */
  public Calibration withStrength(ChannelImages images, Calibration known, double strength) {
    Asked asked = new Asked(known.asked().given().withStrength(strength), images.views());
    return withPenalty(
        images,
        asked,
        known.measurement(),
        known.examined(),
        () -> Survey.of(images, images.candidates(), List.of(0)).richest());
  }

  private Calibration withPenalty(
      ChannelImages images,
      Asked asked,
      Measurement measurement,
      Map<Integer, Recording> examined,
      Supplier<Survey.Look> richest) {
    SceneReader reader =
        new SceneReader(images, asked, measurement, examined, Recording.Shelf.NONE);
    Supplier<Scene> sample =
        () -> {
          Survey.Look look = richest.get();
          return reader.read(look.frame(), look.window()).observed();
        };
    Penalty penalty = PenaltyChoice.of(asked, measurement, sample, aspect(images), monitor);
    monitor.progress(Monitor.Stage.CHOOSING, 1);
    Prior prior = Priors.of(penalty.regularizer());
    List<Double> spectrum = Channel.WHITE;
    if (prior.isFitted()) {
      Scene scene = sample.get();
      spectrum = NoiseSpectrum.of(scene.views().get(0), scene.responses().get(0));
    }
    Control control = Control.of(asked.given(), prior.tolerance());
    return new Calibration(asked, measurement, penalty, spectrum, control, examined);
  }

  private static double aspect(ChannelImages images) {
    return images.whole(0).voxelAspect().orElse(1);
  }

  /** The trials' prior is measured from a background, whatever the run itself will do. */
  private static Optional<PsfTrials> psfTrials(
      ChannelImages images, Probe probe, List<Response> channel) {
    Survey.Look sample = probe.richest();
    Response response = Recording.of(probe.examined(sample.frame())).applyTo(channel).get(0);
    response =
        response.hasBackground() ? response : response.withBackground(Backgrounds.measured(probe));
    return PsfTrials.of(
        probe.view(0, sample.window()), sample.window().z(), response, aspect(images));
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
