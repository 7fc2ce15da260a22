package org.resolvent.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.resolvent.array.Window;
import org.resolvent.calibration.flaw.Factor;
import org.resolvent.calibration.flaw.Frame;
import org.resolvent.calibration.flaw.Reading;
import org.resolvent.measurement.ChannelImages;
import org.resolvent.measurement.Response;
import org.resolvent.measurement.Scene;
import org.resolvent.measurement.blur.Blur;
import org.resolvent.measurement.view.View;
import org.resolvent.restore.Finding;

/**
 * The flaws of one frame, as measured on all of it.
 *
 * @param factors for each view, in the order in which they are taken out
 */
public record Recording(List<List<Factor>> factors) {
  /** Where recordings outlast a process. */
  @FunctionalInterface
  public interface Shelf {
    /** Keeps none. */
    Shelf NONE = (frame, examine) -> examine.get();

    /** That of a frame, which is examined only if need be. */
    Recording get(int frame, Supplier<Recording> examine);
  }

  static Recording of(List<Frame> views) {
    return new Recording(views.stream().map(Frame::factors).toList());
  }

  /** A channel's responses as they are in this frame. Further views move with the first one. */
  List<Response> applyTo(List<Response> channel) {
    List<Response> all = new ArrayList<>();
    for (int k = 0; k < channel.size(); k++) {
      Response response = channel.get(k);
      if (k > 0 && channel.get(0).hasBackground()) {
        double moved = all.get(0).background() - channel.get(0).background();
        response = response.withBackground(response.background() + response.brightness() * moved);
      }
      for (Factor factor : factors.get(k)) {
        response = factor.applyTo(response);
      }
      all.add(response);
    }
    return all;
  }

  /** A window of the frame. */
  Scene read(
      ChannelImages images,
      int frame,
      Window window,
      List<Optional<Blur>> blurs,
      List<Response> channel) {
    List<View> views = new ArrayList<>();
    List<Finding> findings = new ArrayList<>();
    Optional<Scene.Fill> fill = Optional.empty();
    for (int k = 0; k < factors.size(); k++) {
      Reading reading = Factor.takeOut(factors.get(k), new Reading(images, k, frame, window));
      View view = reading.view();
      views.add(
          blurs
              .get(k)
              .map(blur -> view.withBlur(blur.part(window.z(), window.shape().depth())))
              .orElse(view));
      findings.addAll(reading.findings());
      fill = k == 0 ? reading.fill() : fill.map(padding -> padding.without(view));
    }
    return new Scene(views, applyTo(channel), fill, findings);
  }
}
