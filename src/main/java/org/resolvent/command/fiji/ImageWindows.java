package org.resolvent.command.fiji;

import ij.ImagePlus;
import ij.WindowManager;
import java.awt.Color;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.resolvent.command.dialog.OpenImages;
import org.resolvent.command.dialog.Subject;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.command.option.Options;
import org.resolvent.core.BadInputException;
import org.resolvent.imagej.ImagePlusSource;
import org.resolvent.imagej.Selection;
import org.resolvent.io.ImageSource;

/** ImageJ's windows, as a dialog sees them when it opens. */
final class ImageWindows implements OpenImages {
  private final List<ImagePlus> images;
  private final Optional<ImagePlus> active;
  private final boolean takesPsf;

  /** By name and voxel size: finding the modality reads the whole stack. */
  private final Map<String, List<Subject.Known>> stated = new HashMap<>();

  private final Supplier<Host> hosts;

  ImageWindows(Optional<ImagePlus> active, Options options, Supplier<Host> hosts) {
    int[] ids = Objects.requireNonNullElse(WindowManager.getIDList(), new int[0]);
    images = IntStream.of(ids).mapToObj(WindowManager::getImage).filter(Objects::nonNull).toList();
    this.active = active;
    takesPsf = options.find("psf").or(() -> options.find("na")).isPresent();
    this.hosts = hosts;
  }

  /** One that Resolvent made, even if it was saved under another name; or one that is called so. */
  private static boolean isPsf(ImagePlus image) {
    return info(image).contains("\"fwhm_voxels\"")
        || image.getTitle().matches("(?i)(.*[^a-z])?psf([^a-z].*)?");
  }

  private static String info(ImagePlus image) {
    return Objects.requireNonNullElse(image.getInfoProperty(), "");
  }

  @Override
  public List<String> titles() {
    return images.stream()
        .flatMap(image -> Stream.of(nameOf(image), image.getTitle()))
        .distinct()
        .toList();
  }

  /**
   * Behind an active PSF it is the image that this was made for, or else the latest that is neither
   * a PSF nor its beads.
   */
  @Override
  public String subjectTitle() {
    if (!psfIsActive()) {
      return active.map(ImageWindows::nameOf).orElse("");
    }
    ImagePlus psf = active.orElseThrow();
    return images.stream()
        .filter(image -> !isPsf(image))
        .map(ImagePlus::getTitle)
        .sorted(
            Comparator.comparing((String title) -> info(psf).contains(", for " + title + "\""))
                .thenComparing(title -> !psf.getTitle().startsWith("PSF of " + title)))
        .reduce((earlier, later) -> later)
        .orElseThrow();
  }

  @Override
  public Optional<String> psfTitle() {
    return Stream.concat(images.stream(), active.stream())
        .filter(ImageWindows::isPsf)
        .map(ImagePlus::getTitle)
        .filter(title -> !title.equals(subjectTitle()))
        .reduce((earlier, later) -> later);
  }

  @Override
  public boolean psfIsActive() {
    return takesPsf
        && active.filter(ImageWindows::isPsf).isPresent()
        && !images.stream().allMatch(ImageWindows::isPsf);
  }

  @Override
  public Optional<Subject> describe(String name) {
    try (Host host = hosts.get()) {
      return host.openIfGiven("image", ImageArgument.named(name))
          .map(
              image ->
                  new Subject(
                      (image instanceof ImagePlusSource shown ? shown.image().getID() : name)
                          + " "
                          + image.voxelSize(),
                      IntStream.range(0, image.layout().channels())
                          .mapToObj(channel -> channel(image, channel))
                          .toList(),
                      image.layout().shape().depth() > 1,
                      image.layout().frames() > 1,
                      image.metadata().scale().pixelSize().isPresent(),
                      image.metadata().scale().step().isPresent(),
                      Selection.on(image).isPresent(),
                      stated.computeIfAbsent(
                          name + image.voxelSize(), known -> StatedKeys.of(image))));
    } catch (BadInputException unreadable) {
      return Optional.empty();
    }
  }

  @Override
  public Optional<ImageSource> window(String title) {
    return hosts.get().window(ImageArgument.named(title));
  }

  private static Subject.Channel channel(ImageSource image, int channel) {
    String name = image.metadata().optics().channel(channel).name();
    return new Subject.Channel(
        name.isEmpty() ? "Channel " + (channel + 1) : name,
        new Color(Slabs.colours(image, channel).brightest()),
        image.metadata().optics().channel(channel).isTransmitted());
  }

  /** Without Bio-Formats, ImageJ opens an OME-TIFF as a plain stack. Its file then knows better. */
  private static String nameOf(ImagePlus image) {
    ImagePlusSource source = new ImagePlusSource(image);
    boolean flattened = !source.warnings().isEmpty() && !image.changes && image.getRoi() == null;
    return source.file().filter(file -> flattened).map(Path::toString).orElse(image.getTitle());
  }
}
