package org.resolvent.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.calibration.flaw.BackgroundRange;
import org.resolvent.calibration.flaw.Filtering;
import org.resolvent.calibration.flaw.Flaws;
import org.resolvent.calibration.flaw.Frame;
import org.resolvent.calibration.flaw.Instrument;
import org.resolvent.calibration.noise.NoiseEstimate;
import org.resolvent.core.Lazy;
import org.resolvent.measurement.ChannelImages;
import org.resolvent.measurement.Detector;
import org.resolvent.measurement.blur.Blur;
import org.resolvent.measurement.view.View;
import org.resolvent.restore.Asked;
import org.resolvent.restore.Levels;

/** Looks at a channel's images, and only as far as something has to be measured. */
final class Probe {
  private final ChannelImages images;
  private final Asked asked;
  private final Lazy<Survey> survey;
  private final List<Instrument> instruments = new ArrayList<>();
  private final Map<Integer, List<Frame>> frames = new TreeMap<>();

  Probe(ChannelImages images, Asked asked, List<Optional<Volume>> psfs) {
    this.images = images;
    this.asked = asked;
    survey = new Lazy<>(() -> Survey.of(images, images.candidates(), List.of(0)));
    for (int k = 0; k < psfs.size(); k++) {
      int view = k;
      instruments.add(
          new Instrument(asked, k, psfs.get(k).orElse(null), new Lazy<>(() -> detector(view))));
    }
  }

  /** The part with the most structure. */
  Survey.Look richest() {
    return survey.get().richest();
  }

  Optional<Survey.Look> richestIfSought() {
    return survey.ifKnown().map(Survey::richest);
  }

  /** The window of the richest frame in which some views all show most. */
  Window richestFor(Integer... views) {
    return images.views() == 1
        ? richest().window()
        : Survey.of(images, List.of(richest().frame()), List.of(views)).richest().window();
  }

  /** Measures the noise of a view, on the richest frame as far as that has been examined. */
  private Detector detector(int view) {
    Levels levels = asked.levels(view);
    return Detector.of(levels)
        .orElseGet(
            () ->
                NoiseEstimate.of(
                    examined(richest().frame()).get(view).read(richestFor(view)),
                    examined(richest().frame())
                        .get(view)
                        .factor(Filtering.class)
                        .map(found -> found.complete(levels))
                        .orElse(levels)));
  }

  Detector detectorOf(int view) {
    if (Detector.of(asked.levels(view)).isEmpty()) {
      examined(richest().frame());
    }
    return instruments.get(view).detector().get();
  }

  /** Each view of a frame, with its flaws. */
  List<Frame> examined(int frame) {
    List<Frame> views = frames.get(frame);
    if (views == null) {
      views =
          IntStream.range(0, images.views()).mapToObj(k -> new Frame(images, k, frame)).toList();
      frames.put(frame, views);
      for (int k = 0; k < views.size(); k++) {
        Flaws.examine(views.get(k), instruments.get(k));
      }
    }
    return views;
  }

  /** The flaws of all frames that were looked at. */
  Map<Integer, Recording> recordings() {
    return frames.keySet().stream()
        .collect(
            Collectors.toUnmodifiableMap(frame -> frame, frame -> Recording.of(examined(frame))));
  }

  /** The first view of the richest and of the darkest frame. */
  Stream<Frame> extremes() {
    return Stream.of(richest(), survey.get().darkest())
        .map(Survey.Look::frame)
        .distinct()
        .map(frame -> examined(frame).get(0));
  }

  /** Where the background of a frame's first view can lie. */
  Optional<BackgroundRange> range(Frame frame) {
    return frame
        .factor(BackgroundRange.class)
        .or(() -> BackgroundRange.of(frame, instruments.get(0)));
  }

  /**
   * A window of a view of the richest frame, with the PSF that was given. It must not be changed.
   */
  View view(int view, Window window) {
    View read = examined(richest().frame()).get(view).read(window);
    Volume psf = instruments.get(view).psf();
    return psf == null ? read : read.withBlur(Blur.of(psf));
  }
}
