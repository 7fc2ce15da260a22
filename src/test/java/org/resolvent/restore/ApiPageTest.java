package org.resolvent.restore;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.resolvent.Pages;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.image.Volumes;

/** The examples of docs/java-api.md. */
class ApiPageTest {
  private final Volume truth = Pictures.ridges(Shape.of(64, 48)).affine(400, 10);
  private final Volume blurred = Pictures.blur(truth, Pictures.psf(1.5, 1), false);
  private final RandomAccessibleInterval<FloatType> psf = Volumes.toImage(Pictures.psf(1.5, 1));
  private final RandomAccessibleInterval<FloatType> image =
      Volumes.toImage(Pictures.photons(blurred, 1));

  private void assertSharper(RandomAccessibleInterval<FloatType> result) {
    assertTrue(
        Pictures.relativeError(Volumes.read(result), truth)
            < 0.6 * Pictures.relativeError(blurred, truth));
  }

  @Test
  void oneImage() {
    Restoration restoration = Resolvent.deconvolve(image, psf);
    RandomAccessibleInterval<FloatType> sharp = restoration.image();
    assertSharper(sharp);
  }

  @Test
  void settings() {
    RandomAccessibleInterval<FloatType> noisy = Volumes.toImage(Pictures.photons(truth, 2));
    Settings settings =
        Settings.automatic()
            .withLevels(Levels.poisson(1, 0).withBackground(Limit.of(10)))
            .withRegularizer(Regularizer.ROUGHNESS)
            .withStrength(2);
    Observation first = Observation.of(image).withPsf(psf);
    Restoration fused = Resolvent.fuse(List.of(first, Observation.of(noisy)), settings);
    assertSharper(fused.image());
  }

  @Test
  void aSeries() {
    Monitor monitor = Monitor.NONE;
    Observation first = Observation.of(image).withPsf(psf);
    List<RandomAccessibleInterval<FloatType>> frames =
        List.of(image, Volumes.toImage(Pictures.photons(blurred, 3)));
    List<Restoration> results = new ArrayList<>();
    Restorer restorer = new Restorer(monitor);
    Settings chosen = restorer.resolve(List.of(first), Settings.automatic()).settings();
    for (RandomAccessibleInterval<FloatType> frame : frames) {
      results.add(restorer.restore(List.of(Observation.of(frame).withPsf(psf)), chosen));
    }
    assertEquals(chosen.weight(), results.get(1).resolved().weight());
    assertSharper(results.get(1).image());
  }

  @Test
  void aMovie() {
    List<Observation> movie =
        List.of(Observation.of(image).withPsf(psf), Pictures.observe(Pictures.photons(blurred, 3)));
    Settings tied = Settings.automatic().withTemporal(Limit.AUTO);
    Restoration frame =
        new Restorer(Monitor.NONE).restore(List.of(Observation.frameOf(movie, 0)), tied);
    assertTrue(frame.resolved().temporal().value().isPresent());
    assertSharper(frame.image());
  }

  @Test
  void thePageShowsThisCode() throws IOException {
    Pages.assertShowsCodeOf("docs/java-api.md", 4, ApiPageTest.class);
  }
}
