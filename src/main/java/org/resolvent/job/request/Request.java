package org.resolvent.job.request;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Storage;
import org.resolvent.io.file.Manifest;
import org.resolvent.job.optics.GivenOptics;
import org.resolvent.job.optics.UsedOptics;
import org.resolvent.job.plan.Observations;
import org.resolvent.psf.VoxelSize;
import org.resolvent.restore.Settings;
import org.resolvent.tile.Tiling;

/** What a job is asked to do. Immutable: each {@code with} method returns a changed copy. */
public final class Request implements Cloneable {
  private final Kind kind;
  private final List<Input> inputs;
  private Settings settings = Settings.automatic();
  private Optional<Window> region = Optional.empty();
  private Optional<Position> only = Optional.empty();
  private boolean centrePsf;

  private Optional<GivenOptics> openOptics = Optional.empty();
  private List<Treat> treat = List.of(Treat.AUTO);
  private List<ChannelSetup> setups = List.of();
  private CameraImages camera = CameraImages.NONE;
  private Alignment alignment = Alignment.NONE;
  private List<Double> strengths = List.of();
  private String device = "auto";
  private Storage storage = Storage.FLOATS;
  private Optional<VoxelSize> voxel = Optional.empty();
  private Optional<Shape> tile = Optional.empty();
  private Optional<Path> output = Optional.empty();
  private Optional<Path> report = Optional.empty();
  private Optional<Path> trace = Optional.empty();

  /** The whole image with automatic settings, into memory. */
  public Request(Kind kind, List<Input> inputs) {
    this.kind = kind;
    this.inputs = List.copyOf(inputs);
    if (inputs.isEmpty() || (kind != Kind.FUSE && inputs.size() > 1)) {
      throw new BadInputException(
          "A restoration takes one image, or several to fuse, not " + inputs.size() + ".");
    }
  }

  /** A box of one volume, restored as a tile of the whole job is, into memory. */
  public Request trial(Window box, Position position) {
    return withRegion(box)
        .withOnly(position)
        .withStorage(Storage.FLOATS)
        .with(
            copy -> {
              copy.tile = Optional.empty();
              copy.output = Optional.empty();
              copy.report = Optional.empty();
              copy.trace = Optional.empty();
            });
  }

  /** Sets optics that the first image completes. They take the place of its input's. */
  public Request withOpenOptics(GivenOptics value) {
    return with(copy -> copy.openOptics = Optional.of(value));
  }

  /** Sets what is done with all channels, or with each. */
  public Request withTreat(List<Treat> value) {
    return with(copy -> copy.treat = List.copyOf(value));
  }

  /** With each channel's {@link #setup}, at the voxel size that applies. */
  public Request completed(Optional<VoxelSize> size) {
    return with(copy -> copy.setups = ChannelSetup.all(this, size));
  }

  /** Sets the calibration images of the first observation's camera. */
  public Request withCamera(CameraImages value) {
    return with(copy -> copy.camera = value);
  }

  /** See {@link #withCamera}. */
  public CameraImages camera() {
    return camera;
  }

  /** Sets how the channels are brought onto each other. */
  public Request withAlignment(Alignment value) {
    return with(copy -> copy.alignment = value);
  }

  /** See {@link #withAlignment}. */
  public Alignment alignment() {
    return alignment;
  }

  /** Sets what solves: cpu, gpu, auto, or part of a device's name. */
  public Request withDevice(String value) {
    return with(copy -> copy.device = value);
  }

  /** See {@link #withDevice}. */
  public String device() {
    return device;
  }

  /** Sets a strength for each channel. Fewer than two leave it to the settings. */
  public Request withStrengths(List<Double> value) {
    return with(copy -> copy.strengths = value.size() > 1 ? List.copyOf(value) : List.of());
  }

  /** See {@link #withStrengths}. */
  public List<Double> strengths() {
    return strengths;
  }

  /** That of a channel. */
  public double strength(int channel) {
    return strengths.isEmpty() ? settings.strength() : strengths.get(channel);
  }

