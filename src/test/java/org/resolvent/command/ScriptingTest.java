package org.resolvent.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Line;
import ij.gui.OvalRoi;
import ij.gui.Roi;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.awt.Color;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import net.imglib2.view.Views;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.command.option.MacroText;
import org.resolvent.core.BadInputException;
import org.resolvent.image.Volumes;
import org.resolvent.imagej.ImagePlusSource;
import org.scijava.Context;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;
import org.scijava.thread.ThreadService;

/** ImageJ's and ImgLib2's images through SciJava's services. */
class ScriptingTest {
  private static final Context CONTEXT =
      new Context(CommandService.class, ThreadService.class, ResolventService.class);
  private static final Shape SHAPE = new Shape(21, 17, 4);
  private static final Volume SCENE = Fixtures.scene(SHAPE, 1);

  private final ResolventService service = CONTEXT.service(ResolventService.class);

  @AfterAll
  static void dispose() {
    CONTEXT.dispose();
  }

  private static Map<String, Object> options(Object... more) {
    Map<String, Object> options = new HashMap<>();
    MacroText.parse(Fixtures.OPTIONS)
        .forEach(argument -> options.put(argument.key(), argument.value()));
    for (int i = 0; i < more.length; i += 2) {
      options.put((String) more[i], more[i + 1]);
    }
    return options;
  }

  private static ImagePlus imagePlus(int bits, int shift) {
    ImageStack stack = ImageStack.create(SHAPE.width(), SHAPE.height(), SHAPE.depth(), bits);
    float[] values = SCENE.copy().affine(1, shift).toArray();
    int plane = SHAPE.width() * SHAPE.height();
    for (int i = 0; i < values.length; i++) {
      stack.getProcessor(i / plane + 1).setf(i % plane, values[i]);
    }
    return new ImagePlus("cells.tif", stack);
  }

  private static float[] voxels(ImagePlus image, int channel, int frame) {
    return Volumes.read(new ImagePlusSource(image).volume(channel, frame)).toArray();
  }

  private ImagePlus deconvolve(Object image) {
    return service
        .run("deconvolve", options("image", image, "psf", Volumes.toImage(Fixtures.psf())))
        .orElseThrow();
  }

  @Test
  void everyPixelTypeGivesTheVoxelsOfTheJavaApi() {
    ImagePlus signed = imagePlus(16, 32768);
    signed.getCalibration().setSigned16BitCalibration();
    ImagePlus calibrated = imagePlus(16, 1000);
    calibrated
        .getCalibration()
        .setFunction(ij.measure.Calibration.STRAIGHT_LINE, new double[] {-1000, 1}, "photons");
    float[] expected = Fixtures.deconvolved(SCENE);
    for (Object image :
        List.of(
            imagePlus(8, 0),
            imagePlus(16, 0),
            imagePlus(32, 0),
            signed,
            calibrated,
            Views.translate(Volumes.toImage(SCENE), 5, -3, 2))) {
      assertArrayEquals(expected, voxels(deconvolve(image), 0, 0));
    }
    assertArrayEquals(
        expected,
        Volumes.read(
                service
                    .deconvolve(
                        Volumes.toImage(SCENE), Volumes.toImage(Fixtures.psf()), Fixtures.SETTINGS)
                    .image())
            .toArray());
  }

  @Test
  void commandServiceReturnsTheResultAndThrowsARefusal() throws Exception {
    CommandService commands = CONTEXT.service(CommandService.class);
    for (boolean process : new boolean[] {true, false}) {
      Map<String, Object> inputs =
          options(
              "image",
              imagePlus(16, 0),
              "psf",
              Volumes.toImage(Fixtures.psf()),
              "weight",
              0.02,
              "regularizer",
              "TV");
      CommandModule module = commands.run(DeconvolveCommand.class, process, inputs).get();
      assertArrayEquals(
          Fixtures.deconvolved(SCENE), voxels((ImagePlus) module.getOutput("result"), 0, 0));
    }
    for (Map<String, Object> bad :
        List.of(options("image", imagePlus(8, 0), "weight", "0,5"), options("image", 1.5))) {
      Throwable thrown =
          assertThrows(
              ExecutionException.class, () -> commands.run(DenoiseCommand.class, true, bad).get());
      assertTrue(thrown.getCause().getCause() instanceof BadInputException, thrown.toString());
    }
  }

  @Test
  void commandServiceRefusesAMistypedNumberOrSwitch() {
    CommandService commands = CONTEXT.service(CommandService.class);
    Map<String, Object> mistyped =
        Map.of("strength", "2,5", "pinhole", "o.7", "residual", "yes", "iterations", 2.7);
    mistyped.forEach(
        (key, value) -> {
          for (boolean process : new boolean[] {true, false}) {
            Map<String, Object> inputs = options("image", imagePlus(8, 0), key, value);
            Throwable thrown =
                assertThrows(
                    ExecutionException.class,
                    () -> commands.run(DeconvolveCommand.class, process, inputs).get());
            String message = thrown.getCause().getCause().getMessage();
            assertTrue(message.startsWith(key + " must be"), message);
          }
        });
  }

