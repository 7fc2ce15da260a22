package org.resolvent.job;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.image.Volumes;
import org.resolvent.io.ColourTable;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;
import org.resolvent.io.StatedOptics;
import org.resolvent.io.Storage;
import org.resolvent.operator.Boundary;
import org.resolvent.psf.Optics;
import org.resolvent.psf.VoxelSize;
import org.resolvent.restore.Observation;
import org.resolvent.restore.OpticalPath;
import org.resolvent.restore.Restoration;
import org.resolvent.restore.Restorer;
import org.resolvent.restore.Settings;
import org.resolvent.restore.search.PsfRefiner;
import org.resolvent.tile.Margin;
import org.resolvent.tile.Tiling;

/** A checked request, cut into {@link Piece}s that fit the heap and can be solved in any order. */
public final class Plan {
  private static final int MOST_RETREATS = 3;

  /** Given tiles that repeat the work this many times are probably a mistake. */
  private static final double WASTEFUL = 25;

  private final Observations observations;
  private final Request request;
  private final Tiling tiling;
  private final List<String> warnings = new ArrayList<>();

  private Plan(Observations observations, Tiling tiling) {
    this.observations = observations;
    this.tiling = tiling;
    request = observations.request();
    if (!tiling.isWhole()) {
      Margin wanted = new Fitting(observations).margin();
      if (!wanted.equals(tiling.margin())) {
        warnings.add(
            "Memory allows margins of only "
                + tiling.margin()
                + " voxels around each tile, in place of "
                + wanted
                + ", so seams may show: give Java more memory.");
      }
      double work =
          (double) tiling.count()
              * (double) tiling.context().voxels()
              / (double) tiling.image().voxels();
      if (request.tile().isPresent() && work > WASTEFUL) {
        warnings.add(
            "With their margins, tiles of "
                + tiling.core()
                + " voxels cover the image "
                + Math.round(work)
                + " times, which is slow: tile is a size and not a count, so raise it or leave it at auto.");
      }
    }
  }

  /**
   * Checks a request and fits it into a number of bytes, or else into the free heap.
   *
   * @throws BadInputException if its parts do not fit together, or memory is too short
   */
  public static Plan of(Request request, OptionalLong budget) {
    Checks.outputs(request);
    Observations observations = new Observations(request);
    return new Plan(observations, new Fitting(observations).tiling(budget, reserved(observations)));
  }

