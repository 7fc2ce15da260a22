package org.resolvent.cli;

import static org.resolvent.cli.Desk.awaitThat;
import static org.resolvent.cli.Desk.require;

import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Roi;
import java.awt.Color;
import java.awt.event.WindowEvent;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JEditorPane;
import javax.swing.JSlider;
import javax.swing.JTabbedPane;

/** The process of {@link FirstMinutesIT}: what a new user does, each step from the real menu. */
public final class FirstMinutesSession {
  private static final String DECONVOLVE = "Resolvent Deconvolve...";
  private static final String[] OPTICS = {
    "Optics=true", "na=1.2", "wavelength=520", "iterations=3"
  };

  private interface Steps {
    void take() throws Exception;
  }

  /** Each starts with no image open. */
  enum Scenario {
    PIXEL_SIZE_STAYS_WITH_ITS_IMAGE(FirstMinutesSession::pixelSize),
    PREVIEW_STARTS_IN_FOCUS_AND_FOLLOWS(FirstMinutesSession::preview),
    REMEMBERED_OPTICS_YIELD_TO_A_PSF(FirstMinutesSession::opticsThenPsf),
    A_NEW_PSF_IS_OFFERED_AS_THE_PSF(FirstMinutesSession::generatedPsf),
    A_SELECTION_IS_ANNOUNCED(FirstMinutesSession::selection),
    A_REFUSAL_KEEPS_THE_DIALOG(FirstMinutesSession::refusal),
    BATCH_ASKS_BEFORE_REPLACING(FirstMinutesSession::batch),
    TABS_DO_NOT_WRAP(FirstMinutesSession::tabs),
    IDLE_FIELDS_ARE_DISABLED(FirstMinutesSession::idleFields),
    INPAINT_NEEDS_A_HOLE(FirstMinutesSession::inpaint),
    HELP_EXPLAINS_THE_FIELDS(FirstMinutesSession::help),
    MICROSCOPES_ARE_SHARED(FirstMinutesSession::presets),
    EACH_CHANNEL_HAS_A_ROW(FirstMinutesSession::channels),
    THE_RESULT_OPENS_BESIDE_ITS_SOURCE(FirstMinutesSession::comparison),
    STATED_OPTICS_NEED_NO_TYPING_AND_GIVE_EVIDENCE(EvidenceSteps::take),
    BEADS_ARE_MARKED_AND_GIVE_A_PSF(FirstMinutesSession::beads);

    @SuppressWarnings("ImmutableEnumChecker")
    private final Steps steps;

    Scenario(Steps steps) {
      this.steps = steps;
    }
  }

  private FirstMinutesSession() {}

  /**
   * Prints a line for each scenario. With {@code gui} it only tries the menu of the shell's own
   * ImageJ.
   */
  public static void main(String[] args) throws Exception {
    if (args.length > 0) {
      Main.main(args);
      attempt("GUI", () -> Desk.open(DECONVOLVE).click("Cancel").awaitEnd());
    } else {
      if (IJ.getInstance() == null) {
        new ImageJ(null, ImageJ.EMBEDDED);
      }
      for (Scenario scenario : Scenario.values()) {
        attempt(scenario.name(), scenario.steps);
      }
    }
    Runtime.getRuntime().halt(0);
  }

  private static void attempt(String name, Steps steps) throws Exception {
    try {
      steps.take();
      System.out.println("Passed " + name);
    } catch (Exception | AssertionError e) {
      System.out.println("Failed " + name + ": " + e);
    }
    Desk.onSwingThread(
        () -> {
          Stream.of(java.awt.Window.getWindows())
              .filter(window -> window instanceof java.awt.Dialog && window.isShowing())
              .forEach(
                  window ->
                      window.dispatchEvent(new WindowEvent(window, WindowEvent.WINDOW_CLOSING)));
          return true;
        });
    IJ.runMacro("close('*');");
  }

  private static ImagePlus open(String file) {
    IJ.runMacro("open(getArgument());", Path.of(file).toAbsolutePath().toString());
    return IJ.getImage();
  }

  private static Desk fresh(String label) throws Exception {
    return Desk.open(label).click("Defaults");
  }

  private static ImagePlus accept(Desk desk) throws Exception {
    desk.click("OK").awaitEnd();
    return WindowManager.getImage(WindowManager.getImageCount());
  }

  private static void pixelSize() throws Exception {
    open("in/1.tif").setCalibration(null);
    Desk first = fresh(DECONVOLVE).enter("na=1.2", "wavelength=520", "iterations=3");
    accept(first.enter("pixel_size=130", "z_step=300", "background=1"));
    double stated = open("cell.tif").getCalibration().pixelWidth;
    Desk second = Desk.open(DECONVOLVE);
    require(
        second.text("background").equals("auto") && second.text("na").equals("1.2"),
        "only the microscope carries over");
    require(
        Math.abs(accept(second).getCalibration().pixelWidth - stated) < 1e-6,
        "the result has its own image's pixel size");

    Desk third = Desk.open(DECONVOLVE).enter("image=1.tif").awaitStatus("Pixel size");
    require(
        third.isMarked("pixel_size") && third.isMarked("z_step"),
        "a missing voxel size is asked for");
    third
        .enter("pixel_size=130", "z_step=300")
        .awaitText("Facts", "130×130×300 nm, as entered")
        .enter("image=cell.tif")
        .awaitText("pixel_size", "auto");
  }

