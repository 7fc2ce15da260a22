package org.resolvent.io.zarr;

import java.io.File;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.resolvent.io.ome.OmeImage;

/** An image's part of the OME-XML in which bioformats2raw describes all series or fields. */
record SharedDescription(Path file, OmeImage image) {
  /** A field lies so far below its plate: in a row, in a well. */
  private static final int DEEPEST = 3;

  private record Parsed(Path file, long time, long length, List<OmeImage> images) {}

  /** A plate's thousands of fields would each parse it again. */
  private static SoftReference<Parsed> last = new SoftReference<>(null);

  /** That of an image's folder, if it has one. */
  static Optional<SharedDescription> of(Path image) {
    Path folder = image.toAbsolutePath().normalize();
    Path root = folder.getParent();
    for (int level = 0; level < DEEPEST && root != null; level++, root = root.getParent()) {
      Path file = root.resolve("OME").resolve("METADATA.ome.xml");
      if (Files.exists(file)) {
        int number = new ZarrGroup(root).series().indexOf(folder);
        return number < 0
            ? Optional.empty()
            : images(file).stream()
                .skip(number)
                .findFirst()
                .map(own -> new SharedDescription(file, own));
      }
    }
    return Optional.empty();
  }

  private static synchronized List<OmeImage> images(Path path) {
    File file = path.toFile();
    Parsed known = last.get();
    if (known == null
        || !known.file().equals(path)
        || known.time() != file.lastModified()
        || known.length() != file.length()) {
      known = new Parsed(path, file.lastModified(), file.length(), OmeImage.read(path));
      last = new SoftReference<>(known);
    }
    return known.images();
  }
}
