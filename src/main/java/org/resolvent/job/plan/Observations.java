package org.resolvent.job.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.device.Devices;
import org.resolvent.device.OpenClDevice;
import org.resolvent.image.Volumes;
import org.resolvent.io.EarlierRun;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.io.LocalPaths;
import org.resolvent.job.request.Input;
import org.resolvent.job.request.Kind;
import org.resolvent.job.request.Position;
import org.resolvent.job.request.Request;
import org.resolvent.job.request.Treatment;
import org.resolvent.measurement.CameraMap;
import org.resolvent.measurement.ChannelImages;
import org.resolvent.measurement.view.Displacement;
import org.resolvent.pipeline.Calibration;
import org.resolvent.pipeline.Inpainting;
import org.resolvent.pipeline.Load;
import org.resolvent.psf.Optics;
import org.resolvent.psf.VoxelSize;
import org.resolvent.restore.Finding;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Limit;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.Observation;
import org.resolvent.restore.OpticalPath;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Settings;

/** The one path from a request's sources to the images and PSFs of each channel. */
public final class Observations {
  private final Request request;
  private final Optional<VoxelSize> voxel;
  private final Map<Integer, Optional<CameraMap>> cameras = new TreeMap<>();
  private final Map<Integer, List<ChannelPsf>> blurs = new TreeMap<>();

  private final Colours colours;

  /** Checks the request, and prepares the PSFs of the channels that are asked for. */
  Observations(Request asked) {
    Checks.inputs(asked);
    voxel =
        asked
            .voxel()
            .or(
                () ->
                    asked.inputs().stream()
                        .flatMap(input -> input.image().voxelSize().stream())
                        .findFirst());
    request = asked.completed(voxel);
    colours = new Colours(request, voxel, this::bare);
    List<ChannelPsf> previous = List.of();
    for (int channel : channels()) {
      boolean restored = request.setup(channel).treatment() == Treatment.RESTORED;
      List<ChannelPsf> own = new ArrayList<>();
      for (Input input : request.inputs()) {
        boolean known = !previous.isEmpty() && ChannelPsf.isShared(input);
        own.add(
            !restored
                ? ChannelPsf.NONE
                : known ? previous.get(own.size()) : ChannelPsf.of(request, input, channel, voxel));
      }
      blurs.put(channel, own);
      cameras.put(channel, request.camera().map(request.image(), channel));
      previous = restored ? own : previous;
    }
  }

  /** What was asked, with the optics complete. */
  public Request request() {
    return request;
  }

  /**
   * The device that is to solve, unless the CPU is. Its first use compiles for it, and tries it.
   */
  public Optional<OpenClDevice> device() {
    Layout layout = layout();
    return Devices.choose(
        request.device(), layout.shape().voxels() * layout.channels() * layout.frames());
  }

  /** The voxel size that applies. */
  public Optional<VoxelSize> voxel() {
    return voxel;
  }

  /** The source's channels that are restored. */
  public List<Integer> channels() {
    return request.only().isPresent()
        ? List.of(request.only().get().channel())
        : upTo(request.image().layout().channels());
  }

  /** The result's axes. */
  public Layout layout() {
    Shape shape = request.region().map(Window::shape).orElse(request.image().layout().shape());
    return new Layout(shape, channels().size(), frames().size());
  }

  /** The source's frames that are restored. */
  public List<Integer> frames() {
    return request.only().isPresent()
        ? List.of(request.only().get().frame())
        : upTo(request.image().layout().frames());
  }

