package org.resolvent.io.file;

import java.nio.file.Path;
import java.util.Locale;
import org.resolvent.io.StagedFile;

/** What a result can be saved as. The end of its name decides. */
public enum FileFormat {
  TIFF(".tif"),
  OME_TIFF(".ome.tif"),
  OME_ZARR(".ome.zarr");

  private final String ending;

  FileFormat(String ending) {
    this.ending = ending;
  }

  /** The usual end of a name. */
  public String ending() {
    return ending;
  }

  public static FileFormat of(Path path) {
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    return StagedFile.namesFolder(path)
        ? OME_ZARR
        : name.matches("(?s).*\\.ome\\.(tiff?|btf|tf[28])") ? OME_TIFF : TIFF;
  }

  /** A name without the end that gives its format. */
  public static String stem(String name) {
    return name.replaceFirst("(?i)(\\.ome)?\\.[a-z][a-z0-9]{1,3}$", "");
  }
}
