package org.resolvent.batch;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import org.resolvent.core.BadInputException;
import org.resolvent.io.file.BioFormats;
import org.resolvent.io.file.FileFormat;
import org.resolvent.io.file.ImageFiles;

/**
 * The files that a folder or a pattern names, in the order of their paths below {@code base}.
 *
 * @param wholes for those that are fields or series of one Zarr, that Zarr
 */
record Listing(String input, Path base, List<Path> files, Map<Path, Path> wholes) {
  private Listing(String input, Path base, List<Path> files) {
    this(input, base, files, Map.of());
  }

  /**
   * Lists an input, and warns of each image or folder that it has to pass over.
   *
   * @param others the PSFs and masks, which may lie among the images
   */
  static Listing of(String input, Path output, List<Path> others, Consumer<String> warning) {
    try {
      Listing found = find(input.replace(File.separatorChar, '/'), warning);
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
                + ": give a folder of TIFF, OME-Zarr or PNG files, or a pattern such as cells/*.tif.");
      }
      return new Listing(input, found.base, files).unfolded(warning);
    } catch (IOException | UncheckedIOException | InvalidPathException | PatternSyntaxException e) {
      throw new BadInputException(
          "Cannot list "
              + input
              + ": give a folder that exists and can be read, or a pattern such as cells/*.tif.",
          e);
    }
  }

  /** With the images of each plate, and of each Zarr of several series, in its place. */
  private Listing unfolded(Consumer<String> warning) {
    Map<Path, Path> parts = new LinkedHashMap<>();
    files.forEach(
        file -> ImageFiles.imagesIn(file, warning).forEach(image -> parts.put(image, file)));
    List<Path> images = List.copyOf(parts.keySet());
    files.forEach(file -> parts.remove(file, file));
    return new Listing(input, base, images, parts);
  }

  /** What a file's result is named after: its path, or for plate.zarr/A/1/0, plate-A-1-0.zarr. */
  String nameForResult(Path file) {
    Path whole = wholes.get(file);
    return whole == null
        ? base.relativize(file).toString()
        : FileFormat.stem(base.relativize(whole).toString())
            + "-"
            + whole.relativize(file).toString().replace(File.separatorChar, '-')
            + ".zarr";
  }

  private static Listing find(String input, Consumer<String> warning) throws IOException {
    if (new File(input).exists()) {
      Path path = Path.of(input).toAbsolutePath();
      return Files.isDirectory(path) && !ImageFiles.isImageFolder(path)
          ? walk(path, 1, name -> isReadable(name, warning), warning)
          : new Listing(input, Objects.requireNonNull(path.getParent()), List.of(path));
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
    return walk(Path.of(input.substring(0, slash + 1)).toAbsolutePath(), depth, matcher, warning);
  }

  private static boolean isReadable(Path name, Consumer<String> warning) {
    boolean readable = ImageFiles.hasImageName(name);
    if (!readable && ImageFiles.hasVendorsName(name)) {
      warning.accept(
          name + " was passed over, since its format needs Bio-Formats: " + BioFormats.ADVICE);
    }
    return readable;
  }

  /** A Zarr that matches is one image, and is not entered. Nor is anything hidden. */
  private static Listing walk(Path base, int depth, PathMatcher matcher, Consumer<String> warning)
      throws IOException {
    List<Path> files = new ArrayList<>();
    Files.walkFileTree(
        base,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        depth,
        new SimpleFileVisitor<Path>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            return folder.equals(base) || !(isHidden(folder) || take(folder))
                ? FileVisitResult.CONTINUE
                : FileVisitResult.SKIP_SUBTREE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            take(file);
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException cause) throws IOException {
            if (file.equals(base)) {
              throw cause;
            }
            if (!isHidden(file)) {
              warning.accept(
                  base.relativize(file)
                      + " was passed over, since it cannot be read or leads back to a folder above it.");
            }
            return FileVisitResult.CONTINUE;
          }

          private boolean take(Path path) {
            boolean image =
                !isHidden(path) && (!Files.isDirectory(path) || ImageFiles.isImageFolder(path));
            return image && matcher.matches(base.relativize(path)) && files.add(path);
          }
        });
    return new Listing(base.toString(), base, files);
  }

  private static boolean isHidden(Path path) {
    return String.valueOf(path.getFileName()).startsWith(".");
  }

  static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException absent) {
      return path.toAbsolutePath().normalize();
    }
  }
}
