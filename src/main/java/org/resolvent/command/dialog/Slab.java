package org.resolvent.command.dialog;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.io.ColourTable;
import org.resolvent.io.DisplayRange;

/**
 * A box of one channel, ready to be shown in sections.
 *
 * @param box where it lies in the image
 * @param stretch a plane's thickness over a pixel's width
 */
public record Slab(
    Volume voxels, Window box, double stretch, ColourTable colours, DisplayRange range) {
  int first() {
    return box.z();
  }

  /** Whether it has a plane of the image. */
  public boolean holds(int plane) {
    return plane >= first() && plane < first() + voxels.shape().depth();
  }

  BufferedImage xy(int plane) {
    int z = Math.max(0, Math.min(voxels.shape().depth() - 1, plane - first()));
    return picture(voxels.shape().height(), (x, y) -> voxels.get(x, y, z));
  }

  /** The section at a share of the height. */
  BufferedImage xz(double share) {
    int y = Math.min(voxels.shape().height() - 1, (int) (share * voxels.shape().height()));
    return picture(voxels.shape().depth(), (x, z) -> voxels.get(x, y, z));
  }

  private interface Section {
    float at(int column, int row);
  }

  private BufferedImage picture(int rows, Section section) {
    byte[] table = colours.bytes();
    int width = voxels.shape().width();
    BufferedImage picture =
        new BufferedImage(
            width,
            rows,
            BufferedImage.TYPE_BYTE_INDEXED,
            new IndexColorModel(
                8,
                256,
                table,
                Arrays.copyOfRange(table, 256, 512),
                Arrays.copyOfRange(table, 512, 768)));
    byte[] pixels = ((DataBufferByte) picture.getRaster().getDataBuffer()).getData();
    for (int i = 0; i < pixels.length; i++) {
      double share =
          (section.at(i % width, i / width) - range.low()) / (range.high() - range.low());
      pixels[i] = (byte) Math.max(0, Math.min(255, Math.round(255 * share)));
    }
    return picture;
  }
}