  @Test
  void keysOfGroupsArriveThroughAContextWithNoServiceOfOurs() throws Exception {
    ImagePlus image = imagePlus(16, 0);
    Map<String, Object> inputs =
        options("image", image, "na", 1.2, "wavelength", "520", "pixelSize", 100, "zStep", 300);
    inputs.putAll(Map.of("modality", "confocal", "pinhole", 2));
    float[] expected = voxels(service.run("deconvolve", inputs).orElseThrow(), 0, 0);
    try (Context bare = new Context(CommandService.class)) {
      CommandService commands = bare.service(CommandService.class);
      for (boolean process : new boolean[] {true, false}) {
        CommandModule module = commands.run(DeconvolveCommand.class, process, inputs).get();
        assertArrayEquals(expected, voxels((ImagePlus) module.getOutput("result"), 0, 0));
        assertEquals("1.2", module.getInput("na"));
        assertEquals(5.0, module.getInput("pinholeSpacing"));
      }
      assertThrows(
          IllegalArgumentException.class,
          () -> commands.run(DenoiseCommand.class, true, "image", image, "na", 1.4));
    }
  }

  @Test
  void hyperstackKeepsAxesCalibrationColoursAndLabels() {
    ImageStack stack = new ImageStack(SHAPE.width(), SHAPE.height());
    for (int i = 0; i < 2 * SHAPE.depth() * 3; i++) {
      ImageProcessor plane =
          imagePlus(16, i % 2 == 1 && i >= 16 ? 0 : 500)
              .getStack()
              .getProcessor(i / 2 % SHAPE.depth() + 1);
      stack.addSlice("plane " + i, plane);
    }
    ImagePlus plain = new ImagePlus("a\"b.tif", stack);
    plain.setDimensions(2, SHAPE.depth(), 3);
    CompositeImage image = new CompositeImage(plain, IJ.COLOR);
    image.setLuts(
        new LUT[] {LUT.createLutFromColor(Color.CYAN), LUT.createLutFromColor(Color.MAGENTA)});
    image.getCalibration().setUnit("nm");
    image.getCalibration().pixelDepth = 250;
    image.getCalibration().frameInterval = 1.5;

    CompositeImage result = (CompositeImage) deconvolve(image);

    assertEquals("a\"b-deconvolved", result.getTitle());
    assertArrayEquals(image.getDimensions(), result.getDimensions());
    assertArrayEquals(Fixtures.deconvolved(SCENE), voxels(result, 1, 2));
    assertEquals(IJ.COLOR, result.getMode());
    assertEquals(Color.MAGENTA.getRGB(), result.getChannelLut(2).getRGB(255));
    float peak = Volumes.read(new ImagePlusSource(result).volume(0, 0)).max();
    assertEquals(peak, result.getChannelLut(1).max, 0.05 * peak);
    assertEquals("nm", result.getCalibration().getUnit());
    assertEquals(250, result.getCalibration().pixelDepth);
    assertEquals(1.5, result.getCalibration().frameInterval);
    assertEquals("plane 7", result.getStack().getSliceLabel(8));
    assertTrue(result.getInfoProperty().contains("\"resolved\""));
  }

  @Test
  void rgbIsThreeChannels() {
    ImagePlus image = IJ.createImage("rgb", "RGB", 9, 8, 1);
    image.getProcessor().setColor(new Color(200, 100, 50));
    image.getProcessor().fill();
    ImagePlus result = service.run("denoise", options("image", image)).orElseThrow();
    assertArrayEquals(
        new float[] {200, 100, 50},
        new float[] {voxels(result, 0, 0)[7], voxels(result, 1, 0)[7], voxels(result, 2, 0)[7]},
        1);
    assertEquals(Color.GREEN.getRGB(), result.getLuts()[1].getRGB(255));
  }

  @Test
  void selectionIsRestoredInItsContextAndKeepsItsOrigin() {
    ImagePlus image = imagePlus(16, 0);
    Map<String, Object> options =
        options("image", image, "psf", Volumes.toImage(Fixtures.psf()), "iterations", 300);
    ImagePlus whole = service.run("deconvolve", options).orElseThrow();
    image.setRoi(new Roi(6, 7, 40, 5));
    ImagePlus part = service.run("deconvolve", options).orElseThrow();
    assertArrayEquals(new int[] {15, 5, 1, 4, 1}, part.getDimensions());
    assertEquals(6, part.getCalibration().getX(0));
    assertEquals(7, part.getCalibration().getY(0));
    assertArrayEquals(
        Volumes.read(
                new ImagePlusSource(whole).volume(0, 0, new Window(6, 7, 0, new Shape(15, 5, 4))))
            .toArray(),
        voxels(part, 0, 0),
        1.5f);
  }

  @Test
  void inpaintFillsTheSelectionAndKeepsTheRest() {
    for (Roi roi : List.of(new OvalRoi(12, 1, 7, 6), new Line(10, 2, 19, 4))) {
      ImagePlus image = imagePlus(16, 0);
      ImageProcessor plane = image.getStack().getProcessor(2);
      roi.forEach(point -> plane.set(point.x, point.y, 9000));
      image.setRoi(roi);
      ImageProcessor filled =
          service.run("inpaint", Map.of("image", image)).orElseThrow().getStack().getProcessor(2);
      for (int i = 0; i < plane.getPixelCount(); i++) {
        boolean hole = plane.getf(i) == 9000;
        assertEquals(hole ? 30 : plane.getf(i), filled.getf(i), hole ? 40 : 0);
      }
    }
  }

  @Test
  void cancelEndsTheRunWithNoResult() {
    ResolventCommand command = Commands.create("denoise", MacroText.parse(Fixtures.OPTIONS));
    command.options().get("image").assign(ImageArgument.of("image", imagePlus(8, 0)));
    command.cancel("Stopped from the task list.");
    command.run();
    assertEquals(Optional.empty(), command.result());
  }
}
