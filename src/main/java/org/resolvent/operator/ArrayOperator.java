package org.resolvent.operator;

import java.util.Arrays;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;

/**
 * An operator that is written on plain arrays, whose coordinates are in the order of {@link
 * Field#toArray}. Its arithmetic is in double precision, and on one thread.
 */
public abstract class ArrayOperator implements LinearOperator {
  private final Space domain;
  private final Space range;
  private final double[] domainBuffer;
  private final double[] rangeBuffer;

  /** For subclasses. */
  protected ArrayOperator(Space domain, Space range) {
    this.domain = domain;
    this.range = range;
    domainBuffer = new double[Math.toIntExact(domain.dimension())];
    rangeBuffer = new double[Math.toIntExact(range.dimension())];
  }

  /** Writes L x into {@code out}, which starts as zeros. */
  protected abstract void multiply(double[] x, double[] out);

  /** Writes L* v into {@code out}, which starts as zeros. */
  protected abstract void multiplyAdjoint(double[] v, double[] out);

  @Override
  public Space domain() {
    return domain;
  }

  @Override
  public Space range() {
    return range;
  }

  @Override
  public void apply(Field x, Field out) {
    walk(x, (index, strip, i) -> domainBuffer[index] = strip[i]);
    Arrays.fill(rangeBuffer, 0);
    multiply(domainBuffer, rangeBuffer);
    walk(out, (index, strip, i) -> strip[i] = (float) rangeBuffer[index]);
  }

  @Override
  public void addAdjoint(Field v, Field out) {
    walk(v, (index, strip, i) -> rangeBuffer[index] = strip[i]);
    Arrays.fill(domainBuffer, 0);
    multiplyAdjoint(rangeBuffer, domainBuffer);
    walk(out, (index, strip, i) -> strip[i] = (float) (strip[i] + domainBuffer[index]));
  }

  /** Visits coordinate {@code index} of a field, which is stored at {@code strip[i]}. */
  private interface Visitor {
    void visit(int index, float[] strip, int i);
  }

  private static void walk(Field field, Visitor visitor) {
    Shape shape = field.space().shape();
    int index = 0;
    for (int c = 0; c < field.space().components(); c++) {
      for (int strip = 0; strip < shape.strips(); strip++) {
        int length = shape.stripLength(strip);
        for (int i = 0; i < length; i++) {
          visitor.visit(index++, field.component(c).strip(strip), i);
        }
      }
    }
  }
}
