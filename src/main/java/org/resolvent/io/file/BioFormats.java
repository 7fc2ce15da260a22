package org.resolvent.io.file;

import java.io.File;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.resolvent.core.BadInputException;

/**
 * Finds Bio-Formats, which is no dependency: its licence differs, and it is not on Maven Central.
 * It is taken from the program that runs Resolvent, as Fiji does; else from the jar that {@code
 * BIOFORMATS_JAR} names; else from the Fiji into which the plugin was installed.
 */
public final class BioFormats {
  /** The variable of the environment that names a jar. */
  public static final String VARIABLE = "BIOFORMATS_JAR";

  /** The way out of a refusal. */
  public static final String ADVICE =
      "use Resolvent in Fiji, install it there with \"resolvent install\", or set "
          + VARIABLE
          + " to a bioformats_package.jar from the Open Microscopy Environment.";

  private static final String PROBE = "loci.formats.ChannelSeparator";
  private static final Map<List<Path>, Optional<ClassLoader>> LOADERS = new ConcurrentHashMap<>();

  private BioFormats() {}

  /** The file in which {@code install} notes the folder of Fiji. */
  public static Path noteOfFiji() {
    return Path.of(System.getProperty("user.home"), ".resolvent", "fiji.txt");
  }

  /** A loader that has it. */
  static Optional<ClassLoader> loader() {
    return Stream.of(
            Thread.currentThread().getContextClassLoader(), BioFormats.class.getClassLoader())
        .filter(loader -> loader != null && has(loader))
        .findFirst()
        .or(BioFormats::named)
        .or(() -> LOADERS.computeIfAbsent(ofFiji(), BioFormats::load));
  }

  private static Optional<ClassLoader> named() {
    String jar = Objects.requireNonNullElse(System.getenv(VARIABLE), "");
    if (jar.isBlank()) {
      return Optional.empty();
    }
    return Optional.of(
        LOADERS
            .computeIfAbsent(List.of(Path.of(jar)), BioFormats::load)
            .orElseThrow(
                () ->
                    new BadInputException(
                        VARIABLE
                            + " names "
                            + jar
                            + ", which is missing or holds no Bio-Formats: give the path of bioformats_package.jar.")));
  }

  /** There it is spread over many jars. */
  private static List<Path> ofFiji() {
    try {
      File fiji = new File(Files.readString(noteOfFiji()).strip());
      return Stream.of("jars/bio-formats", "jars", "plugins")
          .flatMap(
              folder ->
                  Stream.ofNullable(new File(fiji, folder).listFiles())
                      .flatMap(Stream::of)
                      .sorted())
          .filter(file -> file.getName().endsWith(".jar"))
          .map(File::toPath)
          .toList();
    } catch (IOException notInstalled) {
      return List.of();
    }
  }

  /** Apart from the program's own classes, whose libraries may be of other versions. */
  private static Optional<ClassLoader> load(List<Path> jars) {
    try {
      List<URL> urls = new ArrayList<>();
      for (Path jar : jars) {
        urls.add(jar.toUri().toURL());
      }
      ClassLoader loader =
          new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
      if (!has(loader)) {
        return Optional.empty();
      }
      // By default it logs every step to the standard output.
      loader
          .loadClass("loci.common.DebugTools")
          .getMethod("setRootLevel", String.class)
          .invoke(null, "OFF");
      return Optional.of(loader);
    } catch (MalformedURLException | ReflectiveOperationException | LinkageError incomplete) {
      return Optional.empty();
    }
  }

  private static boolean has(ClassLoader loader) {
    try {
      Class.forName(PROBE, false, loader);
      return true;
    } catch (ClassNotFoundException | LinkageError absent) {
      return false;
    }
  }
}
