package org.resolvent.experiment;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;
import org.resolvent.restore.Monitor;

class SectionFiveTest {
  @Test
  void degradesAsThePaperSays() {
    SectionFive experiment = SectionFive.of(Farmland.picture(), 1);
    Volume original = experiment.original();
    assertEquals(Shape.of(256, 256), original.shape());
    assertTrue(original.min() >= 0 && original.max() <= 255);
    Volume averaged =
        Volume.of(
            original.shape(),
            (x, y, z) ->
                IntStream.range(0, 49)
                        .mapToDouble(
                            k -> original.get((x + k % 7 - 3) & 255, (y + k / 7 - 3) & 255, 0))
                        .sum()
                    / 49);
    assertEquals(24, Field.of(experiment.noisy()).distance(Field.of(original)) / 256, 0.25);
    assertEquals(5, Field.of(experiment.blurred()).distance(Field.of(averaged)) / 256, 0.05);
    assertEquals(20, experiment.snr(original.copy().affine(1.1, 0)), 1e-4);
  }

  @Test
  void findsTheBestKappaAndBeatsBothViews() {
    SectionFive experiment =
        SectionFive.of(Farmland.picture().crop(new Window(100, 100, 0, Shape.of(48, 40))), 1);
    double kappa = experiment.bestKappa(Monitor.NONE);
    DoubleUnaryOperator snr =
        given -> experiment.snr(experiment.compare(given, 2, 400, Monitor.NONE).reference());
    double best = snr.applyAsDouble(kappa);
    assertTrue(best > snr.applyAsDouble(1.3 * kappa) && best > snr.applyAsDouble(kappa / 1.3));
    assertTrue(
        best
            > 2
                + Math.max(
                    experiment.snr(experiment.noisy()), experiment.snr(experiment.blurred())));
  }

  @Test
  void fitsOtherPicturesAndSaysSo() {
    List<String> notes = new ArrayList<>();
    Volume plain = Volume.of(Shape.of(20, 10), (x, y, z) -> 3 * x + y);
    assertArrayEquals(plain.toArray(), SectionFive.fit(plain, notes::add).toArray());
    assertEquals(List.of(), notes);
    Volume fitted =
        SectionFive.fit(
            Volume.of(new Shape(300, 10, 3), (x, y, z) -> 1000 + 4 * x * z), notes::add);
    assertArrayEquals(
        Volume.of(Shape.of(256, 10), (x, y, z) -> x).toArray(), fitted.toArray(), 1e-4f);
    assertEquals(2, notes.size());
    assertThrows(
        BadInputException.class, () -> SectionFive.fit(new Volume(plain.shape()), notes::add));
  }
}
