package org.resolvent.imagej;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.LUT;
import java.util.Arrays;
import java.util.List;
import org.resolvent.array.Shape;
import org.resolvent.array.Window;
import org.resolvent.io.ColourTable;
import org.resolvent.io.DisplayRange;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.io.MemoryImage;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;

/** Makes ImageJ images, with their source's axes, calibration, colours and labels. */
public final class Hyperstacks {
  private Hyperstacks() {}

  /** An image that shares the planes of a {@link MemoryImage}, and copies any other. */
  public static ImagePlus of(ImageSource source, String title, String info) {
    Layout layout = source.layout();
    ImagePlus image = new ImagePlus(title, stack(source));
    image.setDimensions(layout.channels(), layout.shape().depth(), layout.frames());
    Metadata metadata = source.metadata();
    List<DisplayRange> ranges = Contrast.of(source);
    if (layout.channels() > 1) {
      image = composite(image, metadata, ranges);
    } else {
      if (!metadata.colours().isEmpty()) {
        image.setLut(table(metadata.colours().get(0), ranges.get(0)));
      }
      image.setDisplayRange(ranges.get(0).low(), ranges.get(0).high());
    }
    image.setOpenAsHyperStack(layout.channels() > 1 || layout.frames() > 1);
    calibrate(image.getCalibration(), metadata.scale(), layout.shape().depth() > 1);
    image.setPosition(1, layout.shape().depth() / 2 + 1, 1);
    image.setProperty("Info", info);
    return image;
  }

  private static ImageStack stack(ImageSource source) {
    Layout layout = source.layout();
    Shape plane = Shape.of(layout.shape().width(), layout.shape().height());
    List<String> labels = source.metadata().labels();
    ImageStack stack = new ImageStack(plane.width(), plane.height());
    for (int index = 0; index < layout.planes(); index++) {
      int channel = index % layout.channels();
      int z = index / layout.channels() % layout.shape().depth();
      int frame = index / layout.channels() / layout.shape().depth();
      float[] pixels;
      if (source instanceof MemoryImage memory) {
        pixels = memory.plane(channel, z, frame);
      } else {
        pixels = new float[layout.planeSize()];
        source.read(channel, frame, new Window(0, 0, z, plane), pixels);
      }
      stack.addSlice(
          labels.isEmpty() || labels.get(index).isEmpty() ? null : labels.get(index),
          source.isSixteenBit() ? shorts(pixels) : pixels);
    }
    return stack;
  }

  private static Object shorts(float[] whole) {
    short[] values = new short[whole.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (short) whole[i];
    }
    return values;
  }

  private static ImagePlus composite(
      ImagePlus image, Metadata metadata, List<DisplayRange> ranges) {
    int mode =
        switch (metadata.mode()) {
          case "color" -> IJ.COLOR;
          case "grayscale" -> IJ.GRAYSCALE;
          default -> IJ.COMPOSITE;
        };
    CompositeImage composite = new CompositeImage(image, mode);
    LUT[] tables = composite.getLuts();
    for (int c = 0; c < tables.length; c++) {
      boolean given = c < metadata.colours().size();
      tables[c] =
          table(
              given ? metadata.colours().get(c) : new ColourTable(tables[c].getBytes()),
              ranges.get(c));
    }
    composite.setLuts(tables);
    return composite;
  }

  private static LUT table(ColourTable colours, DisplayRange range) {
    byte[] bytes = colours.bytes();
    LUT table =
        new LUT(
            Arrays.copyOf(bytes, 256),
            Arrays.copyOfRange(bytes, 256, 512),
            Arrays.copyOfRange(bytes, 512, 768));
    table.min = range.low();
    table.max = range.high();
    return table;
  }

  private static void calibrate(Calibration calibration, Scale scale, boolean stack) {
    boolean onlyStep = Double.isNaN(scale.width());
    calibration.pixelWidth = onlyStep ? 1 : scale.width();
    calibration.pixelHeight = onlyStep ? 1 : scale.height();
    calibration.pixelDepth = scale.depth() > 0 ? scale.depth() : 1;
    calibration.setUnit(onlyStep ? "pixel" : scale.unit());
    if (onlyStep || (scale.lacksStep() && stack)) {
      calibration.setZUnit(onlyStep ? scale.unit() : "pixel");
    }
    calibration.xOrigin = scale.xOrigin();
    calibration.yOrigin = scale.yOrigin();
    calibration.zOrigin = scale.zOrigin();
    calibration.frameInterval = scale.frameInterval();
    calibration.setTimeUnit(scale.timeUnit());
  }
}
