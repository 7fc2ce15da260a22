package org.resolvent.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.GraphicsEnvironment;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.resolvent.array.Shape;
import org.resolvent.command.Fixtures;
import org.resolvent.io.Images;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;
import org.resolvent.io.StatedChannel;
import org.resolvent.io.StatedOptics;
import org.resolvent.job.Scenes;

/** Runs the {@link FirstMinutesSession} once, in a plain ImageJ with the plugin installed. */
class FirstMinutesIT {
  @TempDir static Path folder;
  private static Child session;

  @BeforeAll
  static void takeAllSteps() throws IOException {
    assumeTrue(
        Boolean.getBoolean("display.required") || !GraphicsEnvironment.isHeadless(),
        "There is no display.");
    DialogsIT.writeInputs(folder);
    Files.copy(Path.of("sample-images/cell.tif"), folder.resolve("cell.tif"));
    StatedOptics optics =
        new StatedOptics(
            1.3,
            1.515,
            "Oil",
            60,
            List.of(
                new StatedChannel("DAPI", "WideField", 461, 405, Double.NaN, Double.NaN),
                new StatedChannel("GFP", "WideField", 510, 488, Double.NaN, Double.NaN)),
            "");
    Images.save(
        Scenes.spots(
            "",
            new Layout(new Shape(32, 32, 4), 2, 1),
            Metadata.of(Fixtures.SCALE).withOptics(optics),
            1),
        folder.resolve("dyes.ome.tif"));
    Child.resolvent(folder, "install", folder.toString()).expect(0);
    session = run(folder, Installer.location(ij.IJ.class));
  }

  private static Child run(Path home, Path jar, String... words) {
    String classPath = jar + File.pathSeparator + Installer.location(FirstMinutesSession.class);
    return Child.java(
        home,
        Stream.concat(
                Stream.of(
                    "-Dplugins.dir=" + home,
                    "-Dpatience=" + Long.getLong("patience", 40_000),
                    "-cp",
                    classPath,
                    FirstMinutesSession.class.getName()),
                Stream.of(words))
            .toList());
  }

  @ParameterizedTest
  @EnumSource
  void holds(FirstMinutesSession.Scenario scenario) {
    session.saying("Passed " + scenario);
  }

  @Test
  void theShellsOwnImageJHasTheMenu(@TempDir Path bare) {
    // ImageJ would take the menu from a plugin installed in the working folder.
    run(bare, Child.STANDALONE, "gui", folder.resolve("cell.tif").toString()).saying("Passed GUI");
  }
}
