package org.resolvent.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scijava.Context;
import org.scijava.command.Command;
import org.scijava.command.CommandService;
import org.scijava.plugin.Parameter;

/**
 * What Java 8 would do: every class of Resolvent that it could not load is given a version that no
 * Java can.
 */
class OldJavaIT {
  private static final int JAVA_8 = 52;
  private static final int MAJOR_VERSION_AT = 7;

  @TempDir Path folder;

  /** Somebody else's command, and a process that runs it in a full context. */
  public static final class Other implements Command {
    @Parameter private double number;

    @Override
    public void run() {
      System.out.println("Other ran with " + number);
    }

    public static void main(String[] args) throws Exception {
      try (Context context = new Context()) {
        context.service(CommandService.class).run(Other.class, true, "number", "3").get();
        System.out.println(
            "Service: "
                + context.getServiceIndex().getAll().stream()
                    .anyMatch(
                        service -> service.getClass().getSimpleName().equals("ResolventService")));
      }
      ij.IJ.runPlugIn("org.resolvent.gate.MenuEntry", "denoise");
      System.exit(0);
    }
  }

  private Path tooNew() throws IOException {
    Path copy = Files.copy(Child.STANDALONE, folder.resolve("new.jar"));
    try (FileSystem jar = FileSystems.newFileSystem(copy);
        Stream<Path> files = Files.walk(jar.getPath("org/resolvent"))) {
      for (Path file :
          files
              .filter(Files::isRegularFile)
              .filter(path -> path.toString().endsWith(".class"))
              .toList()) {
        byte[] bytes = Files.readAllBytes(file);
        bytes[MAJOR_VERSION_AT] = bytes[MAJOR_VERSION_AT] > JAVA_8 ? Byte.MAX_VALUE : JAVA_8;
        Files.write(file, bytes);
      }
    }
    return copy;
  }

  private Child other(Path jar) {
    return Child.java(
            folder,
            List.of(
                "-Djava.awt.headless=true",
                "-cp",
                jar + File.pathSeparator + Installer.location(Other.class),
                Other.class.getName()))
        .expect(0)
        .saying("Other ran with 3");
  }

  @Test
  void theMenuSaysWhatIsNeededAndOtherCommandsAreUndisturbed() throws IOException {
    String text = other(tooNew()).saying("needs Java 17").saying("https://").text();
    assertFalse(text.contains("ERROR") || text.contains("UnsupportedClassVersionError"), text);
  }

  @Test
  void theJarSaysSoToo() throws IOException {
    Child.java(folder, List.of("-jar", tooNew().toString(), "--version"))
        .expect(1)
        .saying("needs Java 17");
  }

  @Test
  void aJavaThatSuitsHasTheService() {
    assertFalse(other(Child.STANDALONE).saying("Service: true").text().contains("needs Java"));
  }
}