  /** The plan that another process, or an earlier run, made with this size of tile and margin. */
  public static Plan withTiles(Request request, Shape core, Margin margin) {
    Shape image = request.image().layout().shape();
    Window region = request.region().orElse(Window.whole(image));
    boolean wraps = request.settings().boundary() == Boundary.PERIODIC;
    return new Plan(new Observations(request), new Tiling(image, region, core, margin, wraps));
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
        plan =
            new Plan(
                observations,
                new Fitting(observations).smallerThan(plan.tiling).orElseThrow(() -> e));
        plan.warnings.add(0, "Memory ran out, so the work started again with smaller tiles.");
      }
    }
  }

  private static long reserved(Observations observations) {
    return observations.request().output().isPresent() ? 0 : layout(observations).floatBytes();
  }

  /** The heap that the job needs, with a result that stays in memory. */
  public long bytes() {
    return new Fitting(observations)
            .bytes(tiling.context(), forPiece(request.settings()).boundary())
        + reserved(observations);
  }

  /** The first observation's PSF for a channel, as it is used. */
  public Optional<Volume> psf(int channel) {
    return observations.blurs(channel).get(0).psf().map(Volumes::read);
  }

  /** The same after refining, for the stack's middle plane. */
  public Optional<Volume> psfUsed(VolumeReport volume) {
    int channel = volume.position().channel();
    Optional<OpticalPath> path = request.inputs().get(0).opticsOf(channel).map(observations::path);
    return psf(channel)
        .map(
            psf ->
                PsfRefiner.middlePsf(
                    psf, path, volume.outcome().resolved().refinement(), tiling.image()));
  }

  /** The voxel size that applies. */
  public Optional<VoxelSize> voxel() {
    return observations.voxel();
  }

  /** What was asked. */
  public Request request() {
    return request;
  }

  /** How each volume is cut. */
  public Tiling tiling() {
    return tiling;
  }

  /** The source's channels that are restored. */
  public List<Integer> channels() {
    return observations.channels();
  }

  /** The source's frames that are restored. */
  public List<Integer> frames() {
    return observations.frames();
  }

  /** The result's axes. */
  public Layout layout() {
    return layout(observations);
  }

  private static Layout layout(Observations observations) {
    Request request = observations.request();
    Shape shape =
        request.region().isPresent()
            ? request.region().get().shape()
            : request.image().layout().shape();
    return new Layout(shape, observations.channels().size(), observations.frames().size());
  }

  /** The source's calibration, colours and labels, for the result's voxels. */
  public Metadata metadata() {
    Metadata source = request.image().metadata();
    Layout from = request.image().layout();
    Window region = tiling.region();
    Scale scale =
        request.voxel().isPresent()
            ? source.scale().withVoxel(request.voxel().get())
            : source.scale();
    List<Integer> channels = channels();
    List<ColourTable> colours = new ArrayList<>();
    if (source.colours().size() == from.channels()) {
      channels.forEach(channel -> colours.add(source.colours().get(channel)));
    }
    List<String> labels = new ArrayList<>();
    for (int frame : source.labels().size() == from.planes() ? frames() : List.<Integer>of()) {
      for (int z = region.z(); z < region.end(2); z++) {
        for (int channel : channels) {
          labels.add(source.labels().get(from.index(channel, z, frame)));
        }
      }
    }
    StatedOptics stated =
        source.optics().withChannels(channels.stream().map(source.optics()::channel).toList());
    List<Optics> used =
        channels.stream()
            .flatMap(channel -> request.inputs().get(0).opticsOf(channel).stream())
            .toList();
    return new Metadata(
        scale.cropped(region),
        colours,
        labels,
        source.mode(),
        used.isEmpty() ? stated : stated.asUsed(used),
        source.info());
  }

  /** One tile of one volume. */
  public Piece piece(Position position, int tile) {
    return new Piece(
        position, request.only().isPresent() ? new Position(0, 0) : position, tiling, tile);
  }

  /** Chooses one setting for all frames and tiles of a channel. */
  public ChannelSettings choose(int channel, Restorer restorer) {
    return choose(channel, settings(channel), restorer);
  }

  /** Chooses what {@code given} leaves open, once for all frames and tiles of a channel. */
  public ChannelSettings choose(int channel, Settings given, Restorer restorer) {
    return ChannelSettings.of(this, channel, given, restorer);
  }

  /** Solves a piece. The image covers its context. */
  public Restoration solve(Piece piece, Settings settings, Restorer restorer) {
    List<Observation> views = observations(piece);
    // Settings may come from an image of another size, but the memory was planned for this one.
    Settings own =
        forPiece(settings).withSplitHaze(settings(piece.position().channel()).splitHaze());
    return request.kind() == Kind.INPAINT
        ? restorer.inpaint(views.get(0), own)
        : restorer.restore(views, own);
  }

  /** Like {@link #solve}, but one piece of several may have no observed voxel. */
  public RestoredPiece solveOrFill(Piece piece, Settings settings, Restorer restorer) {
    Optional<RestoredPiece> blank =
        hasSeveralPieces() ? Blank.of(observations(piece), forPiece(settings)) : Optional.empty();
    if (blank.isPresent()) {
      return blank.get();
    }
    Restoration restoration = solve(piece, settings, restorer);
    return new RestoredPiece(restoration.image(), RunRecord.of(restoration));
  }

  /** The record of a volume from the outcomes of its tiles. */
  public VolumeReport report(Position position, Settings chosen, List<RunRecord> tiles) {
    RunRecord all = RunRecord.ofTiles(tiles, chosen, request.inputs().size());
    Set<String> said = new LinkedHashSet<>(warnings(position.channel()));
    said.addAll(all.warnings());
    List<String> origins = new ArrayList<>();
    for (ChannelPsf blur : observations.blurs(position.channel())) {
      origins.add(blur.origin());
    }
    Settings resolved = all.resolved().withBoundary(request.settings().boundary());
    return new VolumeReport(
        position,
        origins,
        tiling,
        new RunRecord(
            resolved,
            all.iterations(),
            all.converged(),
            all.certificate(),
            all.figures(),
            all.seconds(),
            List.copyOf(said)));
  }

  /** The record of the job from those of its volumes, and from its result in floats. */
  public Report report(List<VolumeReport> volumes, ImageSource result) {
    return report(volumes, request.storage().clipping(result));
  }

  /** The same, with the clipping already counted. */
  public Report report(List<VolumeReport> volumes, Optional<Storage.Clipping> clipping) {
    List<String> names = new ArrayList<>();
    for (Input input : request.inputs()) {
      names.add(input.image().name());
    }
    List<VolumeReport> sorted = new ArrayList<>(volumes);
    if (sorted.size() > 1) {
      sorted.sort(
          Comparator.comparingInt((VolumeReport volume) -> volume.position().frame())
              .thenComparingInt(volume -> volume.position().channel()));
    }
    return new Report(
        request.kind(),
        names,
        Methods.paragraph(request, sorted),
        sorted,
        request.storage(),
        clipping);
  }

  /** What is known about a channel before it is solved. */
  public List<String> warnings(int channel) {
    List<String> all = observations.warnings(channel);
    all.addAll(warnings);
    return all;
  }

  /** Whether a channel has more than one piece, so that {@link #choose} has to come first. */
  public boolean hasSeveralPieces() {
    return tiling.count() > 1 || frames().size() > 1;
  }

  /** The settings that were asked for a channel. */
  public Settings settings(int channel) {
    return observations.settings(channel);
  }

  /** The scene goes on around a part of an image, whatever it does around the whole. */
  Settings forPiece(Settings settings) {
    return tiling.isWhole() ? settings : settings.withBoundary(Boundary.OPEN);
  }

  List<Observation> observations(Piece piece) {
    return observations.of(piece.position(), piece.tile().context());
  }
}
