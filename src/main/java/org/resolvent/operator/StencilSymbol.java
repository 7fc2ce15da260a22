package org.resolvent.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.resolvent.array.Field;
import org.resolvent.array.Parallel;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Volume;

/**
 * The Fourier-diagonal bound of a stencil's L* L. For one input it is Σ_c |Σ_t a_t e^(iω·d_t)|² = Σ
 * a_s a_t cos ω·(d_s − d_t). A component that reads k inputs counts k times for each of them, since
 * |u_1 + … + u_k|² ≤ k Σ |u_j|².
 */
record StencilSymbol(Space domain, List<List<Tap>> components) {
  /** An upper bound of ‖L‖. */
  double peak() {
    double peak = 0;
    for (int input = 0; input < domain.components(); input++) {
      peak = Math.max(peak, lags(input).stream().mapToDouble(lag -> Math.abs(lag.factor())).sum());
    }
    return Math.sqrt(peak);
  }

  void addTo(double weight, Field symbol) {
    for (int input = 0; input < domain.components(); input++) {
      addTo(Tap.scaled(lags(input), weight), symbol.component(input));
    }
  }

  /** The products a_s a_t at the lags d_s − d_t, turned so that dy is at least 0. */
  private List<Tap> lags(int input) {
    List<Tap> lags = new ArrayList<>();
    for (List<Tap> taps : components) {
      double inputs = (double) taps.stream().mapToInt(Tap::input).distinct().count();
      for (Tap s : taps) {
        for (Tap t : taps) {
          if (s.input() == input && t.input() == input) {
            int sign = s.dy() < t.dy() ? -1 : 1;
            lags.add(
                new Tap(
                    input,
                    sign * (s.dx() - t.dx()),
                    sign * (s.dy() - t.dy()),
                    sign * (s.dz() - t.dz()),
                    inputs * s.factor() * t.factor()));
          }
        }
      }
    }
    return Tap.sum(List.of(), lags);
  }

  /** Sums in double precision, because the terms cancel to ω⁴ at low frequencies. */
  private void addTo(List<Tap> lags, Volume symbol) {
    Shape grid = domain.shape();
    int frequencies = symbol.shape().width();
    int orders = 1 + lags.stream().mapToInt(Tap::dy).max().orElse(0);
    Circle alongX = new Circle(grid.width());
    Circle alongY = new Circle(grid.height());
    Circle alongZ = new Circle(grid.depth());
    double[][] cosines = new double[orders][frequencies];
    double[][] sines = new double[orders][frequencies];
    for (int dy = 0; dy < orders; dy++) {
      for (int ky = 0; ky < frequencies; ky++) {
        cosines[dy][ky] = alongY.cos(ky * dy);
        sines[dy][ky] = alongY.sin(ky * dy);
      }
    }
    Parallel.forEach(
        grid.depth(),
        (kz, scratch) -> {
          double[][] cos = new double[orders][grid.width()];
          double[][] sin = new double[orders][grid.width()];
          for (Tap lag : lags) {
            int z = kz * lag.dz();
            alongX.addTurned(
                lag.dx(),
                lag.factor() * alongZ.cos(z),
                lag.factor() * alongZ.sin(z),
                cos[lag.dy()],
                sin[lag.dy()]);
          }
          double[] row = new double[frequencies];
          for (int kx = 0; kx < grid.width(); kx++) {
            Arrays.fill(row, 0);
            for (int dy = 0; dy < orders; dy++) {
              addWave(row, cos[dy][kx], cosines[dy], sin[dy][kx], sines[dy]);
            }
            addRow(symbol.rowArray(kx, kz), symbol.rowOffset(kx), row);
          }
        });
  }

  private static void addWave(
      double[] row, double cos, double[] cosines, double sin, double[] sines) {
    for (int i = 0; i < row.length; i++) {
      row[i] += cos * cosines[i] - sin * sines[i];
    }
  }

  private static void addRow(float[] target, int offset, double[] row) {
    for (int i = 0; i < row.length; i++) {
      target[offset + i] += (float) Math.abs(row[i]);
    }
  }

  /** The n-th roots of unity. */
  private static final class Circle {
    private final double[] cos;
    private final double[] sin;

    private Circle(int n) {
      cos = new double[n];
      sin = new double[n];
      for (int k = 0; k < n; k++) {
        cos[k] = Math.cos(2 * Math.PI * k / n);
        sin[k] = Math.sin(2 * Math.PI * k / n);
      }
    }

    /** Adds (re + i im) times root k · step to element k of the sums. */
    void addTurned(int step, double re, double im, double[] sumRe, double[] sumIm) {
      int n = cos.length;
      int stride = Math.floorMod(step, n);
      for (int k = 0, at = 0; k < n; k++) {
        sumRe[k] += re * cos[at] - im * sin[at];
        sumIm[k] += re * sin[at] + im * cos[at];
        at += at + stride < n ? stride : stride - n;
      }
    }

    double cos(int k) {
      return cos[Math.floorMod(k, cos.length)];
    }

    double sin(int k) {
      return sin[Math.floorMod(k, sin.length)];
    }
  }
}
