package org.resolvent.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.calibration.Calibrator;
import org.resolvent.calibration.Recording;
import org.resolvent.calibration.SceneReader;
import org.resolvent.calibration.optics.PsfRefiner;
import org.resolvent.estimation.formulation.ConvolutionCache;
import org.resolvent.measurement.ObservedChannel;
import org.resolvent.measurement.Scene;
import org.resolvent.restore.Asked;
import org.resolvent.restore.Engine;
import org.resolvent.restore.Finding;
import org.resolvent.restore.Monitor;
import org.resolvent.restore.Observation;
import org.resolvent.restore.Resolution;
import org.resolvent.restore.Restoration;
import org.resolvent.restore.Settings;

/** The pipeline for the Java API, in which each volume is one piece. */
public final class WholeVolumes implements Engine {
  private final PsfRefiner refiner = new PsfRefiner();
  private final ConvolutionCache convolutions = new ConvolutionCache();

  @Override
  public Resolution resolve(List<Observation> observations, Settings settings, Monitor monitor) {
    ObservedChannel images = new ObservedChannel(observations);
    Calibration calibration = calibrate(images, settings, monitor);
    Scene scene =
        new SceneReader(images, calibration.examined(), Recording.Shelf.NONE)
            .read(images.own(), Window.whole(images.shape()))
            .observed();
    List<Finding> findings = new ArrayList<>(calibration.measurement().findings());
    findings.addAll(scene.findings());
    return new Resolution(calibration.toSettings(scene.responses()), Finding.warnings(findings));
  }

  @Override
  public Restoration restore(List<Observation> observations, Settings settings, Monitor monitor) {
    long started = System.nanoTime();
    ObservedChannel images = new ObservedChannel(observations);
    Calibration calibration = calibrate(images, settings, monitor);
    return new PieceSolver(images, calibration, Recording.Shelf.NONE, monitor, convolutions)
        .solve(images.own(), Window.whole(images.shape()), false, started);
  }

  private Calibration calibrate(ObservedChannel images, Settings settings, Monitor monitor) {
    Asked asked = new Asked(settings, images.views());
    return Calibration.of(images, new Calibrator(monitor, refiner).examine(images, asked), monitor);
  }

  @Override
  public Settings forInpainting(Observation observation, Settings settings) {
    return Inpainting.complete(new ObservedChannel(List.of(observation)), settings);
  }

  @Override
  public long memoryNeeded(Shape image, List<Shape> psfs, boolean masked, Settings settings) {
    return new Footprint(image, psfs, settings, Optional.empty()).bytes(masked, 0);
  }
}
