package org.resolvent.batch;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.resolvent.core.BadInputException;
import org.resolvent.io.file.ImageFiles;

/** The files that a folder or a pattern names, in the order of their paths below {@code base}. */
record Listing(Path base, List<Path> files) {
  /**
   * What a batch has to do. The n-th files of all inputs are the observations of one scene.
   *
   * @param others the PSFs and masks, which may lie among the images
   */
  static List<Item> items(List<String> inputs, Path output, List<Path> others) {
    List<Listing> listings = inputs.stream().map(input -> of(input, output, others)).toList();
    Listing first = listings.get(0);
    for (int k = 1; k < listings.size(); k++) {
      if (listings.get(k).files.size() != first.files.size()) {
        throw new BadInputException(
            inputs.get(k)
                + " has "
                + listings.get(k).files.size()
                + " images, but "
                + inputs.get(0)
                + " has "
                + first.files.size()
                + ": fusing pairs them in the order of their names, so give equally many.");
      }
    }
    List<String> names =
        first.files.stream().map(file -> first.base.relativize(file).toString()).toList();
    Map<String, Long> uses =
        names.stream()
            .collect(
                Collectors.groupingBy(
                    name -> tiffName(name).toLowerCase(Locale.ROOT), Collectors.counting()));
    List<Item> items = new ArrayList<>();
    for (String name : names) {
      int index = items.size();
      // Of a.png and a.tif, the first becomes a.png.tif.
      boolean clash =
          uses.getOrDefault(tiffName(name).toLowerCase(Locale.ROOT), 0L) > 1
              && !name.endsWith(".tif");
      items.add(
          new Item(
              name,
              listings.stream().map(listing -> listing.files.get(index).toString()).toList(),
              clash ? name + ".tif" : tiffName(name)));
    }
    requireApart(items, output, others);
    return items;
  }

  /** An OME-TIFF's result is a plain TIFF, and is not named as if it were more. */
  private static String tiffName(String name) {
    return name.replaceFirst("(?i)(\\.ome)?\\.[a-z0-9]{1,4}$", "") + ".tif";
  }

  private static void requireApart(List<Item> items, Path output, List<Path> others) {
    Set<Path> taken =
        others.stream().map(Listing::real).collect(Collectors.toCollection(HashSet::new));
    items.forEach(item -> item.images().forEach(image -> taken.add(real(Path.of(image)))));
    for (Item item : items) {
      if (!taken.add(real(output.resolve(item.output())))) {
        throw new BadInputException(
            "The result of "
                + item.name()
                + " would replace "
                + output.resolve(item.output())
                + ", which is an input or another result: give an output folder of its own.");
      }
    }
  }

  private static Listing of(String input, Path output, List<Path> others) {
    try {
      Listing found = find(input.replace(File.separatorChar, '/'));
      Path results = real(output);
      if (real(found.base).equals(results)) {
        throw new BadInputException(
            "The output " + output + " is the folder of the inputs: give a folder of its own.");
      }
      Set<Path> skipped = others.stream().map(Listing::real).collect(Collectors.toSet());
      boolean nested = results.startsWith(real(found.base));
      List<Path> files =
          found.files.stream()
              .filter(
                  file ->
                      !skipped.contains(real(file)) && !(nested && real(file).startsWith(results)))
              .sorted(Comparator.comparing(Path::toString))
              .toList();
      if (files.isEmpty()) {
        throw new BadInputException(
            "There is no image in "
                + input
                + ": give a folder of TIFF or PNG files, or a pattern such as cells/*.tif.");
      }
      return new Listing(found.base, files);
    } catch (IOException | UncheckedIOException | InvalidPathException | PatternSyntaxException e) {
      throw new BadInputException(
          "Cannot list "
              + input
              + ": give a folder that exists and can be read, or a pattern such as cells/*.tif.",
          e);
    }
  }

  private static Listing find(String input) throws IOException {
    if (new File(input).exists()) {
      Path path = Path.of(input).toAbsolutePath();
      return Files.isDirectory(path)
          ? walk(path, 1, ImageFiles::hasImageName)
          : new Listing(Objects.requireNonNull(path.getParent()), List.of(path));
    }
    // The base is the longest start that is a folder, even if its name looks like a pattern.
    int slash = input.lastIndexOf('/');
    while (slash > 0 && !new File(input.substring(0, slash)).isDirectory()) {
      slash = input.lastIndexOf('/', slash - 1);
    }
    String pattern = input.substring(slash + 1);
    if (pattern.chars().noneMatch(c -> "*?[{".indexOf(c) >= 0)) {
      throw new NoSuchFileException(input);
    }
    PathMatcher matcher =
        FileSystems.getDefault().getPathMatcher("glob:" + pattern.replace("**/", "{**/,}"));
    int depth = pattern.contains("**") ? Integer.MAX_VALUE : pattern.split("/", -1).length;
    return walk(Path.of(input.substring(0, slash + 1)).toAbsolutePath(), depth, matcher);
  }

  private static Listing walk(Path base, int depth, PathMatcher matcher) throws IOException {
    try (Stream<Path> paths = Files.walk(base, depth, FileVisitOption.FOLLOW_LINKS)) {
      return new Listing(
          base,
          paths
              .filter(path -> matcher.matches(base.relativize(path)) && !Files.isDirectory(path))
              .filter(
                  path -> !(File.separator + base.relativize(path)).contains(File.separator + "."))
              .toList());
    }
  }

  static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException absent) {
      return path.toAbsolutePath().normalize();
    }
  }
}
