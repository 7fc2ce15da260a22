package org.resolvent.command;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.gui.OvalRoi;
import ij.gui.Roi;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.core.Words;
import org.resolvent.imagej.Rois;
import org.resolvent.io.EarlierRun;
import org.resolvent.io.ImageSource;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.photometry.Photometer;
import org.resolvent.photometry.Regions;
import org.resolvent.psf.Modality;

/** The light is the true one, and its error bar that of repeated acquisitions. */
class MeasureTest {
  @TempDir Path folder;

  private static double[] column(Path table, int index) throws IOException {
    return Files.readAllLines(table).stream()
        .skip(1)
        .mapToDouble(row -> Double.parseDouble(row.split(",")[index]))
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"1, confocal, 4000", "10, confocal, 4000", "10, widefield, 20000"})
  void errorBarsHold(int depth, String modality, double light) throws IOException {
    Shape shape = new Shape(64, 64, depth);
    Lab lab = new Lab(folder);
    List<double[]> places = Lab.places(shape, 19, 1);
    Volume mean =
        Lab.blurred(
            Lab.spots(shape, places, light),
            Lab.CONFOCAL.withModality(Words.constant(Modality.class, modality)));
    Fixtures.save(
        Volume.of(
            Shape.of(64, 64),
            (x, y, z) ->
                1
                    + IntStream.range(0, places.size())
                        .filter(n -> Math.hypot(x - places.get(n)[0], y - places.get(n)[1]) < 4.5)
                        .findAny()
                        .orElse(-1)),
        folder.resolve("labels.tif"));
    List<double[]> takes = new ArrayList<>();
    for (int take = 0; take < 5; take++) {
      lab.record("image.tif", take, mean.copy().affine(1, 30));
      lab.run(
          "deconvolve",
          "image=$/image.tif output=$/result.tif" + Lab.OPTICS + "modality=" + modality);
      lab.run("measure", "image=$/result.tif regions=$/labels.tif table=$/light.csv");
      takes.add(column(folder.resolve("light.csv"), 3));
    }
    double observed =
        Math.sqrt(
            IntStream.range(0, places.size())
                .mapToDouble(
                    n -> StatUtils.variance(takes.stream().mapToDouble(take -> take[n]).toArray()))
                .average()
                .orElseThrow());
    assertEquals(1, StatUtils.mean(takes.get(0)) / light, 0.1);
    assertEquals(0.95, observed / StatUtils.mean(column(folder.resolve("light.csv"), 4)), 0.5);
  }

  @Test
  void areasAndLabelsAgreeAtAnyScaleOfStorage() throws IOException {
    Lab lab = new Lab(folder);
    Shape shape = Shape.of(48, 48);
    lab.record(
        "image.tif",
        1,
        Lab.blurred(Lab.spots(shape, List.of(new double[] {20, 24, 0}), 5000), Lab.CONFOCAL));
    Roi oval = new OvalRoi(14, 18, 13, 13);
    Fixtures.save(
        Volume.of(shape, (x, y, z) -> oval.contains(x, y) ? 7 : 0), folder.resolve("labels.tif"));
    lab.run("denoise", "image=$/image.tif output=$/float.tif");
    lab.run("denoise", "image=$/image.tif output=$/short.tif bit_depth=16 output_scale=20");
    lab.run("measure", "image=$/short.tif regions=$/labels.tif table=$/light.csv");
    try (ImageSource result = ImageFiles.open(folder.resolve("float.tif"))) {
      Regions areas = new Rois(List.of(oval, new Roi(0, 0, 48, 48)), result.layout());
      Photometer.Light light =
          new Photometer(result, EarlierRun.of(result).orElseThrow(), 0, 0)
              .measure(areas, areas.in(0).get(0));
      assertEquals(7, column(folder.resolve("light.csv"), 0)[0]);
      assertEquals(light.light(), column(folder.resolve("light.csv"), 3)[0] / 20, 2);
      assertEquals(light.deviation(), column(folder.resolve("light.csv"), 4)[0] / 20, 0.1);
    }
    lab.assertRefused(
        "measure", "image=$/image.tif regions=$/labels.tif table=$/x.csv", "holds no report");
    lab.assertRefused(
        "measure", "image=$/float.tif regions=$/float.tif table=$/x.csv", "give a label image");
    lab.assertRefused("measure", "image=$/float.tif table=$/x.csv", "regions is missing");
  }
}
