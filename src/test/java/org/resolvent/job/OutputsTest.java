package org.resolvent.job;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resolvent.io.Images.assertRefused;
import static org.resolvent.job.Scenes.deconvolve;
import static org.resolvent.job.Scenes.psf;
import static org.resolvent.job.Scenes.restore;
import static org.resolvent.job.Scenes.spots;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Shape;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Images;
import org.resolvent.io.Json;
import org.resolvent.io.Layout;
import org.resolvent.io.MemoryImage;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.job.request.Input;
import org.resolvent.job.request.Keys;
import org.resolvent.job.request.Kind;
import org.resolvent.job.request.Request;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Settings;

/** The result, the report and the trace. */
class OutputsTest {
  private static final MemoryImage PSF = psf(Shape.of(11, 11), 1.5);
  private static final MemoryImage SERIES =
      spots("=1+1 a\"b\\é", new Layout(Shape.of(48, 40), 2, 2), Metadata.NONE, 1);

  @TempDir Path folder;

  private Request toFiles(Request request, String name) {
    return request
        .withOutput(folder.resolve(name + ".tif"))
        .withReport(folder.resolve(name + ".json"))
        .withTrace(folder.resolve(name + ".csv"));
  }

  private JsonNode json(String name) throws IOException {
    return new ObjectMapper().readTree(folder.resolve(name + ".json").toFile());
  }

  @Test
  void theFilesHoldTheResultAndItsRecord() throws IOException {
    Job.run(toFiles(deconvolve(SERIES, PSF), "a"), Listener.NONE);
    assertEquals(List.of("a.csv", "a.json", "a.tif"), Images.names(folder));
    Images.assertSameVoxels(restore(deconvolve(SERIES, PSF)), folder.resolve("a.tif"));
    assertEquals(
        Files.readString(folder.resolve("a.json")), ImageFiles.info(folder.resolve("a.tif")));
    JsonNode report = json("a");
    assertEquals(1, report.get("format").intValue());
    assertEquals(SERIES.name(), report.at("/images/0").textValue());
    assertEquals(4, report.get("volumes").size());
    JsonNode volume = report.at("/volumes/1");
    assertEquals(
        List.of(2, 1), List.of(volume.get("channel").intValue(), volume.get("frame").intValue()));
    assertEquals(1, volume.at("/checks/light").doubleValue(), 0.1);
    assertTrue(
        volume.at("/checks/residual").doubleValue() > 0 && volume.get("checks").has("grain"));
    assertEquals("condat-vu", volume.at("/resolved/algorithm").textValue());
    assertEquals(0.02, volume.at("/resolved/weight").doubleValue());
    assertTrue(
        volume.get("converged").isBoolean()
            && volume.get("gap_basis").isTextual()
            && volume.get("warnings").isArray());

    List<String> trace = Files.readAllLines(folder.resolve("a.csv"));
    assertEquals("channel,frame,tile,iteration,seconds,objective,change", trace.get(0));
    List<String> rows = trace.stream().filter(row -> row.startsWith("2,1,1,")).toList();
    assertEquals(volume.get("iterations").intValue(), rows.size());
    assertEquals(
        1,
        Double.parseDouble(rows.get(rows.size() - 1).split(",")[5])
            / volume.get("objective").doubleValue(),
        1e-4);
  }

  @Test
  void whatIsNotFiniteIsNull() throws IOException {
    JsonNode json =
        new ObjectMapper()
            .readTree(
                new Json()
                    .with("gap", Double.POSITIVE_INFINITY)
                    .with("list", List.of(Double.NaN, 1e-300))
                    .toString());
    assertTrue(json.get("gap").isNull() && json.at("/list/0").isNull());
    assertEquals(1e-300, json.at("/list/1").doubleValue());
  }

