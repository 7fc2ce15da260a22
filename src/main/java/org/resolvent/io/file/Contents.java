package org.resolvent.io.file;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.resolvent.core.BadInputException;
import org.resolvent.io.ImageSource;

/**
 * What a batch finds in a file.
 *
 * @param series how many it has; 0 if it is a later file of an OME-TIFF set
 * @param wanted those that are images of their own, from 0: no thumbnail, label or coarser copy
 * @param files all that it is read from
 */
public record Contents(int series, List<Integer> wanted, List<Path> files) {
  /** One that cannot be read has one series, so that it fails in its turn. */
  public static Contents of(Path path) {
    try {
      Optional<ClassLoader> library =
          ImageFiles.hasVendorsName(path) ? BioFormats.loader() : Optional.empty();
      return library.isPresent() ? ofVendors(library.get(), path) : ofFirstImage(path);
    } catch (BadInputException unreadable) {
      return new Contents(1, List.of(0), List.of(path));
    }
  }

  /** No series is opened, since one that is refused must not hide the others. */
  private static Contents ofVendors(ClassLoader library, Path path) {
    try (BioFormatsFile file = new BioFormatsFile(library, path)) {
      return file.contents();
    }
  }

  private static Contents ofFirstImage(Path path) {
    try (ImageSource image = ImageFiles.open(path)) {
      if (image instanceof BioFormatsSource vendors) {
        return vendors.contents();
      }
      return image.files().indexOf(path) > 0
          ? new Contents(0, List.of(), image.files())
          : new Contents(1, List.of(0), image.files());
    }
  }
}
