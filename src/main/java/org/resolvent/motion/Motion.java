package org.resolvent.motion;

import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;
import org.resolvent.array.Window;
import org.resolvent.blocks.Coarse;
import org.resolvent.fft.FftSizes;
import org.resolvent.operator.Convolution;

/**
 * Finds where a frame's pixels lie in other frames. A flow is a field of two components, x and y in
 * binned pixels, with a value for each block.
 */
public final class Motion {

  /** Steps of Lucas and Kanade's method. Each frame starts from the last one's flow. */
  private static final int FLOW_STEPS = 3;

  /** Holds the flow to its surroundings' where the gradients are no more than noise. */
  private static final double FLOW_STIFFNESS = 2;

  /** A jump of the whole frame must raise the correlation by so many deviations of its noise. */
  private static final double JUMP_DEVIATIONS = 4;

  private static final int MOMENTS = 5;

  /** The square of three deviations of the difference between two sketches. */
  private static final float USUAL_SQUARE = 18 * Sketch.NOISE * Sketch.NOISE;

  private final Sketch own;
  private final Coarse blocks;
  private final Coarse around;
  private final Convolution correlation;
  private final double correlationNoise;

  public Motion(Sketch own) {
    this.own = own;
    blocks = new Coarse(own.shape(), Shape.of(Sketch.FLOW_BLOCK, Sketch.FLOW_BLOCK));
    Volume pattern = own.toVolume();
    around = new Coarse(blocks.sums(pattern).shape(), Shape.of(1, 1));
    Shape grid = FftSizes.atLeast(own.shape());
    correlation = new Convolution(grid, pattern, Window.whole(own.shape()));
    correlationNoise = Field.of(pattern).norm();
  }

  public Field none() {
    return new Field(new Space(around.fine(), 2));
  }

  /** A flow that has gone on by a factor. Its mean stays, since a stage moves unforeseeably. */
  public static Field continued(Field flow, double factor) {
    Field next = flow.copy();
    for (int axis = 0; axis < 2; axis++) {
      next.component(axis).affine(factor, (1 - factor) * flow.component(axis).mean());
    }
    return next;
  }

  /** Improves a guess in place. */
  public Field towards(Sketch other, Field flow) {
    Sketch moved = moved(other, flow);
    if (jump(moved, flow)) {
      moved = moved(other, flow);
    }
    for (int step = 0; step < FLOW_STEPS; step++) {
      refine(flow, moments(step == 0 ? moved : moved(other, flow)));
    }
    return flow;
  }

  private Sketch moved(Sketch other, Field flow) {
    return other.moved(
        blocks.spread(flow.component(0)).toArray(), blocks.spread(flow.component(1)).toArray());
  }

  /**
   * Adds the shift of the highest correlation, within a quarter of the frame, if that stands out.
   */
  private boolean jump(Sketch moved, Field flow) {
    Volume scores = correlation.adjoint(Field.of(moved.toVolume())).component(0);
    int centreX = own.width() / 2;
    int centreY = own.height() / 2;
    double best = scores.get(centreX, centreY, 0) + JUMP_DEVIATIONS * correlationNoise;
    int bestX = 0;
    int bestY = 0;
    for (int y = -centreY / 2; y <= centreY / 2; y++) {
      for (int x = -centreX / 2; x <= centreX / 2; x++) {
        float score = scores.get(centreX + x, centreY + y, 0);
        if (score > best) {
          best = score;
          bestX = x;
          bestY = y;
        }
      }
    }
    flow.component(0).affine(1, bestX);
    flow.component(1).affine(1, bestY);
    return bestX != 0 || bestY != 0;
  }

  /**
   * Each block's sums of g_x², g_x g_y, g_y², g_x r and g_y r, for the mean gradient g and the
   * difference r. A difference that no small shift explains counts less.
   */
  private float[][] moments(Sketch moved) {
    int width = own.width();
    int across = around.fine().width();
    float[][] sums = new float[MOMENTS][(int) around.fine().voxels()];
    float[] a = own.values();
    float[] b = moved.values();
    for (int y = 1; y < own.height() - 1; y++) {
      for (int x = 1, i = y * width + 1; x < width - 1; x++, i++) {
        float gx = (a[i + 1] - a[i - 1] + b[i + 1] - b[i - 1]) / 4;
        float gy = (a[i + width] - a[i - width] + b[i + width] - b[i - width]) / 4;
        float r = b[i] - a[i];
        float explained = USUAL_SQUARE + gx * gx + gy * gy;
        float weight = explained / (explained + r * r);
        if (!Float.isNaN(weight)) {
          int block = y / Sketch.FLOW_BLOCK * across + x / Sketch.FLOW_BLOCK;
          sums[0][block] += weight * gx * gx;
          sums[1][block] += weight * gx * gy;
          sums[2][block] += weight * gy * gy;
          sums[3][block] += weight * gx * r;
          sums[4][block] += weight * gy * r;
        }
      }
    }
    return sums;
  }

  /** Solves (J + λ) δ = −b + λ (the surroundings' flow and step, less the flow) in each block. */
  private void refine(Field flow, float[][] sums) {
    double[] totals = new double[MOMENTS];
    float[][] local = new float[MOMENTS][];
    for (int k = 0; k < MOMENTS; k++) {
      Volume moment = Volume.of(around.fine(), sums[k]);
      totals[k] = moment.sum();
      local[k] = around.smoothSums(moment).toArray();
    }
    double stiffness = FLOW_STIFFNESS;
    double[] common =
        solve(totals[0] + stiffness, totals[1], totals[2] + stiffness, -totals[3], -totals[4]);
    float[][] now = {flow.component(0).toArray(), flow.component(1).toArray()};
    float[][] near = {
      around.means(flow.component(0)).toArray(), around.means(flow.component(1)).toArray()
    };
    for (int i = 0; i < now[0].length; i++) {
      double[] step =
          solve(
              local[0][i] + stiffness,
              local[1][i],
              local[2][i] + stiffness,
              stiffness * (near[0][i] + common[0] - now[0][i]) - local[3][i],
              stiffness * (near[1][i] + common[1] - now[1][i]) - local[4][i]);
      now[0][i] += (float) step[0];
      now[1][i] += (float) step[1];
    }
    flow.set(Field.of(Volume.of(around.fine(), now[0]), Volume.of(around.fine(), now[1])));
  }

  /** A symmetric 2×2 system. Its linear model holds for a step of one binned pixel at most. */
  private static double[] solve(double xx, double xy, double yy, double x, double y) {
    double determinant = xx * yy - xy * xy;
    double dx = (yy * x - xy * y) / determinant;
    double dy = (xx * y - xy * x) / determinant;
    double length = Math.max(1, Math.sqrt(dx * dx + dy * dy));
    return Double.isFinite(length) ? new double[] {dx / length, dy / length} : new double[2];
  }
}
