package org.resolvent.calibration.flaw;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.resolvent.array.Lanes;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.image.Volumes;
import org.resolvent.measurement.CameraMap;
import org.resolvent.measurement.ChannelImages;
import org.resolvent.measurement.Scene;
import org.resolvent.measurement.view.View;
import org.resolvent.restore.Finding;
import org.resolvent.restore.Observation;

/** A window of one view in memory, while {@link Factor}s take its flaws out. It has no blur yet. */
public final class Reading {
  private static final Finding.Kind NOT_FINITE =
      Finding.Kind.warning(
          "not-finite", "", "%d NaN or infinite voxel{s} of {image} counted as unobserved.");

  private final int observation;
  private final Window window;
  private final Shape frame;
  private final List<Finding> findings = new ArrayList<>();
  private final Optional<CameraMap> camera;
  private View view;
  private Optional<Scene.Fill> fill = Optional.empty();

  public Reading(ChannelImages images, int observation, int index, Window window) {
    this(
        images,
        observation,
        index,
        window,
        Volumes.read(images.at(observation, index, window).image()));
  }

  /** With the window's voxels, which it takes over. */
  Reading(ChannelImages images, int observation, int index, Window window, Volume data) {
    this.observation = observation;
    this.window = window;
    frame = images.shape();
    Observation source = images.at(observation, index, window);
    camera = images.camera(observation);

    Optional<Volume> mask =
        source
            .mask()
            .map(Volumes::read)
            .map(given -> given.replace(value -> Math.abs(value) > 0 ? 1 : 0));
    view = new View(data, null, mask.orElse(null));
    if (!Double.isFinite(data.sum())) {
      exclude(data.copy().replace(value -> Double.isFinite(value) ? 1 : 0), NOT_FINITE);
      data.replace(value -> Double.isFinite(value) ? value : 0);
    }
  }

  public View view() {
    return view;
  }

  public Optional<Scene.Fill> fill() {
    return fill;
  }

  public List<Finding> findings() {
    return findings;
  }

  /** The size of the whole frame. */
  Shape frame() {
    return frame;
  }

  /** Where an index of the window lies in the frame. */
  int inFrame(int index, int axis) {
    return Math.floorMod(window.start(axis) + index, frame.size(axis));
  }

  void replace(View repaired) {
    view = repaired;
  }

  /** Divides the light above a dark level by a gain for each plane of the frame. */
  void dividePlanes(double[] gains, double dark) {
    Volume data = view.data();
    Parallel.forEachStrip(
        data.shape(),
        strip -> {
          double factor = 1 / gains[inFrame(strip.plane(), 2)];
          Lanes.affine(
              strip.of(data),
              strip.of(data),
              (float) factor,
              (float) (dark * (1 - factor)),
              strip.length());
        });
  }

  /** A volume of the window's size, from a formula in the frame's coordinates. */
  Volume sample(Volume.Formula ofFrame) {
    return Volume.of(
        view.shape(), (x, y, z) -> ofFrame.at(inFrame(x, 0), inFrame(y, 1), inFrame(z, 2)));
  }

  /** What is known of the camera that recorded it. */
  Optional<CameraMap> camera() {
    return camera;
  }

  void keep(Scene.Fill padding) {
    fill = Optional.of(padding);
  }

  void note(Finding.Kind kind, Object... figures) {
    findings.add(kind.about(observation, figures));
  }

  /** Takes out the voxels that are 0 in {@code keep}, and notes how many they were. */
  void exclude(Volume keep, Finding.Kind kind) {
    View rest = view.within(keep);
    long count = Math.round(view.observedVoxels() - rest.observedVoxels());
    if (count > 0) {
      note(kind, count);
      view = rest;
    }
  }
}
