package org.resolvent.io.tiff;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Words;
import org.resolvent.io.FileFaults;
import org.resolvent.io.Metadata;
import org.resolvent.io.ome.OmeImage;

/** An OME-TIFF's first image, whose planes may be spread over several files. */
final class OmeSet {
  /** So many planes from a page on; 0 for all that follow. */
  private record Stretch(Path file, int page, int count) {}

  private final TiffPages pages;
  private final Path own;
  private final List<OmeImage> images;
  private final boolean describesItself;

  /** The names that the description gives its files. */
  private final Set<String> names;

  private OmeSet(TiffPages pages, List<OmeImage> images, boolean describesItself) {
    this.pages = pages;
    own = pages.input().path();
    this.images = images;
    this.describesItself = describesItself;
    names =
        images.stream()
            .flatMap(image -> image.tiffData().stream())
            .map(OmeImage.TiffData::file)
            .collect(Collectors.toSet());
  }

  static Arrangement arrange(String xml, TiffPages pages, Metadata plain) {
    Path own = pages.input().path();
    List<OmeImage> images = OmeImage.all(xml, own);
    if (!images.isEmpty()) {
      return new OmeSet(pages, images, true).arrange(plain, List.of());
    }
    Path companion = member(own, OmeImage.companion(xml, own));
    return new OmeSet(pages, ofCompanion(companion), false).arrange(plain, List.of(companion));
  }

  private static List<OmeImage> ofCompanion(Path file) {
    Optional<TiffInput> tiff = TiffInput.open(file);
    if (tiff.isEmpty()) {
      return OmeImage.read(file);
    }
    try (TiffInput input = tiff.get()) {
      return OmeImage.all(new TiffPages(input).firstDirectory().text(Tag.DESCRIPTION), file);
    }
  }

  private static Path member(Path own, String name) {
    if (name.isEmpty()) {
      throw FileFaults.damaged(
          own, "keeps its OME description or some planes in a file that it does not name");
    }
    File file = new File(own.toAbsolutePath().toFile().getParentFile(), name.replace('\\', '/'));
    if (!file.isFile()) {
      throw new BadInputException(
          "The file "
              + own
              + " is one of a set, of which "
              + Words.quoted(name)
              + " is missing: keep all its files in one folder, under their own names.");
    }
    return file.toPath();
  }

  /** A file may have been renamed. Then it is known by its identifier, or by being the only one. */
  private boolean isOwn(OmeImage image, OmeImage.TiffData data) {
    String name = String.valueOf(own.getFileName());
    if (data.file().equals(name) || (data.file().isEmpty() && data.uuid().isEmpty())) {
      return true;
    }
    return describesItself
        && !names.contains(name)
        && (image.ownUuid().isEmpty() ? names.size() == 1 : image.ownUuid().equals(data.uuid()));
  }

  private Arrangement arrange(Metadata plain, List<Path> companions) {
    List<OmeImage> here =
        images.stream()
            .filter(
                image ->
                    image.tiffData().isEmpty()
                        || image.tiffData().stream().anyMatch(data -> isOwn(image, data)))
            .toList();
    if (here.isEmpty()) {
      throw new BadInputException(
          "The file "
              + own
              + " is not among the several files that its OME description names: give it back its own name, and keep the set in one folder.");
    }
    OmeImage image = here.get(0);
    image.requireNoModulo(own);
    String axes = image.dimensionOrder();
    if (!axes.matches("XY(?=.*C)(?=.*Z)(?=.*T)...")) {
      throw pages.input().refusal("has a damaged OME description");
    }
    int samples = pages.first().samples();
    PageOrder order =
        PageOrder.checked(
            pages.input(),
            axes,
            Math.max(1, image.size('C') / samples),
            image.size('Z'),
            image.size('T'));
    NavigableMap<Integer, Stretch> stretches = stretches(image, order);
    Arrangement found =
        new Arrangement(
            order,
            samples,
            plane -> place(stretches, plane),
            image.over(plain),
            List.of(),
            companions);
    return here.size() > 1
        ? found.warning(pages, "holds " + here.size() + " images, of which the first is used")
        : found;
  }

  /** By their first planes. */
  private NavigableMap<Integer, Stretch> stretches(OmeImage image, PageOrder order) {
    TreeMap<Integer, Stretch> stretches =
        new TreeMap<>(Map.of(0, new Stretch(own, 0, image.tiffData().isEmpty() ? 0 : -1)));
    for (OmeImage.TiffData data : image.tiffData()) {
      // Some count a colour's samples among the channels.
      int channel =
          data.channel() < order.channels()
              ? data.channel()
              : data.channel() / pages.first().samples();
      if (channel < order.channels() && data.z() < order.depth() && data.frame() < order.frames()) {
        stretches.put(
            order.page(channel, data.z(), data.frame()),
            new Stretch(
                isOwn(image, data) ? own : member(own, data.file()), data.page(), data.count()));
      }
    }
    return stretches;
  }

  private Arrangement.Place place(NavigableMap<Integer, Stretch> stretches, int plane) {
    Map.Entry<Integer, Stretch> entry = Objects.requireNonNull(stretches.floorEntry(plane));
    Stretch stretch = entry.getValue();
    int within = plane - entry.getKey();
    if (stretch.count() != 0 && within >= stretch.count()) {
      throw pages
          .input()
          .refusal(
              "lacks plane "
                  + (plane + 1)
                  + " of those that it claims, as when an acquisition was stopped");
    }
    int slices = pages.first().slices();
    return new Arrangement.Place(
        stretch.file(), stretch.page() + within / slices, 0, within % slices);
  }
}
