package org.resolvent.restore.calibration;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.restore.blur.Blur;
import org.resolvent.restore.flaw.Factor;
import org.resolvent.restore.flaw.Flaws;
import org.resolvent.restore.flaw.Frame;
import org.resolvent.restore.flaw.Instrument;
import org.resolvent.restore.flaw.Reading;
import org.resolvent.restore.formulation.Haze;
import org.resolvent.restore.model.Asked;
import org.resolvent.restore.model.ChannelImages;
import org.resolvent.restore.model.HazeSplit;
import org.resolvent.restore.model.Measurement;
import org.resolvent.restore.model.Model;
import org.resolvent.restore.model.Response;
import org.resolvent.restore.model.Scene;
import org.resolvent.restore.time.Tie;

/**
 * Reads any window of any frame of a channel through its {@link Measurement}. It is for one thread.
 */
public final class SceneReader {
  /** More frames than are ever tied together. */
  private static final int KEPT_FRAMES = 32;

  private final ChannelImages images;
  private final Asked asked;
  private final Measurement measurement;
  private final Recording.Shelf shelf;
  private final Map<Integer, Recording> recent;
  private @Nullable Haze haze;
  private int hazyFrame;

  /** Of the images that a calibration was made for. */
  public SceneReader(ChannelImages images, Calibration calibration, Recording.Shelf shelf) {
    this(images, calibration.asked(), calibration.measurement(), calibration.examined(), shelf);
  }

  SceneReader(
      ChannelImages images,
      Asked asked,
      Measurement measurement,
      Map<Integer, Recording> examined,
      Recording.Shelf shelf) {
    this.images = images;
    this.asked = asked;
    this.measurement = measurement;
    this.shelf = shelf;
    recent = new LinkedHashMap<>(examined);
  }

  public ChannelImages images() {
    return images;
  }

  /** The responses in a frame. */
  public List<Response> responses(int frame) {
    return recording(frame).applyTo(measurement.responses());
  }

  /** A window of one frame alone. */
  public Scene read(int frame, Window window) {
    return recording(frame)
        .read(images, frame, window, measurement.blurs(), measurement.responses());
  }

  /** The same, pooled with the neighbouring frames if they are tied. */
  public Scene readTied(int frame, Window window) {
    Scene own = read(frame, window);
    return measurement.reach().isEmpty() || own.isBlank()
        ? own
        : tie(own, window).pooled(frame, measurement.reach().getAsDouble());
  }

  /** For a piece of a channel whose haze is split. The last one is kept for the next piece. */
  public Haze haze(HazeSplit split, int frame, Window piece, Model model) {
    Window window = split.around(piece, images.shape());
    if (haze == null || hazyFrame != frame || !haze.window().equals(window)) {
      Volume means =
          Frame.blockMeans(
              window.shape(),
              split.bins(window.shape()).block(),
              part ->
                  read(
                          frame,
                          new Window(
                              window.x() + part.x(),
                              window.y() + part.y(),
                              window.z() + part.z(),
                              part.shape()))
                      .views()
                      .get(0));
      Blur blur = measurement.blurs().get(0).orElseThrow().part(window.z(), window.shape().depth());
      haze = Haze.of(split, window, means, blur, model);
      hazyFrame = frame;
    }
    return haze;
  }

  /** Every frame comes with its own flaws taken out. */
  Tie tie(Scene own, Window window) {
    return new Tie(
        own,
        frame ->
            Factor.takeOut(recording(frame).factors().get(0), new Reading(images, 0, frame, window))
                .view(),
        images.frames());
  }

  private Recording recording(int frame) {
    if (recent.size() >= KEPT_FRAMES && !recent.containsKey(frame)) {
      recent.remove(recent.keySet().iterator().next());
    }
    return recent.computeIfAbsent(frame, key -> shelf.get(frame, () -> examine(frame)));
  }

  private Recording examine(int frame) {
    List<Frame> views = new ArrayList<>();
    for (int k = 0; k < images.views(); k++) {
      Volume psf = measurement.psfs().get(k).orElse(null);
      Instrument known = new Instrument(asked, k, psf, measurement.responses().get(k)::detector);
      views.add(Flaws.examine(new Frame(images, k, frame), known));
    }
    return Recording.of(views);
  }
}
