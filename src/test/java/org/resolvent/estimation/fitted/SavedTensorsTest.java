package org.resolvent.estimation.fitted;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.calibration.noise.NoiseSpectrum;
import org.resolvent.estimation.formulation.ConvolutionCache;
import org.resolvent.estimation.formulation.Formulation;
import org.resolvent.estimation.formulation.Model;
import org.resolvent.estimation.network.Parameters;
import org.resolvent.estimation.prior.Penalty;
import org.resolvent.estimation.run.Control;
import org.resolvent.estimation.run.Minimisation;
import org.resolvent.estimation.run.Run;
import org.resolvent.image.Volumes;
import org.resolvent.measurement.Detector;
import org.resolvent.measurement.Response;
import org.resolvent.measurement.view.Grid;
import org.resolvent.measurement.view.View;
import org.resolvent.operator.Boundary;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.Settings;

/** Java does what was fitted: it gives the results that {@code ship.py} saved with the weights. */
class SavedTensorsTest {
  private static final Response CAMERA =
      new Response(new Detector(NoiseModel.POISSON, 0, 1, -12), 1, 0, Double.POSITIVE_INFINITY);

  private static Volume volume(Parameters saved, String shape, String name) {
    return Volume.of(Shape.of(axis -> (int) saved.get(shape)[2 - axis]), saved.get(name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"plane", "confocal", "widefield"})
  void theSpectrumAndTheResultAreThoseOfTheFittingProgram(String name) {
    Parameters saved = Parameters.read(SavedTensorsTest.class, name + ".tensors");
    Volume psf = volume(saved, "psf shape", "psf");
    View view = new View(volume(saved, "shape", "image"), psf, null);
    List<Double> spectrum =
        IntStream.range(0, 8).mapToObj(i -> (double) saved.get("spectrum")[i]).toList();
    assertArrayEquals(
        spectrum.stream().mapToDouble(figure -> figure).toArray(),
        NoiseSpectrum.of(view, CAMERA).stream().mapToDouble(figure -> figure).toArray(),
        0.02);

    // The fit's cells start at the grid's corner.
    Window window = Grid.padded(view.shape(), List.of(psf.shape()), Boundary.OPEN).window();
    Model model =
        new Model(
            List.of(CAMERA),
            Penalty.of(new AdaptivePrior(spectrum), 1, 0.5),
            Double.POSITIVE_INFINITY,
            Boundary.OPEN,
            List.of(window.x(), window.y(), window.z()),
            Optional.empty());
    Formulation formulation = Formulation.of(List.of(view), model, new ConvolutionCache());
    Control fitted = Control.of(Settings.automatic(), Double.MAX_VALUE);
    Field found =
        new Run(new Minimisation(formulation), fitted, Volumes.toImage(view.data()), Monitor.NONE)
            .solve()
            .primal();
    Field expected = Field.of(volume(saved, "shape", "result"));
    assertEquals(0, Field.of(formulation.image(found)).distance(expected) / expected.norm(), 2e-3);
  }
}
