package org.resolvent.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.command.Fixtures;

class JarsIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"tr", "de"})
  void copiedJarRunsTheMainJobInAnyLocaleWithoutAwtOrAContext(String language) throws IOException {
    Volume scene = Fixtures.scene(new Shape(21, 17, 4), 1);
    Fixtures.save(scene, folder.resolve("my image.tif"));
    Fixtures.save(Fixtures.psf(), folder.resolve("psf.tif"));
    Files.copy(Child.STANDALONE, folder.resolve("copy.jar"));
    List<String> words =
        new ArrayList<>(
            List.of("-Duser.language=" + language, "-verbose:class", "-jar", "copy.jar"));
    words.addAll(
        Fixtures.words(
            "DECONVOLVE",
            "IMAGE=[my image.tif] psf=psf.tif output=out.tif report=r.json "
                + Fixtures.OPTIONS.toUpperCase(Locale.ROOT)));
    String loaded = Child.java(folder, words).expect(0).saying(" org.resolvent.cli.Main ").text();
    assertArrayEquals(Fixtures.deconvolved(scene), Fixtures.voxels(folder.resolve("out.tif")));
    assertTrue(Files.readString(folder.resolve("r.json")).contains("0.02"));
    for (String slow :
        List.of(" ij.IJ ", " java.awt.Toolkit ", " org.scijava.Context ", " javax.swing.")) {
      assertFalse(loaded.contains(slow), slow);
    }
  }

  @Test
  void pluginJarHoldsOnlyResolvent() throws IOException {
    try (ZipFile jar = new ZipFile(Child.PLUGIN.toFile())) {
      List<String> names = jar.stream().map(ZipEntry::getName).toList();
      assertTrue(
          names.containsAll(List.of("plugins.config", "META-INF/json/org.scijava.plugin.Plugin")));
      assertEquals(
          List.of(),
          names.stream()
              .filter(name -> name.endsWith(".class") && !name.startsWith("org/resolvent/"))
              // No class loader of Fiji finds these, so they cannot clash with its JOCL.
              .filter(name -> !name.startsWith("META-INF/jocl/org/jocl/"))
              .toList());
    }
  }

  @Test
  void installReplacesAnOlderJarAndLeavesFijisLibraries() throws IOException {
    Path fiji = folder.resolve("Fiji app");
    List<String> kept =
        List.of(
            "jars/commons-math3-3.6.1.jar",
            "jars/imglib2-7.1.5.jar",
            "jars/scijava-common-2.99.0.jar",
            "plugins/Resolvent_.jar",
            "plugins/Resolvent_Tools.jar");
    for (String name :
        Stream.concat(
                kept.stream(),
                Stream.of("plugins/Resolvent_-0.0.1.jar", "jars/resolvent-0.0.2.jar"))
            .toList()) {
      Files.createDirectories(fiji.resolve(name).getParent());
      Files.writeString(fiji.resolve(name), "old");
    }
    Child.resolvent(folder, "install", fiji.toString()).expect(0);
    try (Stream<Path> files = Files.walk(fiji)) {
      assertEquals(
          kept.stream().map(fiji::resolve).collect(Collectors.toSet()),
          files.filter(Files::isRegularFile).collect(Collectors.toSet()));
    }
    assertEquals(-1, Files.mismatch(Child.PLUGIN, fiji.resolve("plugins/Resolvent_.jar")));
    Child.resolvent(folder, "install", folder.toString()).expect(2).saying("no plugins folder");
  }
}
