package org.resolvent.batch;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * One result of a batch.
 *
 * @param name what the summary calls it: the first image's path below the input folder
 * @param images the absolute path of each observation
 * @param output the result's path below the output folder
 * @param series the image within each file, counted from 0
 * @param members the further files that the images are made of
 */
public record Item(
    String name, List<String> images, String output, int series, List<String> members)
    implements Serializable {
  /** The images and their members. */
  List<String> files() {
    return Stream.concat(images.stream(), members.stream()).toList();
  }

  /** Changes when an image does. */
  String digest() {
    return Digest.ofFiles(files());
  }
}
