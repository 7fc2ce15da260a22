package org.resolvent.operator;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.array.Strip;
import org.resolvent.core.BadInputException;

/**
 * A short filter: each component of L x is a sum of {@link Tap}s. With an open boundary a component
 * is zero wherever one of its taps would leave the volume, so L* L is at most its periodic twin's.
 */
public final class Stencil implements LocalOperator {
  private final Space domain;
  private final Space range;
  private final List<List<Tap>> components;
  private final Boundary boundary;

  /** The distinct voxels that L x reads; each is shifted into place once per strip. */
  private final Shift[] reads;

  private final WeightedSum[] outputs;
  private final Margins[] margins;
  private final Shift[][] adjointReads;
  private final WeightedSum[] adjointOutputs;

  /** One list of taps for each component of the result. */
  public Stencil(Space domain, List<List<Tap>> components, Boundary boundary) {
    this.domain = domain;
    this.range = new Space(domain.shape(), components.size());
    this.components = components.stream().map(List::copyOf).toList();
    this.boundary = boundary;
    Shape shape = domain.shape();
    List<Tap> distinct = new ArrayList<>();
    outputs = new WeightedSum[components.size()];
    margins = new Margins[components.size()];
    for (int c = 0; c < outputs.length; c++) {
      List<Tap> taps = components.get(c);
      BadInputException.requirePositive("The number of taps", taps.size());
      margins[c] = boundary == Boundary.OPEN ? Margins.of(taps) : Margins.NONE;
      outputs[c] =
          new WeightedSum(taps.stream().mapToInt(tap -> place(distinct, tap)).toArray(), taps);
    }
    reads =
        distinct.stream()
            .map(
                tap ->
                    new Shift(
                        shape,
                        Objects.checkIndex(tap.input(), domain.components()),
                        tap.dx(),
                        tap.dy(),
                        tap.dz(),
                        Margins.NONE))
            .toArray(Shift[]::new);
    adjointReads = new Shift[domain.components()][];
    adjointOutputs = new WeightedSum[domain.components()];
    for (int input = 0; input < domain.components(); input++) {
      planAdjoint(input);
    }
  }

  private static int place(List<Tap> distinct, Tap tap) {
    for (int at = 0; at < distinct.size(); at++) {
      if (distinct.get(at).readsSameVoxel(tap)) {
        return at;
      }
    }
    distinct.add(tap);
    return distinct.size() - 1;
  }

  private void planAdjoint(int input) {
    List<Shift> shifts = new ArrayList<>();
    List<Tap> used = new ArrayList<>();
    for (int c = 0; c < components.size(); c++) {
      for (Tap tap : components.get(c)) {
        if (tap.input() == input) {
          Margins moved = boundary == Boundary.OPEN ? margins[c].movedBy(tap) : Margins.NONE;
          shifts.add(new Shift(domain.shape(), c, -tap.dx(), -tap.dy(), -tap.dz(), moved));
          used.add(tap);
        }
      }
    }
    adjointReads[input] = shifts.toArray(Shift[]::new);
    adjointOutputs[input] = new WeightedSum(IntStream.range(0, used.size()).toArray(), used);
  }

  @Override
  public Space domain() {
    return domain;
  }

  @Override
  public Space range() {
    return range;
  }

  @Override
  public void applyStrip(Field x, Strip strip, float[][] out) {
    long mark = strip.scratch().mark();
    float[][] rows = Shift.readAll(reads, x, strip);
    for (int c = 0; c < outputs.length; c++) {
      outputs[c].set(out[c], rows, strip.length());
      margins[c].clear(domain.shape(), strip, out[c]);
    }
    strip.scratch().release(mark);
  }

  @Override
  public void addAdjointStrip(Field v, Strip strip, float[][] out) {
    for (int input = 0; input < adjointReads.length; input++) {
      long mark = strip.scratch().mark();
      adjointOutputs[input].add(
          out[input], Shift.readAll(adjointReads[input], v, strip), strip.length());
      strip.scratch().release(mark);
    }
  }

  @Override
  public double norm() {
    return new StencilSymbol(domain, components).peak();
  }

  @Override
  public void addFourierBound(double weight, Field symbol) {
    new StencilSymbol(domain, components).addTo(weight, symbol);
  }

  @Override
  public Optional<LinearOperator> absolute() {
    List<List<Tap>> positive =
        components.stream()
            .map(
                taps ->
                    taps.stream()
                        .map(
                            tap ->
                                new Tap(
                                    tap.input(),
                                    tap.dx(),
                                    tap.dy(),
                                    tap.dz(),
                                    Math.abs(tap.factor())))
                        .toList())
            .toList();
    return Optional.of(new Stencil(domain, positive, boundary));
  }
}
