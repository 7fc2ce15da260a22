package org.resolvent.io;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Keeps the names of folders, which tell of users and projects, out of what is sent on. */
public final class LocalPaths {
  private LocalPaths() {}

  /** A sentence in which no path starts with a folder that leads to one of some files. */
  public static String strip(String sentence, Collection<Path> files) {
    String folders =
        files.stream()
            .flatMap(file -> Stream.of(file, file.toAbsolutePath(), real(file)))
            .flatMap(LocalPaths::foldersAbove)
            .distinct()
            .map(folder -> folder + File.separator)
            .sorted(Comparator.comparingInt(String::length).reversed())
            .map(Pattern::quote)
            .collect(Collectors.joining("|"));
    return sentence.replaceAll("(?<![\\w./\\\\-])(?:" + folders + ")", "");
  }

  /** A source's warnings, as a report may have them. */
  public static List<String> warningsOf(ImageSource source) {
    return source.warnings().stream().map(sentence -> strip(sentence, source.files())).toList();
  }

  private static Stream<Path> foldersAbove(Path file) {
    return Stream.iterate(
        file.getParent(), folder -> folder != null && folder.getNameCount() > 0, Path::getParent);
  }

  /** Where a path leads through any links, be its last parts there yet or not. */
  public static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException absent) {
      Path absolute = path.toAbsolutePath();
      Path folder = absolute.getParent();
      return folder == null ? absolute : real(folder).resolve(absolute.getFileName()).normalize();
    }
  }
}
