package org.resolvent.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.cli.Main;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Images;
import org.resolvent.io.Layout;
import org.resolvent.io.MemoryImage;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;
import org.resolvent.job.plan.Piece;
import org.resolvent.job.report.SpotWidths;
import org.resolvent.job.report.VolumeReport;
import org.resolvent.job.request.Request;
import org.resolvent.restore.Settings;
import org.resolvent.restore.Verdict;

/** What is said about a result agrees with repeated acquisitions and with the truth. */
class EvidenceTest {
  private static final Shape FIELD = Shape.of(96, 96);
  private static final double SIGMA = 1.5;

  @TempDir Path folder;

  /** Spots on a slope, seen through the PSF. */
  private static ImageSource acquisition(String name, long seed) {
    Random random = new Random(seed);
    return Images.of(
        name,
        Layout.of(FIELD),
        Metadata.of(Scale.of(0.1, 0.1, 1, "um")),
        (x, y, z, c, t) -> {
          double mean =
              20
                  + Math.max(0, 2 * (y - 48))
                  + 400
                      * Math.exp(
                          -(Math.pow(x % 24 - 12, 2) + Math.pow(y % 24 - 12, 2))
                              / (2 * SIGMA * SIGMA));
          return mean + Math.sqrt(mean) * random.nextGaussian();
        });
  }

  private static Request request(long seed) {
    return Scenes.deconvolve(acquisition("a", seed), Scenes.psf(Shape.of(13, 13), SIGMA))
        .withSettings(Settings.automatic());
  }

  @ParameterizedTest
  @ValueSource(ints = {96, 48})
  void theUncertaintyIsTheScatterOfRepeats(int tile) {
    MemoryImage map = new MemoryImage("", Layout.of(FIELD), Metadata.NONE);
    Listener listener =
        new Listener() {
          @Override
          public boolean wantsUncertainty() {
            return true;
          }

          @Override
          public void uncertain(Piece piece, RandomAccessibleInterval<FloatType> deviations) {
            piece.paste(deviations, map);
          }
        };
    Volume first =
        Images.volume(
            Job.run(request(1).withTile(Shape.of(tile, tile)), listener).image().orElseThrow(),
            0,
            0);
    double observed =
        Field.of(first).distance(Field.of(Scenes.first(request(2).withTile(Shape.of(tile, tile)))))
            / Math.sqrt(2);
    assertEquals(1.05, observed / Field.of(Images.volume(map, 0, 0)).norm(), 0.35);
  }

  @Test
  void spotsHaveTheirTrueWidthBeforeAndLessAfter() {
    VolumeReport volume = Job.run(request(1), Listener.NONE).report().volumes().get(0);
    SpotWidths widths = volume.sharpness().orElseThrow();
    assertEquals(235.5 * SIGMA, widths.before().across(), 20);
    assertTrue(widths.after().across() < 0.6 * widths.before().across());
    assertEquals(Verdict.SOUND, volume.outcome().verdict());
    Request tooWide =
        Scenes.deconvolve(acquisition("a", 1), Scenes.psf(Shape.of(25, 25), 2 * SIGMA));
    assertNotEquals(
        Verdict.SOUND, Scenes.outcome(tooWide.withSettings(Settings.automatic())).verdict());
  }

  @Test
  void inPagesNamesStayTextAndNothingIsFetched() throws IOException {
    Path input = Files.createDirectory(folder.resolve("in"));
    Path image = Images.save(acquisition("", 1), input.resolve("<b>&.tif"));
    Path page = folder.resolve("page.html");
    for (List<String> words :
        List.of(
            List.of(
                "denoise",
                "--image=" + image,
                "--output=" + folder.resolve("a.tif"),
                "--summary=" + page),
            List.of(
                "batch",
                "--command=denoise",
                "--input=" + input,
                "--output=" + folder.resolve("out"),
                "--summary=" + page))) {
      PrintStream log = new PrintStream(new ByteArrayOutputStream(), true, StandardCharsets.UTF_8);
      assertEquals(0, Main.run(words, log, log));
      String html = Files.readString(page);
      assertTrue(
          html.contains("&lt;b&gt;&amp;.tif")
              && html.contains(">sound<")
              && html.contains("src=\"data:"),
          words.get(0));
      assertFalse(html.contains("<b>&") || html.matches("(?s).*src=\"(?!data:).*"));
      Files.delete(page);
    }
    assertTrue(Files.readString(folder.resolve("out/summary.csv")).endsWith(",sound\n"));
  }
}
