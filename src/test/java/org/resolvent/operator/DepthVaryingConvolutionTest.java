package org.resolvent.operator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.core.BadInputException;

class DepthVaryingConvolutionTest extends OperatorContract {
  private static final Shape KERNEL = new Shape(4, 3, 3);

  /** A layer's share of a plane, from the class's description. */
  private static double share(double[] planes, int layer, int z, int period) {
    int last = planes.length - 1;
    if (last == 0) {
      return 1;
    }
    if (z < planes[0] || z > planes[last]) {
      double past = (z - planes[last] + period) % period;
      double first = 0.5 - 0.5 * Math.cos(Math.PI * past / (period - planes[last] + planes[0]));
      return layer == 0 ? first : layer == last ? 1 - first : 0;
    }
    int neighbour = z < planes[layer] ? layer - 1 : layer + 1;
    return z == planes[layer]
        ? 1
        : Math.max(0, (z - planes[neighbour]) / (planes[layer] - planes[neighbour]));
  }

  private static Case varying(Space domain, Window window, double... planes) {
    Shape grid = domain.shape();
    List<Layer> layers =
        IntStream.range(0, planes.length)
            .mapToObj(j -> new Layer(planes[j], noise(KERNEL, 20 + j)))
            .toList();
    return new Case(
        planes.length + " layers",
        new DepthVaryingConvolution(grid, layers, window).onFirstOf(domain.components()),
        u -> {
          double[] sum = new double[(int) window.shape().voxels()];
          for (int j = 0; j < planes.length; j++) {
            int layer = j;
            double[] part =
                ConvolutionTest.convolution("", Space.of(grid), layers.get(j).kernel(), window)
                    .formula()
                    .apply(
                        tabulate(
                            Space.of(grid),
                            (c, x, y, z) ->
                                share(planes, layer, z, grid.depth())
                                    * u[index(grid, 0, x, y, z)]));
            Arrays.setAll(sum, i -> sum[i] + part[i]);
          }
          return sum;
        });
  }

  @Override
  Stream<Case> cases() {
    Shape deep = new Shape(6, 5, 12);
    Shape prime = new Shape(5, 4, 7);
    Shape wide = new Shape(70, 62, 4);
    return Stream.of(
        varying(Space.of(new Shape(7, 4, 1)), Window.whole(new Shape(7, 4, 1)), 0),
        varying(Space.of(deep), Window.whole(deep), 0, 4, 11),
        varying(new Space(deep, 2), CropTest.inside(deep), 2, 3.5, 6, 8.25),
        varying(Space.of(prime), CropTest.inside(prime), 1, 5),
        varying(Space.of(wide), CropTest.inside(wide), 0, 1.5, 3));
  }

  @Test
  void equalLayersHaveTheNormOfTheirConvolution() {
    Shape grid = new Shape(6, 5, 12);
    Volume kernel = noise(KERNEL, 1);
    List<Layer> layers = List.of(new Layer(2, kernel), new Layer(5, kernel), new Layer(9, kernel));
    double norm = new Convolution(grid, kernel).norm();
    assertEquals(
        norm, new DepthVaryingConvolution(grid, layers, Window.whole(grid)).norm(), 1e-4 * norm);
  }

  @ParameterizedTest
  @CsvSource({"3, 3", "4, 2", "-1, 2", "0, 12", "NaN, 2"})
  void refusesLayersOutOfOrderOrOutsideTheGrid(double first, double second) {
    Shape grid = new Shape(6, 5, 12);
    List<Layer> layers =
        List.of(new Layer(first, noise(KERNEL, 1)), new Layer(second, noise(KERNEL, 2)));
    assertThrows(
        BadInputException.class,
        () -> new DepthVaryingConvolution(grid, layers, Window.whole(grid)));
  }
}