  private static void preview() throws Exception {
    ImagePlus image = open("cell.tif");
    Desk desk = fresh(DECONVOLVE);
    JSlider planes = (JSlider) desk.control("Plane");
    awaitThat("Before, with no PSF yet", () -> isLit(desk.control("Before")));
    require(
        Math.abs(planes.getValue() - 8) <= 1,
        "it starts near the middle of the cell, not at " + planes.getValue());
    image.setSlice(4);
    awaitThat("the preview follows the window", () -> planes.getValue() == 3);
    desk.enter("iterations=2000000000", "tolerance=0", "na=1.2", "wavelength=520")
        .awaitText("Widths", "z ")
        .awaitText("Facts", "Nyquist")
        .awaitText("Facts", "MB");
    awaitThat("a picture while it computes", () -> isLit(desk.control("After")));
    desk.enter("iterations=3").awaitStatus("Preview of");
    require(!desk.text("status").contains("same calibration"), "new values are calibrated");
    desk.enter("Strength=4").awaitStatus("on the same calibration");
    require(desk.text("strength").equals("2"), "the slider sets the field");
  }

  /** Whether the middle row of xy has many shades. */
  private static boolean isLit(JComponent view) {
    BufferedImage picture =
        new BufferedImage(view.getWidth(), view.getHeight(), BufferedImage.TYPE_INT_RGB);
    view.paint(picture.getGraphics());
    return IntStream.range(0, view.getWidth())
            .map(x -> picture.getRGB(x, view.getWidth() / 2))
            .distinct()
            .count()
        > 8;
  }

  private static void opticsThenPsf() throws Exception {
    open("psf.tif");
    open("in/1.tif");
    accept(
        fresh(DECONVOLVE)
            .enter("na=1.2", "wavelength=520", "iterations=3", "pixel_size=100", "z_step=300"));
    ImagePlus result =
        accept(Desk.open(DECONVOLVE).enter("image=1.tif", "psf=psf.tif", "An image=true"));
    require(result.getInfoProperty().contains("psf.tif"), "the PSF was used");
  }

  private static void generatedPsf() throws Exception {
    open("cell.tif");
    open("in/1.tif");
    accept(fresh("Resolvent Generate PSF...").enter("image=cell.tif", "na=1.2", "wavelength=520"));
    Desk desk = Desk.open(DECONVOLVE);
    require(
        desk.text("image").equals("cell.tif")
            && desk.text("psf").equals("PSF")
            && desk.control("psf").isShowing(),
        "the image is " + desk.text("image"));
  }

  private static void selection() throws Exception {
    ImagePlus image = open("in/1.tif");
    image.setRoi(3, 2, 12, 9);
    Desk desk =
        fresh("Resolvent Denoise...")
            .awaitText("Facts", "Only the selection will be restored: 12×9×4");
    require(
        accept(desk).getWidth() == 12 && IJ.getLog().contains("Only the selection"),
        "the Log names the selection");
    IJ.selectWindow(image.getID());
    require(
        accept(Desk.open("Resolvent Denoise...").enter("whole_image=true")).getWidth()
            == image.getWidth(),
        "the switch gives the whole image");
  }

  private static void refusal() throws Exception {
    open("cell.tif");
    Desk desk =
        fresh(DECONVOLVE)
            .enter(
                "Preview=false",
                "na=1.2",
                "wavelength=520",
                "iterations=3",
                "output=missing/result.tif")
            .click("OK")
            .awaitStatus("result.tif");
    require(
        desk.dialog().isShowing() && desk.isMarked("output") && desk.control("output").isShowing(),
        "the field is marked, and in view");
    desk.enter("output=", "index=air (1)")
        .click("OK")
        .awaitStatus("“Numerical aperture” 1.2 is above");
    require(
        desk.text("status").contains("set “Immersion”") && desk.isMarked("na"),
        "labels stand for keys");
    require(
        accept(desk.enter("index=water (1.333)", "Preview=true"))
            .getInfoProperty()
            .contains("index 1.333"),
        "a corrected value runs");
  }

  private static void batch() throws Exception {
    String[] entries = {"command=denoise", "input=in", "output=made"};
    fresh("Resolvent Batch...").enter(entries).click("OK").awaitEnd();
    Desk.open("Resolvent Batch...").click("OK").awaitEnd();
    byte[] earlier = Files.readAllBytes(Path.of("made/1.tif"));
    Desk desk =
        Desk.open("Resolvent Batch...")
            .awaitStatus("2 files: 1.tif, 2.tif")
            .enter("strength=5")
            .click("OK");
    desk.child("Replace").click("Keep");
    desk.awaitStatus("were kept");
    require(Arrays.equals(earlier, Files.readAllBytes(Path.of("made/1.tif"))), "Keep keeps");
    desk.click("OK").child("Replace").click("Replace").command().join();
    require(!Arrays.equals(earlier, Files.readAllBytes(Path.of("made/1.tif"))), "Replace replaces");
  }