  @Test
  void theResolvedValuesReplayToTheSameVoxels() throws IOException {
    Request fuse =
        new Request(
            Kind.FUSE,
            List.of(
                Input.of(spots(Shape.of(64, 56), 1)).withPsf(PSF),
                Input.of(spots(Shape.of(64, 56), 1))));
    Job.run(toFiles(fuse, "a"), Listener.NONE);
    List<String> words = new ArrayList<>();
    json("a")
        .at("/volumes/0/resolved")
        .properties()
        .forEach(entry -> words.add(entry.getKey() + "=" + entry.getValue().asText()));
    assertTrue(words.stream().anyMatch(word -> word.startsWith("background2=")), words::toString);
    Images.assertSameVoxels(
        restore(fuse.withSettings(Keys.parse(String.join(" ", words)))), folder.resolve("a.tif"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
  void theLocaleChangesNothing(String language) throws IOException {
    Settings settings = Scenes.GIVEN.withRegularizer(Regularizer.TIKHONOV);
    Request request =
        deconvolve(
                spots(
                    "x",
                    Layout.of(Shape.of(30, 20)),
                    Metadata.of(Scale.of(0.1, 0.1, 0.5, "MICRON")),
                    1),
                PSF)
            .withSettings(settings);
    Job.run(toFiles(request, "a"), Listener.NONE);
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(language));
    try {
      Job.run(
          toFiles(request.withSettings(Keys.parse(Keys.text(settings, 1))), "b b"), Listener.NONE);
    } finally {
      Locale.setDefault(usual);
    }
    assertEquals(json("a").at("/volumes/0/resolved"), json("b b").at("/volumes/0/resolved"));
    assertEquals(json("a").at("/volumes/0/warnings"), json("b b").at("/volumes/0/warnings"));
    try (ImageSource a = ImageFiles.open(folder.resolve("a.tif"));
        ImageSource b = ImageFiles.open(folder.resolve("b b.tif"))) {
      Images.assertSameVoxels(a, b);
      assertEquals(a.metadata().withInfo(""), b.metadata().withInfo(""));
    }
    assertEquals(7, Files.readAllLines(folder.resolve("b b.csv")).get(1).split(",", -1).length);
  }

  @Test
  void noOutputReplacesAnInputOrAnotherOutput() throws IOException {
    Path input = Images.save(SERIES, folder.resolve("in.tif"));
    Path link = Files.createSymbolicLink(folder.resolve("link.tif"), input);
    byte[] before = Files.readAllBytes(input);
    try (ImageSource image = ImageFiles.open(input)) {
      Request request = deconvolve(image, PSF);
      assertRefused(() -> restore(request.withOutput(link)), "link.tif", "input");
      assertRefused(() -> restore(request.withTrace(folder.resolve("./in.tif"))), "trace", "input");
      assertRefused(
          () ->
              restore(
                  request
                      .withOutput(folder.resolve("a.tif"))
                      .withReport(folder.resolve("./a.tif"))),
          "report",
          "also the output");
      assertRefused(
          () ->
              restore(
                  request
                      .withOutput(folder.resolve("a.tif"))
                      .withReport(folder.resolve("absent/a.json"))),
          "absent");
      assertRefused(() -> restore(request.withOutput(folder)), "folder");
      assertRefused(() -> restore(request.withOutput(folder.resolve("a.png"))), ".tif");
    }
    assertArrayEquals(before, Files.readAllBytes(input));
    assertEquals(List.of("in.tif", "link.tif"), Images.names(folder));
  }

  @Test
  void cancellingMidwayLeavesNothing() {
    List<Double> fractions = new ArrayList<>();
    Listener listener =
        new Listener() {
          @Override
          public void progress(double fraction, String activity) {
            fractions.add(fraction);
          }

          @Override
          public boolean cancelled() {
            return !fractions.isEmpty() && fractions.get(fractions.size() - 1) > 0.6;
          }
        };
    assertThrows(
        CancellationException.class,
        () -> Job.run(toFiles(deconvolve(SERIES, PSF), "a"), listener));
    assertEquals(List.of(), Images.names(folder));
    assertEquals(fractions.stream().sorted().toList(), fractions);
    assertTrue(fractions.get(fractions.size() - 1) < 0.8);
  }
}
