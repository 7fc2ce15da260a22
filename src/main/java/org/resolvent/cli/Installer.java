package org.resolvent.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.imglib2.Interval;
import org.resolvent.core.BadInputException;
import org.resolvent.io.file.BioFormats;

/** Copies the plugin jar into a Fiji or an ImageJ, with those of its libraries that are missing. */
final class Installer {
  private static final String PLUGIN = "Resolvent_.jar";
  private static final Pattern OLDER =
      Pattern.compile("(?i)resolvent_?(-\\d.*|-standalone)?\\.jar");

  private record Library(String name, Class<?> member) {}

  private Installer() {}

  static void install(List<String> words, PrintStream out) {
    if (words.size() != 1) {
      throw new BadInputException("install needs the folder of Fiji or ImageJ, and nothing else.");
    }
    Path folder = Path.of(words.get(0));
    Path plugins = folder.resolve("plugins");
    if (!Files.isDirectory(plugins)) {
      throw new BadInputException(
          folder + " has no plugins folder: give the folder of Fiji or ImageJ itself.");
    }
    Path self = location(Installer.class);
    Path plugin = self.resolveSibling(PLUGIN);
    if (!Files.isRegularFile(plugin)) {
      throw new BadInputException(PLUGIN + " is missing: put it beside " + self + ".");
    }
    try {
      List<Path> present = new ArrayList<>(jarsIn(plugins));
      present.addAll(jarsIn(folder.resolve("jars")));
      copy(plugin, plugins.resolve(PLUGIN), out);
      for (Path jar : present) {
        if (OLDER.matcher(name(jar)).matches() && !jar.equals(plugins.resolve(PLUGIN))) {
          Files.delete(jar);
          out.println("Removed " + jar);
        }
      }
      addLibraries(self, present, plugins.resolve("jars"), out);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write to " + plugins + ": " + e.getMessage() + ".", e);
    }
    note(folder, out);
    out.println("Restart ImageJ, and look under Plugins > Resolvent.");
  }

  /** So that the shell finds that Fiji's Bio-Formats. The plugin works without the note. */
  private static void note(Path fiji, PrintStream out) {
    Path note = BioFormats.noteOfFiji();
    try {
      Files.createDirectories(note.getParent());
      Files.writeString(note, fiji.toAbsolutePath().normalize() + "\n");
    } catch (IOException e) {
      out.println(
          "Cannot write "
              + note
              + ", so the shell needs "
              + BioFormats.VARIABLE
              + " to read vendors' files.");
    }
  }

  private static void addLibraries(Path self, List<Path> present, Path target, PrintStream out)
      throws IOException {
    List<Library> libraries =
        List.of(
            new Library("scijava-common", org.scijava.Cancelable.class),
            new Library("imglib2", Interval.class),
            new Library("commons-math3", org.apache.commons.math3.Field.class));
    for (Library library : libraries) {
      if (present.stream()
          .noneMatch(jar -> name(jar).matches(library.name() + "(-\\d.*)?\\.jar"))) {
        Path source = location(library.member());
        Path destination = target.resolve(library.name() + ".jar");
        if (source.equals(self)) {
          extract(source, library.member().getPackageName(), destination, out);
        } else {
          copy(source, destination, out);
        }
      }
    }
  }

  /** Takes one library out of the stand-alone jar. */
  private static void extract(Path jar, String packageName, Path destination, PrintStream out)
      throws IOException {
    Path library = Files.createTempFile("resolvent", ".jar");
    try {
      try (java.util.zip.ZipFile source = new java.util.zip.ZipFile(jar.toFile());
          var zip = new java.util.zip.ZipOutputStream(Files.newOutputStream(library))) {
        for (java.util.zip.ZipEntry entry : Collections.list(source.entries())) {
          if (entry.getName().contains(packageName.replace('.', '/') + "/")) {
            zip.putNextEntry(new java.util.zip.ZipEntry(entry.getName()));
            source.getInputStream(entry).transferTo(zip);
          }
        }
      }
      copy(library, destination, out);
    } finally {
      Files.delete(library);
    }
  }

  /** The file appears whole, so an ImageJ that is running keeps the jar that it has open. */
  private static void copy(Path source, Path destination, PrintStream out) throws IOException {
    Files.createDirectories(destination.getParent());
    Path partial = destination.resolveSibling(name(destination) + ".part");
    try {
      Files.write(partial, Files.readAllBytes(source));
      Files.move(partial, destination, StandardCopyOption.REPLACE_EXISTING);
    } finally {
      Files.deleteIfExists(partial);
    }
    out.println("Installed " + destination);
  }

  private static List<Path> jarsIn(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.walk(folder, 2, java.nio.file.FileVisitOption.FOLLOW_LINKS)) {
      return files.filter(file -> name(file).endsWith(".jar")).toList();
    }
  }

  private static String name(Path file) {
    return file.getFileName().toString();
  }

  static Path location(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