  /** The optics of an image's restored channels, as far as its metadata tell; it reads no pixel. */
  public Map<Integer, UsedOptics> opticsFor(ImageSource other) {
    List<Integer> restored = Treatment.restored(Treatment.of(this, other));
    Map<Integer, UsedOptics> used = new TreeMap<>();
    openOptics.stream()
        .flatMap(given -> given.completedBy(other, restored, false).stream())
        .forEach(optics -> used.put(restored.get(used.size()), optics));
    return used;
  }

  /** See {@link #withTreat}. */
  public List<Treat> treat() {
    return treat;
  }

  /** That of a channel, in the request that {@link Observations} has completed. */
  public ChannelSetup setup(int channel) {
    return setups.get(channel);
  }

  /** Sets how the result's values are stored. */
  public Request withStorage(Storage value) {
    return with(copy -> copy.storage = value);
  }

  /** Sets the options of the restoration. */
  public Request withSettings(Settings value) {
    return with(copy -> copy.settings = value);
  }

  /** Restores only a box, with its surroundings as context. The result is that box. */
  public Request withRegion(Window value) {
    return with(copy -> copy.region = Optional.of(value));
  }

  /** Restores only one channel of one frame, as a preview does. */
  public Request withOnly(Position value) {
    return with(copy -> copy.only = Optional.of(value));
  }

  /** Sets whether measured PSFs are centred. */
  public Request withCentrePsf(boolean value) {
    return with(copy -> copy.centrePsf = value);
  }

  /** Sets the images' voxel size, in place of any that they state. */
  public Request withVoxel(VoxelSize value) {
    return with(copy -> copy.voxel = Optional.of(value));
  }

  /** Sets the largest size of a tile without its margins; see {@link Tiling#parseSize}. */
  public Request withTile(Shape value) {
    return with(copy -> copy.tile = Optional.of(value));
  }

  /** Streams the result to a file in place of keeping it in memory. */
  public Request withOutput(Path value) {
    return with(copy -> copy.output = Optional.of(value));
  }

  /** Writes the JSON report. */
  public Request withReport(Path value) {
    return with(copy -> copy.report = Optional.of(value));
  }

  /** Writes a CSV with a row for each iteration. */
  public Request withTrace(Path value) {
    return with(copy -> copy.trace = Optional.of(value));
  }

  /** The command. */
  public Kind kind() {
    return kind;
  }

  /** The observations. The result has the first one's axes, units and metadata. */
  public List<Input> inputs() {
    return inputs;
  }

  /** The first observation's image. */
  public ImageSource image() {
    return inputs.get(0).image();
  }

  /** See {@link #withSettings}. */
  public Settings settings() {
    return settings;
  }

  /** See {@link #withOpenOptics}. */
  public Optional<GivenOptics> openOptics() {
    return openOptics;
  }

  /** See {@link #withStorage}. */
  public Storage storage() {
    return storage;
  }

  /** See {@link #withRegion}. */
  public Optional<Window> region() {
    return region;
  }

  /** See {@link #withOnly}. */
  public Optional<Position> only() {
    return only;
  }

  /** See {@link #withCentrePsf}. */
  public boolean centrePsf() {
    return centrePsf;
  }

  /** See {@link #withVoxel}. */
  public Optional<VoxelSize> voxel() {
    return voxel;
  }

  /** See {@link #withTile}; empty means tiles only if memory is short. */
  public Optional<Shape> tile() {
    return tile;
  }

  /** See {@link #withOutput}. */
  public Optional<Path> output() {
    return output;
  }

  /** See {@link #withReport}. */
  public Optional<Path> report() {
    return report;
  }

  /** See {@link #withTrace}. */
  public Optional<Path> trace() {
    return trace;
  }

  /** The files that it reads and writes, to which a command adds its own. */
  public Manifest files() {
    Manifest files = new Manifest();
    inputs.forEach(input -> input.sources().forEach(source -> files.reads(source.files())));
    camera.sources().forEach(source -> files.reads(source.files()));
    return files.writesImage("output", output).writes("report", report).writes("trace", trace);
  }

  private Request with(Consumer<Request> change) {
    try {
      Request copy = (Request) super.clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }
}
