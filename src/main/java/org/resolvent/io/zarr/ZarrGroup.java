package org.resolvent.io.zarr;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.resolvent.core.Words;
import org.resolvent.io.FileFaults;
import org.resolvent.io.JsonTree;
import org.resolvent.io.ome.OmeImage;

/** A folder of OME-Zarr: an image, a plate, one of its wells, or the series of bioformats2raw. */
public final class ZarrGroup {
  private final Path folder;
  private final JsonTree attributes;

  public ZarrGroup(Path folder) {
    this.folder = folder;
    if (Files.exists(folder.resolve("zarr.json"))) {
      JsonTree all = JsonTree.read(folder.resolve("zarr.json")).get("attributes");
      attributes = all.get("ome").or(all);
    } else {
      attributes =
          Files.exists(folder.resolve(".zattrs"))
              ? JsonTree.read(folder.resolve(".zattrs"))
              : JsonTree.parse("{}", folder);
    }
  }

  JsonTree attributes() {
    return attributes;
  }

  boolean isPlateOrWell() {
    return attributes.get("plate").or(attributes.get("well")).isPresent();
  }

  /**
   * What a batch takes in turn. It is the folder itself unless that is a plate, a well or several
   * series.
   */
  public List<Path> parts(Consumer<String> warning) {
    List<Path> all = images();
    List<Path> wanted = withoutAuxiliary(all);
    if (wanted.size() < all.size()) {
      warning.accept(
          "Of the "
              + all.size()
              + " series in "
              + folder.getFileName()
              + ", "
              + (all.size() - wanted.size())
              + " are thumbnails or labels, and were passed over.");
    }
    return wanted.size() > 1 || (isPlateOrWell() && !wanted.isEmpty()) ? wanted : List.of(folder);
  }

  /** The folders of the images that are no thumbnails or labels. */
  List<Path> wanted() {
    return withoutAuxiliary(images());
  }

  private List<Path> withoutAuxiliary(List<Path> all) {
    if (all.size() < 2 || isPlateOrWell()) {
      return all;
    }
    List<Path> own =
        all.stream()
            .filter(
                image ->
                    SharedDescription.of(image)
                        .map(SharedDescription::image)
                        .filter(OmeImage::isAuxiliary)
                        .isEmpty())
            .toList();
    return own.isEmpty() ? all : own;
  }

  private List<Path> images() {
    if (attributes.get("plate").isPresent()) {
      // A well that is listed but missing stands for itself, and so fails by its name.
      return listed(attributes.get("plate").get("wells"))
          .flatMap(well -> new ZarrGroup(well).fields())
          .toList();
    } else if (attributes.get("well").isPresent()) {
      return fields().toList();
    }
    boolean converted =
        attributes.get("bioformats2raw.layout").isPresent()
            && !attributes.get("multiscales").isPresent();
    return converted ? series() : List.of(folder);
  }

  private Stream<Path> fields() {
    List<Path> fields = listed(attributes.get("well").get("images")).toList();
    return fields.isEmpty() && !attributes.get("well").isPresent()
        ? Stream.of(folder)
        : fields.stream();
  }

  /** In the order of bioformats2raw's OME-XML: as they are listed beside it, or else by number. */
  List<Path> series() {
    List<Path> named =
        listed(new ZarrGroup(folder.resolve("OME")).attributes.get("series")).toList();
    return named.isEmpty()
        ? IntStream.iterate(0, n -> n + 1)
            .mapToObj(n -> folder.resolve(Integer.toString(n)))
            .takeWhile(ZarrSource::isZarr)
            .toList()
        : named;
  }

  private Stream<Path> listed(JsonTree list) {
    return list.items().stream().map(item -> inside(item.get("path").or(item).text()));
  }

  /** A folder that the attributes name, which must not lead out of this one. */
  Path inside(String name) {
    if (!name.matches("[\\w -][\\w ./-]*") || name.contains("..")) {
      throw FileFaults.damaged(
          folder, "names " + Words.quoted(name) + ", which is no folder within it");
    }
    return folder.resolve(name);
  }
}
