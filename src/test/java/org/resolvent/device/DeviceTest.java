package org.resolvent.device;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Spares;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.calibration.Recording;
import org.resolvent.estimation.run.Device;
import org.resolvent.image.Volumes;
import org.resolvent.io.Images;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;
import org.resolvent.job.Job;
import org.resolvent.job.JobOutput;
import org.resolvent.job.Listener;
import org.resolvent.job.Scenes;
import org.resolvent.job.plan.Outline;
import org.resolvent.job.plan.Plan;
import org.resolvent.job.report.RunRecord;
import org.resolvent.job.request.Input;
import org.resolvent.job.request.Kind;
import org.resolvent.job.request.Request;
import org.resolvent.measurement.ChannelImages;
import org.resolvent.pipeline.PieceSolver;
import org.resolvent.psf.Optics;
import org.resolvent.psf.VoxelSize;
import org.resolvent.restore.Limit;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.Refinement;
import org.resolvent.restore.Restoration;
import org.resolvent.restore.Settings;
import org.resolvent.restore.Toggle;

/**
 * The real kernels, on the first OpenCL device that there is, give what the general solver gives.
 */
class DeviceTest {
  private static final Shape STACK = new Shape(45, 34, 7);

  private static OpenCl.Card card;

  @BeforeAll
  static void find() {
    List<OpenCl.Card> cards = Devices.driver().map(OpenCl::cards).orElse(List.of());
    assumeTrue(
        Boolean.getBoolean("device.required") || !cards.isEmpty(), "There is no OpenCL device.");
    card = cards.get(0);
  }

  private static Request stack(Settings settings) {
    return Scenes.deconvolve(Scenes.spots(STACK, 1), Scenes.psf(new Shape(11, 11, 7), 1.4))
        .withSettings(settings);
  }

  private static Request request(String name) {
    Settings usual = Settings.automatic();
    return switch (name) {
      case "stack" -> stack(usual.withStrength(2.5));
      case "plane by plane" -> stack(usual.withAspect(0).withIterations(17));
      case "tiles" -> stack(usual).withTile(new Shape(24, 40, 7));
      case "tied frames" ->
          Scenes.denoise(
                  Images.of(
                      "movie",
                      new Layout(Shape.of(50, 41), 1, 3),
                      Metadata.NONE,
                      (x, y, z, c, t) ->
                          60
                              + 30 * Math.sin(x / 3.0)
                              + 6
                                  * new Random(
                                          new SplittableRandom(x + 50L * y + 9000L * t).nextLong())
                                      .nextGaussian()))
              .withSettings(usual.withTemporal(Limit.of(1)));
      case "mask" ->
          new Request(
              Kind.DECONVOLVE,
              List.of(
                  Input.of(Scenes.spots(Shape.of(61, 40), 2))
                      .withPsf(Scenes.psf(Shape.of(13, 13), 1.6))
                      .withMask(
                          Images.of("mask", Shape.of(61, 40), (x, y, z) -> (x / 3 + y) % 11))));
      default ->
          new Request(
                  Kind.DECONVOLVE,
                  List.of(
                      Input.of(Scenes.spots(new Shape(64, 64, 10), 3))
                          .withOptics(List.of(Optics.of(1.3, 520)))))
              .withVoxel(VoxelSize.nanometres(90, 300))
              .withSettings(
                  usual
                      .withSplitHaze(Toggle.YES)
                      .withRefinement(Refinement.automatic().withRefinePsf(Toggle.NO)));
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"stack", "plane by plane", "tiles", "tied frames", "mask", "binned haze"})
  void itAgreesWithTheCpuTo60Decibels(String name) {
    JobOutput cpu = Job.run(request(name).withDevice("cpu"), Listener.NONE);
    JobOutput device = Job.run(request(name).withDevice(card.name()), Listener.NONE);
    RunRecord expected = cpu.report().volumes().get(0).outcome();
    RunRecord found = device.report().volumes().get(0).outcome();
    assertEquals(List.of("cpu", card.name()), List.of(expected.device(), found.device()));
    assertEquals(
        List.of(expected.iterations(), expected.converged()),
        List.of(found.iterations(), found.converged()));
    expected
        .certificate()
        .ifPresent(
            own ->
                assertEquals(
                    1, found.certificate().orElseThrow().objective() / own.objective(), 1e-3));
    Volume reference = Images.volume(cpu.image().orElseThrow(), 0, 0);
    assertTrue(
        Images.agreement(
                reference, Images.volume(device.image().orElseThrow(), 0, 0), reference.min())
            > 60);
  }

  @Test
  void whatItDoesNotServeRunsOnTheCpuAndSaysWhy() {
    RunRecord outcome =
        Scenes.outcome(stack(Settings.automatic().withMax(300)).withDevice(card.name()));
    assertEquals("cpu", outcome.device());
    assertTrue(
        outcome.findings().stream()
            .anyMatch(found -> found.text().contains("does not serve an upper bound")));
    Images.assertRefused(
        () -> Scenes.restore(stack(Settings.automatic()).withDevice("no such card")), card.name());
  }

  /** The real device, with a say in each kernel's start. */
  private static Device tampered(Predicate<String> runs) {
    OpenCl.Queue real = Devices.driver().orElseThrow().open(0, OpenClDevice.source());
    return new OpenClDevice(
        card,
        new OpenCl.Queue() {
          @Override
          public OpenCl.Buffer allocate(long floats) {
            return real.allocate(floats);
          }

          @Override
          public void run(String kernel, int items, Object... arguments) {
            if (runs.test(kernel)) {
              real.run(kernel, items, arguments);
            }
          }

          @Override
          public void finish() {
            real.finish();
          }
        });
  }

  private static Restoration solved(Optional<Device> device, Monitor monitor) {
    Plan plan = new Outline(request("binned haze"), OptionalLong.empty()).plan(Monitor.NONE);
    ChannelImages images = plan.observations().images(0);
    return Spares.during(
        () ->
            Parallel.cancellable(
                monitor::cancelled,
                () ->
                    new PieceSolver(
                            images,
                            plan.calibration(0),
                            Recording.Shelf.NONE,
                            monitor,
                            device,
                            false)
                        .solve(0, Window.whole(images.shape()), false, 0)));
  }

  @Test
  void aPieceIsDoneAgainWhenTheDeviceFailsMidwayAndEscapeStopsIt() {
    int[] steps = {0};
    Device failing =
        tampered(
            kernel -> {
              if (kernel.equals("step_duals") && ++steps[0] == 9) {
                throw new IllegalStateException("CL_OUT_OF_RESOURCES");
              }
              return true;
            });
    Restoration again = solved(Optional.of(failing), Monitor.NONE);
    assertTrue(again.warnings().stream().anyMatch(text -> text.contains("CL_OUT_OF_RESOURCES")));
    Restoration plain = solved(Optional.empty(), Monitor.NONE);
    assertArrayEquals(Volumes.read(plain.image()).toArray(), Volumes.read(again.image()).toArray());
    assertEquals(plain.iterations(), again.iterations());

    Monitor escape =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return steps[0] > 11;
          }
        };
    assertThrows(CancellationException.class, () -> solved(Optional.of(failing), escape));
    assertEquals(12, steps[0]);
  }

  @Test
  void aDeviceThatComputesWronglyFailsItsTrial() {
    assertFalse(Audition.isPassedBy(tampered(kernel -> !kernel.equals("surround"))));
  }

  @Test
  void theJarsOwnJoclIsUsedBesideAnyOther() {
    assertTrue(Devices.driver().orElseThrow().getClass().getClassLoader() instanceof JoclLoader);
  }
}
