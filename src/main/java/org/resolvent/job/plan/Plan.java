package org.resolvent.job.plan;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;
import org.resolvent.job.request.Position;
import org.resolvent.job.request.Request;
import org.resolvent.operator.Boundary;
import org.resolvent.pipeline.Calibration;
import org.resolvent.pipeline.Load;
import org.resolvent.restore.Finding;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.Settings;
import org.resolvent.tile.Margin;
import org.resolvent.tile.Tiling;

/**
 * A request with its channels calibrated, cut into {@link Piece}s that fit the heap and can be
 * solved in any order.
 */
public final class Plan {
  private static final int MOST_RETREATS = 3;

  /** Given tiles that repeat the work this many times are probably a mistake. */
  private static final double WASTEFUL = 25;

  private final Observations observations;
  private final Request request;
  private final Tiling tiling;
  private final IntFunction<Calibration> calibrations;
  private final List<Finding> earlier;
  private final Map<Integer, Remedies> remedies = new TreeMap<>();

  Plan(
      Observations observations,
      Tiling tiling,
      IntFunction<Calibration> calibrations,
      List<Finding> earlier) {
    this.observations = observations;
    this.tiling = tiling;
    this.calibrations = calibrations;
    this.earlier = earlier;
    request = observations.request();
  }

  /**
   * The plan that another process, or an earlier run, made with this size of tile and margin.
   *
   * @param stored each channel's {@link Calibration#stored}
   */
  public static Plan of(Request request, Shape core, Margin margin, IntFunction<Settings> stored) {
    Shape image = request.image().layout().shape();
    Window region = request.region().orElse(Window.whole(image));
    boolean wraps = request.settings().boundary() == Boundary.PERIODIC;
    Observations observations = new Observations(request);
    Map<Integer, Calibration> made = new TreeMap<>();
    return new Plan(
        observations,
        new Tiling(image, region, core, margin, wraps),
        channel ->
            made.computeIfAbsent(
                channel,
                key -> observations.calibrate(channel, stored.apply(channel), Monitor.NONE)),
        List.of());
  }

  /**
   * Does some work with this plan. If the heap runs out although the estimate fitted, as it may
   * when something else takes memory meanwhile, the work starts again with smaller automatic tiles.
   */
  public <T> T withinMemory(Function<Plan, T> work) {
    Plan plan = this;
    for (int retreats = 0; ; retreats++) {
      try {
        return work.apply(plan);
      } catch (OutOfMemoryError e) {
        if (request.tile().isPresent() || retreats == MOST_RETREATS) {
          throw e;
        }
        Tiling smaller = fitting().smallerThan(plan.tiling).orElseThrow(() -> e);
        plan = new Plan(observations, smaller, calibrations, List.of(Remarks.RETREAT.about(0)));
      }
    }
  }

  private Fitting fitting() {
    return new Fitting(
        observations, channel -> Load.of(calibration(channel)), observations.device());
  }

  /** What all pieces of a channel share. */
  public Calibration calibration(int channel) {
    return calibrations.apply(channel);
  }

  /** The request's images and PSFs. */
  public Observations observations() {
    return observations;
  }

  /** What was asked. */
  public Request request() {
    return request;
  }

  /** How each volume is cut. */
  public Tiling tiling() {
    return tiling;
  }

  /** The result's axes. */
  public Layout layout() {
    return observations.layout();
  }

  /** The source's calibration, colours and labels, for the result's voxels. */
  public Metadata metadata() {
    return ResultMetadata.of(observations, tiling.region());
  }

  /** One tile of one volume. */
  public Piece piece(Position position, int tile) {
    return new Piece(
        position, request.only().isPresent() ? new Position(0, 0) : position, tiling, tile);
  }

  /** What would mend a channel's findings. */
  public Remedies remedies(int channel) {
    return remedies.computeIfAbsent(channel, key -> new Remedies(this, channel));
  }

  /** What is known about a channel before it is solved. */
  public List<Finding> findings(int channel) {
    List<Finding> all = observations.findings(channel);
    all.addAll(calibration(channel).measurement().findings());
    all.addAll(earlier);
    if (request.only().isEmpty()) {
      observations.alignment(channel).ifPresent(all::add);
    }
    if (!tiling.isWhole()) {
      Margin wanted = fitting().margin();
      if (!wanted.equals(tiling.margin())) {
        all.add(Remarks.NARROW_MARGINS.about(0, tiling.margin(), wanted));
      }
      double work =
          (double) tiling.count()
              * (double) tiling.context().voxels()
              / (double) tiling.image().voxels();
      if (request.tile().isPresent() && work > WASTEFUL) {
        all.add(Remarks.SMALL_TILES.about(0, tiling.core(), Math.round(work)));
      }
    }
    return all;
  }
}
