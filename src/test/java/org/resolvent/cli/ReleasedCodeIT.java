package org.resolvent.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.command.Fixtures;

/** A macro and a compiled program of each release's time give the images that they gave then. */
class ReleasedCodeIT {
  private static final Shape SHAPE = new Shape(24, 20, 4);

  @TempDir Path folder;

  @BeforeEach
  void saveInputs() {
    Fixtures.save(Fixtures.scene(SHAPE, 1), folder.resolve("cells.tif"));
    Fixtures.save(Fixtures.psf(), folder.resolve("psf.tif"));
  }

  private static Path source(Release release, String name) {
    return Path.of("src/test/released", release.name().toLowerCase(Locale.ROOT), name)
        .toAbsolutePath();
  }

  @ParameterizedTest
  @EnumSource
  void itsMacroRuns(Release release) throws IOException {
    String macro = source(release, "macro.ijm").toString();
    assertSameResults(
        release,
        jar -> Child.java(folder, Child.jar(jar, "macro", macro, folder + "/")).expect(0),
        "deconvolved.tif",
        "fused.tif");
  }

  @ParameterizedTest
  @EnumSource
  void itsProgramRunsWithoutBeingCompiledAgain(Release release) throws IOException {
    String[] javac = {
      "-proc:none",
      "-cp",
      release.standalone().toString(),
      "-d",
      folder.toString(),
      source(release, "Program.java").toString()
    };
    assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, javac));
    assertSameResults(
        release,
        jar ->
            Child.java(
                    folder,
                    List.of(
                        "-Djava.awt.headless=true",
                        "-cp",
                        jar + File.pathSeparator + folder,
                        "Program"))
                .expect(0),
        "api.tif",
        "command.tif");
  }

  private void assertSameResults(Release release, Consumer<Path> runWithJar, String... files)
      throws IOException {
    runWithJar.accept(release.standalone());
    for (String file : files) {
      Files.move(folder.resolve(file), folder.resolve("old-" + file));
    }
    runWithJar.accept(Child.STANDALONE);
    for (String file : files) {
      Field old = voxels("old-" + file);
      assertEquals(0, voxels(file).distance(old) / old.norm(), 1e-4, file);
    }
  }

  private Field voxels(String file) {
    return Field.of(Volume.of(SHAPE, Fixtures.voxels(folder.resolve(file))));
  }
}
