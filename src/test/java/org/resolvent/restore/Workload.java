package org.resolvent.restore;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import net.imglib2.FinalInterval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.position.FunctionRandomAccessible;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.calibration.Recording;
import org.resolvent.calibration.SceneReader;
import org.resolvent.estimation.formulation.ConvolutionCache;
import org.resolvent.estimation.formulation.Formulation;
import org.resolvent.estimation.run.Method;
import org.resolvent.estimation.run.Minimisation;
import org.resolvent.image.Volumes;
import org.resolvent.measurement.ObservedChannel;
import org.resolvent.measurement.Scene;
import org.resolvent.measurement.view.Grid;
import org.resolvent.pipeline.Calibration;
import org.resolvent.solver.PrimalDual;

/** The problem that speed and memory are measured on: 3-D, Poisson noise, {@code roughness}. */
public final class Workload {
  private static final Shape PSF = new Shape(31, 31, 31);

  private final Shape shape;
  private final Settings settings;

  /** From a size written as width x height x depth. */
  public Workload(String size, Regularizer prior) {
    int[] sizes = Arrays.stream(size.split("x")).mapToInt(Integer::parseInt).toArray();
    shape = Shape.of(axis -> sizes[axis]);
    settings =
        Settings.automatic()
            .withLevels(Levels.poisson(1, 0).withBackground(Limit.of(0)))
            .withRegularizer(prior)
            .withWeight(1e-3)
            .withDelta(5)
            .withAspect(0.5);
  }

  public Shape padded() {
    return Grid.of(shape, List.of(PSF), settings.boundary()).shape();
  }

  public long estimatedBytes() {
    return Restorer.memoryNeeded(shape, List.of(PSF), false, settings);
  }

  /** A whole restoration, from reading the image to the certified result. */
  public Restoration restore(int iterations) {
    return Resolvent.fuse(List.of(observation()), settings.withIterations(iterations));
  }

  /** The run that a restoration takes after any pilots, before its first step. */
  public PrimalDual begin() {
    ObservedChannel images = new ObservedChannel(List.of(observation()));
    Calibration calibration = Calibration.of(images, settings, Monitor.NONE);
    Scene scene =
        new SceneReader(images, calibration.examined(), Recording.Shelf.NONE)
            .read(0, Window.whole(shape));
    Formulation formulation =
        Formulation.of(
            scene.views(),
            calibration.model(scene, Window.whole(shape), Optional.empty()),
            new ConvolutionCache());
    Minimisation problem = new Minimisation(formulation);
    problem.steer(problem.start());
    return problem.solver(Method.FASTEST, problem.start(), List.of()).begin();
  }

  /** Its image is computed as it is read, and so takes no heap. */
  private Observation observation() {
    RandomAccessibleInterval<FloatType> image =
        Views.interval(
            new FunctionRandomAccessible<>(
                3,
                (at, value) ->
                    value.setReal(
                        counts(at.getIntPosition(0), at.getIntPosition(1), at.getIntPosition(2))),
                FloatType::new),
            new FinalInterval(shape.width(), shape.height(), shape.depth()));
    Volume psf =
        Volume.of(
            PSF,
            (x, y, z) ->
                Math.exp(
                    -Math.pow(Math.hypot(x - 15, y - 15) / 3, 2) - Math.pow((z - 15) / 5.0, 2)));
    return Observation.of(image).withPsf(Volumes.toImage(psf));
  }

  /** Slanted ridges with hashed noise. */
  private static int counts(int x, int y, int z) {
    int hash = (x * 73_856_093 ^ y * 19_349_663 ^ z * 83_492_791) * 0x9E3779B1;
    return 40 + 4 * Math.abs((x + 2 * y + 3 * z) % 61 - 30) + (hash >>> 27);
  }
}
