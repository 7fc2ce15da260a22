package org.resolvent.pipeline;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.calibration.SceneReader;
import org.resolvent.estimation.formulation.Model;
import org.resolvent.estimation.haze.Haze;
import org.resolvent.measurement.HazeSplit;
import org.resolvent.measurement.Measurement;
import org.resolvent.measurement.blur.Blur;

/** The binned haze of a channel's pieces. The last one is kept for the next piece. */
final class HazeCache {
  private final SceneReader reader;
  private final Measurement measurement;
  private @Nullable Haze last;
  private int lastFrame;

  HazeCache(SceneReader reader, Measurement measurement) {
    this.reader = reader;
    this.measurement = measurement;
  }

  /** That around a piece, if the channel's haze is split. */
  Optional<Haze> around(int frame, Window piece, Model model) {
    return measurement.haze().map(split -> around(split, frame, piece, model));
  }

  private Haze around(HazeSplit split, int frame, Window piece, Model model) {
    Window window = split.around(piece, measurement.shape());
    if (last == null || lastFrame != frame || !last.window().equals(window)) {
      Volume means = reader.blockMeans(frame, window, split.bins(window.shape()).block());
      Blur blur = measurement.blurs().get(0).orElseThrow().part(window.z(), window.shape().depth());
      last = Haze.of(split, window, means, blur, model);
      lastFrame = frame;
    }
    return last;
  }
}
