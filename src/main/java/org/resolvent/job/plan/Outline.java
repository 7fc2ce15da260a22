package org.resolvent.job.plan;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.resolvent.array.Meanwhile;
import org.resolvent.device.Devices;
import org.resolvent.io.Layout;
import org.resolvent.io.Room;
import org.resolvent.io.file.ResultFile;
import org.resolvent.job.request.Request;
import org.resolvent.pipeline.Calibration;
import org.resolvent.pipeline.Load;
import org.resolvent.restore.Monitor;
import org.resolvent.tile.Tiling;

/**
 * A checked request before its channels are calibrated. Its tiles are those that the given PSFs
 * would need, so that a job which cannot fit is refused at once.
 */
public final class Outline {
  private final Observations observations;
  private final OptionalLong budget;
  private final Fitting fitting;
  private final Tiling tiling;

  /**
   * Checks a request for a number of bytes, or else for the free heap.
   *
   * @throws BadInputException if its parts do not fit together, or memory is too short
   */
  public Outline(Request request, OptionalLong budget) {
    request.files().check();
    this.budget = budget;
    observations = new Observations(request);
    fitting =
        new Fitting(
            observations,
            observations::expectedLoad,
            Devices.isAuto(request.device()) ? Optional.empty() : observations.device());
    tiling = fitting.tiling(budget);
  }

  /**
   * Refuses a job for whose output, and so many further copies of it in floats, the disk has no
   * room.
   */
  public void requireRoom(int copies) {
    Request request = observations.request();
    Layout layout = observations.layout();
    request
        .output()
        .ifPresent(
            path ->
                Room.require(
                    path,
                    ResultFile.bytesFor(path, layout, request.storage())
                        + copies * layout.floatBytes()));
  }

  /** The request's images and PSFs. */
  public Observations observations() {
    return observations;
  }

  /** How each volume is expected to be cut. */
  public Tiling tiling() {
    return tiling;
  }

  /** The heap that the job is expected to need, with a result that stays in memory. */
  public long bytes() {
    return fitting.bytes(tiling);
  }

  /** Calibrates each channel, and cuts the volumes to suit what was found. */
  public Plan plan(IntFunction<Calibration> calibrate) {
    Map<Integer, Calibration> all = new TreeMap<>();
    // A driver takes seconds to start and to compile the kernels.
    Meanwhile.doing(
        observations::device,
        () -> {
          observations.channels().forEach(channel -> all.put(channel, calibrate.apply(channel)));
          return all;
        });
    IntFunction<Calibration> known = channel -> Objects.requireNonNull(all.get(channel));
    Fitting exact =
        new Fitting(observations, channel -> Load.of(known.apply(channel)), observations.device());
    return new Plan(observations, exact.tiling(budget), known, List.of());
  }

  /** The same with the request's own settings. */
  public Plan plan(Monitor monitor) {
    return plan(
        channel -> observations.calibrate(channel, observations.request().settings(), monitor));
  }
}