  private static List<Integer> upTo(int count) {
    List<Integer> all = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      all.add(i);
    }
    return all;
  }

  public List<ChannelPsf> blurs(int channel) {
    return Objects.requireNonNull(blurs.get(channel));
  }

  /** The first observation's PSF for a channel, as it was given. */
  public Optional<Volume> psf(int channel) {
    return blurs(channel).get(0).psf().map(Volumes::read);
  }

  /** That of a channel, if its PSFs stayed as they were given. */
  Load expectedLoad(int channel) {
    return Load.expected(
        request.settings(),
        request.image().layout().shape(),
        blurs(channel).stream().map(view -> view.psf().map(Volumes::read)).toList());
  }

  /** Calibrates a whole channel, whatever part of it is restored. */
  public Calibration calibrate(int channel, Settings given, Monitor monitor) {
    ChannelImages images = images(channel);
    if (request.setup(channel).treatment() == Treatment.COPIED) {
      return Calibration.of(images, nothingOpen(), monitor);
    }
    Settings own =
        request.strengths().isEmpty() ? given : given.withStrength(request.strength(channel));
    Settings settings = request.kind() == Kind.INPAINT ? Inpainting.complete(images, own) : own;
    // A stack with a 2-D PSF has no coupling along z, unless that is asked for.
    boolean planeByPlane =
        request.kind() == Kind.DECONVOLVE
            && request.setup(channel).treatment() == Treatment.RESTORED
            && images.shape().depth() > 1
            && blurs(channel).get(0).shape().depth() == 1;
    return Calibration.of(
        images,
        planeByPlane && settings.aspect().isEmpty() ? settings.withAspect(0) : settings,
        monitor);
  }

  /** Settings with which a channel that is only copied has nothing to be measured. */
  private Settings nothingOpen() {
    Settings settings =
        Settings.automatic().withRegularizer(Regularizer.TV).withWeight(0).withAspect(1);
    for (int view = 0; view < request.inputs().size(); view++) {
      Levels levels = Levels.gaussian(1).withBackground(Limit.NONE).withSaturation(Limit.NONE);
      settings = settings.withLevels(view, view == 0 ? levels : levels.withBrightness(1));
    }
    return settings;
  }

  /** What the files and the PSFs of a channel give cause for. */
  public List<Finding> findings(int channel) {
    List<Finding> findings = new ArrayList<>(request.setup(channel).findings());
    for (int k = 0; k < request.inputs().size(); k++) {
      int view = k;
      Input input = request.inputs().get(k);
      ImageSource image = input.image();
      LocalPaths.warningsOf(image).forEach(text -> findings.add(Remarks.FILE.about(view, text)));
      if (request.kind() != Kind.INPAINT
          && request.setup(channel).treatment() != Treatment.COPIED
          && EarlierRun.of(image).filter(run -> run.smoothed(channel)).isPresent()) {
        findings.add(Remarks.SECOND_PASS.about(k));
      }
      if (voxel.isPresent() && request.voxel().isEmpty() && image.voxelSize().isEmpty()) {
        findings.add(Remarks.UNCALIBRATED.about(k, image.name()));
      }
      String owner = request.inputs().size() == 1 ? "" : "For " + image.name() + ": ";
      blurs(channel)
          .get(k)
          .warnings()
          .forEach(text -> findings.add(Remarks.PSF.about(view, owner + text)));
    }
    return findings;
  }

  /** Whether a channel is shifted against the others, or was brought onto them. */
  Optional<Finding> alignment(int channel) {
    return colours.finding(channel);
  }

  /** A channel's voxels alone, be it one that is asked for or not. */
  private ChannelImages bare(int channel) {
    return new ChannelImages() {
      @Override
      public Shape shape() {
        return request.image().layout().shape();
      }

      @Override
      public int views() {
        return 1;
      }

      @Override
      public int frames() {
        return request.image().layout().frames();
      }

      @Override
      public Observation at(int view, int frame, Window window) {
        return Observation.of(part(request.image(), new Position(channel, frame), window));
      }
    };
  }

  /** All frames and views of a channel. */
  public ChannelImages images(int channel) {
    Layout layout = request.image().layout();
    return new ChannelImages() {
      @Override
      public Shape shape() {
        return layout.shape();
      }

      @Override
      public int views() {
        return request.inputs().size();
      }

      @Override
      public Displacement displacement() {
        return colours.of(channel);
      }

      @Override
      public Optional<CameraMap> camera(int view) {
        return Objects.requireNonNull(cameras.get(channel)).filter(map -> view == 0);
      }

      @Override
      public int frames() {
        return layout.frames();
      }

      @Override
      public Observation at(int view, int frame, Window window) {
        return observation(view, new Position(channel, frame), window);
      }
    };
  }

  private Observation observation(int view, Position position, Window window) {
    Input input = request.inputs().get(view);
    Observation observation = Observation.of(part(input.image(), position, window));
    ChannelPsf blur = blurs(position.channel()).get(view);
    if (blur.psf().isPresent()) {
      observation = observation.withPsf(blur.psf().get());
    }
    Optional<Optics> optics = request.setup(position.channel()).microscope();
    if (optics.isPresent()) {
      int middle = input.image().layout().shape().depth() / 2 - window.z();
      observation = observation.along(new OpticalPath(optics.get(), voxel.orElseThrow(), middle));
    }
    if (input.mask().isPresent()) {
      observation =
          observation.withMask(
              part(new RepeatedMask(input.mask().get(), input.image().layout()), position, window));
    }
    if (voxel.isPresent() && window.shape().depth() > 1) {
      observation = observation.withVoxelAspect(voxel.get().x() / voxel.get().z());
    }
    return observation;
  }

  private static RandomAccessibleInterval<FloatType> part(
      ImageSource source, Position position, Window window) {
    Shape shape = source.layout().shape();
    boolean inside = true;
    for (int axis = 0; axis < 3; axis++) {
      inside &= window.start(axis) >= 0 && window.end(axis) <= shape.size(axis);
    }
    if (inside) {
      return source.volume(position.channel(), position.frame(), window);
    }
    int axes = shape.depth() > 1 ? 3 : 2;
    return Views.offsetInterval(
        Views.extendPeriodic(source.volume(position.channel(), position.frame())),
        IntStream.range(0, axes).mapToLong(window::start).toArray(),
        IntStream.range(0, axes).mapToLong(window.shape()::size).toArray());
  }
}
