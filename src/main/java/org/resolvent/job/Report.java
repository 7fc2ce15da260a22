package org.resolvent.job;

import java.util.ArrayList;
import java.util.List;
import org.resolvent.core.Words;

/**
 * The record of a job.
 *
 * @param images the names of the observations
 * @param methods a paragraph for a paper
 * @param volumes in order of frame, then channel
 */
public record Report(Kind kind, List<String> images, String methods, List<VolumeReport> volumes) {
  /** The version of the JSON's layout. */
  public static final int FORMAT = 1;

  /** Copies the lists. */
  public Report {
    images = List.copyOf(images);
    volumes = List.copyOf(volumes);
  }

  /** The release of Resolvent that is running. */
  public static String version() {
    String packaged = Report.class.getPackage().getImplementationVersion();
    return packaged == null ? "unpackaged" : packaged;
  }

  /** The report as JSON, in ASCII. */
  public String toJson() {
    List<Json> items = new ArrayList<>();
    for (VolumeReport volume : volumes) {
      items.add(volume.toJson());
    }
    return new Json()
            .with("format", FORMAT)
            .with("version", version())
            .with("command", Words.of(kind))
            .with("images", images)
            .with("methods", methods)
            .with("volumes", items)
        + "\n";
  }
}
