package org.resolvent.imagej2;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.imagej.Dataset;
import net.imagej.DatasetService;
import net.imagej.ImgPlus;
import net.imagej.axis.Axes;
import net.imagej.axis.AxisType;
import net.imagej.axis.DefaultLinearAxis;
import net.imglib2.Cursor;
import net.imglib2.display.ColorTable8;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.integer.ShortType;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.command.DenoiseCommand;
import org.resolvent.core.BadInputException;
import org.resolvent.image.Volumes;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Limit;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Resolvent;
import org.resolvent.restore.Settings;
import org.scijava.Context;
import org.scijava.command.CommandService;

class DatasetTest {
  private static final Context CONTEXT =
      new Context(
          ResolventDatasetService.class,
          CommandService.class,
          org.scijava.thread.ThreadService.class);
  private static final String LETTERS = "XYCZT";
  private static final long[] SIZE = {11, 9, 2, 4, 3};
  private static final Map<String, ?> OPTIONS =
      Map.of(
          "noise",
          "gaussian",
          "sigma",
          20,
          "background",
          "none",
          "regularizer",
          "tv",
          "weight",
          0.02,
          "aspect",
          0.5,
          "iterations",
          8);

  private final ResolventDatasetService service = CONTEXT.service(ResolventDatasetService.class);

  @AfterAll
  static void dispose() {
    CONTEXT.dispose();
  }

  /** The same signed values and calibration, whatever the order of the axes. */
  private static Dataset dataset(String order) {
    int[] roles = order.chars().map(LETTERS::indexOf).toArray();
    ImgPlus<ShortType> image =
        new ImgPlus<>(
            ArrayImgs.shorts(Arrays.stream(roles).mapToLong(r -> SIZE[r]).toArray()), "cells");
    double[] steps = {0.1, 0.1, 1, 300, 2};
    String[] units = {"um", "um", null, "nm", "min"};
    for (int d = 0; d < roles.length; d++) {
      image.setAxis(
          new DefaultLinearAxis(DatasetSource.AXES.get(roles[d]), units[roles[d]], steps[roles[d]]),
          d);
    }
    Cursor<ShortType> cursor = image.localizingCursor();
    while (cursor.hasNext()) {
      cursor.fwd();
      long[] at = new long[5];
      IntStream.range(0, roles.length).forEach(d -> at[roles[d]] = cursor.getLongPosition(d));
      cursor.get().set(value(at));
    }
    return CONTEXT.service(DatasetService.class).create(image);
  }

  private static short value(long... at) {
    return (short) new SplittableRandom(Arrays.hashCode(at)).nextInt(-100, 200);
  }

  @ParameterizedTest
  @ValueSource(strings = {"XYCZT", "XYZCT", "CXYTZ", "TZCYX"})
  void eachVolumeEqualsTheJavaApiInAnyOrderOfAxes(String order) {
    Dataset result = service.restore("denoise", dataset(order), OPTIONS);
    Volume volume = Volume.of(new Shape(11, 9, 4), (x, y, z) -> value(x, y, 1, z, 2));
    Settings settings =
        Settings.automatic()
            .withLevels(Levels.gaussian(20).withBackground(Limit.NONE))
            .withRegularizer(Regularizer.TV)
            .withWeight(0.02)
            .withAspect(0.5)
            .withIterations(8);
    Volume expected = Volumes.read(Resolvent.denoise(Volumes.toImage(volume), settings).image());
    Volume actual =
        Volume.of(
            volume.shape(),
            (x, y, z) ->
                result
                    .getAt(
                        order
                            .chars()
                            .map(letter -> new int[] {x, y, 1, z, 2}[LETTERS.indexOf(letter)])
                            .toArray())
                    .getRealFloat());
    assertArrayEquals(expected.toArray(), actual.toArray());
    assertTrue(result.getImgPlus().getType() instanceof FloatType);
    assertEquals(order.indexOf('Z'), result.dimensionIndex(Axes.Z));
    assertEquals(300, result.averageScale(order.indexOf('Z')), 1e-9);
    assertEquals("nm", result.axis(order.indexOf('Z')).unit());
    assertTrue(
        result.getProperties().get(ResolventDatasetService.REPORT).toString().contains("resolved"));
  }

  @Test
  void commandServiceReadsAxesUnitsAndColours() throws Exception {
    Dataset dataset = dataset("XYZC");
    byte[] ramp = new byte[256];
    IntStream.range(0, 256).forEach(i -> ramp[i] = (byte) i);
    dataset.initializeColorTables(8);
    dataset.setColorTable(new ColorTable8(new byte[256], new byte[256], ramp), 0);
    dataset.setColorTable(new ColorTable8(ramp, ramp, new byte[256]), 4);
    for (Object image : List.of(dataset, dataset.getImgPlus())) {
      Map<String, Object> inputs = new HashMap<>(OPTIONS);
      inputs.put("image", image);
      ImagePlus result =
          (ImagePlus)
              CONTEXT
                  .service(CommandService.class)
                  .run(DenoiseCommand.class, true, inputs)
                  .get()
                  .getOutput("result");
      assertArrayEquals(new int[] {11, 9, 2, 4, 1}, result.getDimensions());
      assertEquals(0.3, result.getCalibration().pixelDepth, 1e-9);
      assertEquals(0xff0000ff, result.getLuts()[0].getRGB(255));
      assertEquals(0xffffff00, result.getLuts()[1].getRGB(255));
    }
  }

  @Test
  void refusesAnAxisThatItCannotPlace() {
    Dataset dataset = dataset("XYZC");
    AxisType angle = Axes.get("Angle");
    dataset.setAxis(new DefaultLinearAxis(angle), 3);
    String message =
        assertThrows(BadInputException.class, () -> service.restore("denoise", dataset, OPTIONS))
            .getMessage();
    assertTrue(message.contains("Angle"), message);
  }
}