  private static void tabs() throws Exception {
    open("in/1.tif");
    Desk desk = fresh("Resolvent Fuse...");
    require(
        desk.components()
            .filter(JTabbedPane.class::isInstance)
            .map(tabs -> ((JTabbedPane) tabs).getTabRunCount())
            .toList()
            .equals(List.of(1)),
        "the tabs stand in one run");
  }

  private static void idleFields() throws Exception {
    open("cell.tif");
    Desk desk = fresh(DECONVOLVE);
    awaitThat(
        "no pinhole in widefield",
        () -> !desk.control("pinhole").isEnabled() && desk.control("gain").isEnabled());
    desk.enter("modality=confocal", "noise=gaussian", "weight=1");
    awaitThat(
        "the fields to follow",
        () ->
            desk.control("pinhole").isEnabled()
                && !desk.control("gain").isEnabled()
                && !desk.control("strength").isEnabled());
    ImagePlus result = accept(desk.enter(OPTICS).enter("gain=not a number"));
    require(result.getInfoProperty().contains("gaussian"), "a disabled field plays no part");
  }

  private static void inpaint() throws Exception {
    open("in/1.tif");
    fresh("Resolvent Inpaint...").click("OK").awaitStatus("nothing to fill");
    require(WindowManager.getImageCount() == 1, "no copy was made");
  }

  private static void help() throws Exception {
    Desk page = fresh(DECONVOLVE).click("Help").child("Help");
    require(
        page.components()
            .anyMatch(
                part -> part instanceof JEditorPane text && text.getText().contains("Airy units")),
        "the fields are explained");
  }

  private static void presets() throws Exception {
    open("cell.tif");
    Desk desk =
        fresh(DECONVOLVE)
            .enter(
                "Preview=false",
                "na=1.3",
                "index=silicone oil (1.406)",
                "modality=confocal",
                "pinhole=0.6")
            .click("Save...");
    Desk question = desk.child("Save");
    question.enter("OptionPane.textField=60× [it's] silicone").click("OK");
    desk.awaitText("Saved microscope", "silicone").enter("Preview=true").click("Cancel").awaitEnd();
    for (String label : List.of("Resolvent Generate PSF...", "Resolvent Batch...")) {
      Desk other = fresh(label).enter("Saved microscope=60× [it's] silicone");
      require(
          other.text("na").equals("1.3")
              && other.text("pinhole").equals("0.6")
              && other.text("index").contains("silicone"),
          label + " has the preset");
      other.click("Cancel").awaitEnd();
    }
  }

  private static void channels() throws Exception {
    open("cell.tif");
    IJ.runMacro("run('Stack to Hyperstack...', 'channels=2 slices=8 frames=1 display=Composite');");
    Desk desk =
        fresh(DECONVOLVE).enter(OPTICS).awaitStatus("Dye or emission").enter("wavelength 2=610");
    String info = accept(desk).getInfoProperty();
    require(
        info.matches(
            "(?s).*For channel 1, [^.]*1.2, emission 520.*For channel 2, [^.]*1.2, emission 610.*"),
        info);
    open("in/1.tif");
    require(
        Desk.open(DECONVOLVE).text("wavelength").isEmpty(),
        "two wavelengths do not fit one channel");
  }

  private static void comparison() throws Exception {
    ImagePlus source = open("cell.tif");
    IJ.runMacro("setSlice(5); run('Set... ', 'zoom=200');");
    ImagePlus result = accept(fresh("Resolvent Denoise...").enter("iterations=3"));
    awaitThat(
        "the same zoom",
        () ->
            result.getCanvas().getMagnification() == 2
                && result.getCanvas().getWidth() == source.getCanvas().getWidth());
    awaitThat(
        "side by side",
        () ->
            !result.getWindow().getBounds().intersects(source.getWindow().getBounds())
                && result.getWindow().getY() == source.getWindow().getY());
    require(result.getZ() == 5 && source.getZ() == 5, "both show the same plane");
    require(
        result.getInfoProperty().contains("Images were denoised with Resolvent")
            && IJ.getLog().contains("of its light"),
        "it is explained");
  }

  private static void beads() throws Exception {
    open("cell.tif");
    ImagePlus beads = open("beads.tif");
    accept(fresh("Resolvent PSF from Beads..."));
    Set<Color> colours =
        Stream.of(beads.getOverlay().toArray())
            .map(Roi::getStrokeColor)
            .collect(Collectors.toSet());
    require(colours.equals(Set.of(Color.GREEN, Color.RED)), "used and dropped beads are marked");
    Desk desk = Desk.open(DECONVOLVE);
    require(
        desk.text("image").equals("cell.tif"),
        "neither the PSF nor the beads are offered as the image");
    require(
        accept(desk.enter("Beads=true", "beads=beads.tif", "iterations=3"))
            .getInfoProperty()
            .contains("from beads in beads.tif"),
        "beads give the PSF");
  }
}
