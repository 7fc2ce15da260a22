package org.resolvent.batch;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;

/**
 * One result of a batch.
 *
 * @param name what the summary calls it: the first image's path below the input folder
 * @param images the absolute path of each observation
 * @param output the result's path below the output folder
 * @param series the image within each file, counted from 0
 */
public record Item(String name, List<String> images, String output, int series)
    implements Serializable {
  /** Changes when an image does. */
  String digest() {
    return images.stream().map(image -> Digest.ofFile(Path.of(image))).toList().toString();
  }
}
