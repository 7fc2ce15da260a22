package org.resolvent.command.output;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.Values;
import org.resolvent.image.Volumes;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Json;
import org.resolvent.io.Layout;
import org.resolvent.io.MemoryImage;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;
import org.resolvent.io.file.Manifest;
import org.resolvent.psf.VoxelSize;
import org.resolvent.psf.Widths;

/** A PSF for each channel, on its way to a window or a file, to the log and to a report. */
public final class PsfResult {
  /**
   * One channel.
   *
   * @param origin how it was made
   */
  public record Channel(Volume psf, Widths widths, String origin, List<String> warnings) {
    public static Channel of(
        RandomAccessibleInterval<FloatType> psf, String origin, List<String> warnings) {
      return new Channel(Volumes.read(psf), Widths.of(psf), origin, warnings);
    }
  }

  private final List<Channel> channels;
  private final Optional<VoxelSize> voxel;
  private final Shape shape;

  public PsfResult(List<Channel> channels, Optional<VoxelSize> voxel) {
    this.channels = channels;
    this.voxel = voxel;
    shape =
        Shape.of(
            axis ->
                channels.stream()
                    .mapToInt(channel -> channel.psf().shape().size(axis))
                    .max()
                    .orElseThrow());
  }

  /** The files that {@link #emit} will write. */
  public static Manifest files(Host host, String output, String report) {
    host.requireDestination("output", Values.path(output));
    return new Manifest()
        .writesImage("output", Values.path(output))
        .writes("report", Values.path(report));
  }

  /** Runs work on the host's threads, until the host cancels it. */
  public static <T> T compute(Host host, int threads, Supplier<T> work) {
    return Parallel.withThreads(threads, () -> Parallel.cancellable(host::cancelled, work));
  }

  public void emit(Host host, String title, String output, String report) {
    emit(host, title, output, report, (json, channel) -> {});
  }

  /** The same with more in each channel's entry of the report. */
  public void emit(
      Host host, String title, String output, String report, ObjIntConsumer<Json> more) {
    String json = toJson(more);
    host.emit(image(title), title, json, Values.path(output));
    Values.path(report).ifPresent(file -> host.write(file, json));
    for (int index = 0; index < channels.size(); index++) {
      Channel channel = channels.get(index);
      String name = channels.size() > 1 ? "Channel " + (index + 1) + " of the PSF" : "PSF";
      host.log(name + ", " + channel.psf().shape() + ": " + channel.origin() + ".");
      if (!Double.isNaN(channel.widths().x() + channel.widths().y())) {
        host.log("  Full width at half maximum: " + channel.widths().describe(voxel) + ".");
      }
      channel.warnings().forEach(host::warning);
    }
  }

  /** The channels origin on origin, with zeros around the smaller ones. */
  private ImageSource image(String title) {
    Scale scale = voxel.map(Scale.NONE::withVoxel).orElse(Scale.NONE);
    MemoryImage image =
        new MemoryImage(title, new Layout(shape, channels.size(), 1), Metadata.of(scale));
    for (int channel = 0; channel < channels.size(); channel++) {
      Volume psf = channels.get(channel).psf();
      Shape own = psf.shape();
      Shape plane = Shape.of(own.width(), own.height());
      Window place = Window.centred(own, shape);
      for (int z = 0; z < own.depth(); z++) {
        float[] values = psf.crop(new Window(0, 0, z, plane)).toArray();
        image.write(channel, 0, new Window(place.x(), place.y(), place.z() + z, plane), values);
      }
    }
    return image;
  }

  private String toJson(ObjIntConsumer<Json> more) {
    List<Json> entries = channels.stream().map(this::toJson).toList();
    IntStream.range(0, entries.size())
        .forEach(channel -> more.accept(entries.get(channel), channel));
    return new Json()
            .with("format", 1)
            .with("size", List.of(shape.width(), shape.height(), shape.depth()))
            .with("voxel_nm", nanometres(axis -> axis < 2 || shape.depth() > 1 ? 1 : Double.NaN))
            .with("channels", entries)
        + "\n";
  }

  private Json toJson(Channel channel) {
    return new Json()
        .with("origin", channel.origin())
        .with("fwhm_voxels", byAxis(channel.widths()::along))
        .with("fwhm_nm", nanometres(channel.widths()::along))
        .with("warnings", channel.warnings());
  }

  private Optional<List<Float>> nanometres(IntToDoubleFunction voxels) {
    return voxel.map(size -> byAxis(axis -> 1000 * size.along(axis) * voxels.applyAsDouble(axis)));
  }

  private static List<Float> byAxis(IntToDoubleFunction value) {
    return IntStream.range(0, 3).mapToObj(axis -> (float) value.applyAsDouble(axis)).toList();
  }
}
