package org.resolvent.job;

import java.util.AbstractList;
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
import org.resolvent.image.Volumes;
import org.resolvent.io.ImageSource;
import org.resolvent.psf.Optics;
import org.resolvent.psf.VoxelSize;
import org.resolvent.restore.Observation;
import org.resolvent.restore.OpticalPath;
import org.resolvent.restore.Restorer;
import org.resolvent.restore.Settings;
import org.resolvent.restore.Toggle;
import org.resolvent.restore.scene.Haze;
import org.resolvent.restore.view.HazeSplit;

/** The one path from a request's sources to what {@link Restorer} takes. */
final class Observations {
  private final Request request;
  private final Optional<VoxelSize> voxel;
  private final Map<Integer, List<ChannelPsf>> blurs = new TreeMap<>();
  private final Map<Integer, Optional<HazeSplit>> splits = new TreeMap<>();

  /** Checks the request, and prepares the PSFs of the channels that are asked for. */
  Observations(Request asked) {
    request = asked.completed();
    Checks.inputs(request);
    Optional<VoxelSize> found = request.voxel();
    for (Input input : request.inputs()) {
      found = found.isPresent() ? found : input.image().voxelSize();
    }
    voxel = found;
    List<ChannelPsf> previous = List.of();
    for (int channel : channels()) {
      List<ChannelPsf> own = new ArrayList<>();
      for (Input input : request.inputs()) {
        boolean known = !previous.isEmpty() && ChannelPsf.isShared(input);
        own.add(
            known
                ? previous.get(own.size())
                : ChannelPsf.of(input, channel, voxel, request.centrePsf()));
      }
      blurs.put(channel, own);
      splits.put(channel, splitOf(own));
      previous = own;
    }
  }

  private Optional<HazeSplit> splitOf(List<ChannelPsf> views) {
    List<Optional<Volume>> psfs =
        views.stream().map(view -> view.psf().map(Volumes::read)).toList();
    return Haze.split(request.settings(), request.image().layout().shape(), psfs) == Toggle.YES
        ? psfs.get(0).map(HazeSplit::of)
        : Optional.empty();
  }

  /** How a channel's haze is split, which the whole image decides for all its pieces. */
  Optional<HazeSplit> split(int channel) {
    return Objects.requireNonNull(splits.get(channel));
  }

  Request request() {
    return request;
  }

  Optional<VoxelSize> voxel() {
    return voxel;
  }

  List<Integer> channels() {
    return request.only().isPresent()
        ? List.of(request.only().get().channel())
        : upTo(request.image().layout().channels());
  }

  List<Integer> frames() {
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

  List<ChannelPsf> blurs(int channel) {
    return Objects.requireNonNull(blurs.get(channel));
  }

  /** The request's settings. A stack with a 2-D PSF has no coupling along z unless they ask. */
  Settings settings(int channel) {
    Settings settings =
        request.settings().withSplitHaze(split(channel).isPresent() ? Toggle.YES : Toggle.NO);
    boolean planeByPlane =
        request.kind() == Kind.DECONVOLVE
            && request.image().layout().shape().depth() > 1
            && blurs(channel).get(0).shape().depth() == 1;
    return planeByPlane && settings.aspect().isEmpty() ? settings.withAspect(0) : settings;
  }

  List<String> warnings(int channel) {
    List<String> warnings = new ArrayList<>();
    for (int k = 0; k < request.inputs().size(); k++) {
      ImageSource image = request.inputs().get(k).image();
      warnings.addAll(image.warnings());
      request
          .inputs()
          .get(k)
          .opticsOf(channel)
          .ifPresent(optics -> warnings.addAll(new OpticsAudit(image, channel, optics).warnings()));
      if (voxel.isPresent() && request.voxel().isEmpty() && image.voxelSize().isEmpty()) {
        warnings.add(
            "The image "
                + image.name()
                + " is not calibrated, and is assumed to have the others' voxel size.");
      }
      for (String warning : blurs(channel).get(k).warnings()) {
        warnings.add(
            request.inputs().size() == 1 ? warning : "For " + image.name() + ": " + warning);
      }
    }
    return warnings;
  }

  OpticalPath path(Optics optics) {
    return new OpticalPath(optics, voxel.orElseThrow(), request.middlePlane());
  }

  /** Lazy views of a window, which goes on periodically where it leaves the image. */
  List<Observation> of(Position position, Window window) {
    List<Observation> views = alone(position, window);
    List<Observation> frames =
        new AbstractList<>() {
          @Override
          public Observation get(int frame) {
            return alone(new Position(position.channel(), frame), window).get(0);
          }

          @Override
          public int size() {
            return request.image().layout().frames();
          }
        };
    views.set(0, Observation.frameOf(frames, position.frame()));
    return views;
  }

  private List<Observation> alone(Position position, Window window) {
    List<Observation> observations = new ArrayList<>();
    for (Input input : request.inputs()) {
      Observation observation = Observation.of(part(input.image(), position, window));
      ChannelPsf blur = blurs(position.channel()).get(observations.size());
      if (blur.psf().isPresent()) {
        observation = observation.withPsf(blur.psf().get());
      }
      Optional<Optics> optics = input.opticsOf(position.channel());
      if (optics.isPresent()) {
        observation = observation.along(path(optics.get()).from(window.z()));
      }
      if (input.mask().isPresent()) {
        observation =
            observation.withMask(
                part(
                    new RepeatedMask(input.mask().get(), input.image().layout()),
                    position,
                    window));
      }
      if (voxel.isPresent() && window.shape().depth() > 1) {
        observation = observation.withVoxelAspect(voxel.get().x() / voxel.get().z());
      }
      observations.add(observation);
    }
    return observations;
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
