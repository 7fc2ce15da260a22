package org.resolvent.calibration;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.calibration.flaw.Factor;
import org.resolvent.calibration.flaw.Flaws;
import org.resolvent.calibration.flaw.Frame;
import org.resolvent.calibration.flaw.Instrument;
import org.resolvent.calibration.flaw.Reading;
import org.resolvent.calibration.time.Tie;
import org.resolvent.measurement.ChannelImages;
import org.resolvent.measurement.Measurement;
import org.resolvent.measurement.Response;
import org.resolvent.measurement.Scene;
import org.resolvent.measurement.blur.Blur;
import org.resolvent.measurement.view.Gathering;
import org.resolvent.measurement.view.View;
import org.resolvent.restore.Asked;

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

  /** Of the images that were examined. */
  public SceneReader(ChannelImages images, Examination examination, Recording.Shelf shelf) {
    this(images, examination.asked(), examination.measurement(), examination.frames(), shelf);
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

  /** Finds a frame's flaws before it is read, if there is such a frame. */
  public void prepare(int frame) {
    if (frame < images.frames()) {
      recording(frame);
    }
  }

  /** A window of one frame alone. */
  public Scene read(int frame, Window window) {
    return aligned(window, source -> recorded(frame, source));
  }

  /** The same, pooled with the neighbouring frames if they are tied. */
  public Scene readTied(int frame, Window window) {
    return aligned(
        window,
        source -> {
          Scene own = recorded(frame, source);
          return measurement.reach().isEmpty() || own.isBlank()
              ? own
              : tie(own, source).pooled(frame, measurement.reach().getAsDouble());
        });
  }

  /** A window where the detector has it, in a channel that is displaced too. */
  Scene recorded(int frame, Window window) {
    return recording(frame)
        .read(images, frame, window, measurement.blurs(), measurement.responses());
  }

  private Scene aligned(Window window, Function<Window, Scene> recorded) {
    Optional<Gathering> gathering = images.gathering(window);
    if (gathering.isEmpty()) {
      return recorded.apply(window);
    }
    Scene scene = recorded.apply(gathering.get().source());
    View view = gathering.get().gather(scene.views().get(0));
    Optional<Blur> blur =
        measurement.blurs().get(0).map(whole -> whole.part(window.z(), window.shape().depth()));
    return new Scene(
        List.of(blur.map(view::withBlur).orElse(view)),
        scene.responses(),
        scene
            .fill()
            .map(fill -> new Scene.Fill(fill.value(), gathering.get().gather(fill.where(), 0))),
        scene.findings());
  }

  /** The part with the most structure. */
  public Scene sample(Examination examination) {
    Survey.Look look =
        examination
            .richest()
            .orElseGet(() -> Survey.of(images, images.candidates(), List.of(0)).richest());
    return recorded(look.frame(), look.window()).observed();
  }

  /** The means of a window's first view over blocks, which is read a part at a time. */
  public Volume blockMeans(int frame, Window window, Shape block) {
    return Frame.blockMeans(
        window.shape(),
        block,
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
