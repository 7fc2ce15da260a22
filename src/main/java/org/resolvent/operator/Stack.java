package org.resolvent.operator;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.resolvent.array.Field;
import org.resolvent.array.Shape;
import org.resolvent.array.Space;
import org.resolvent.core.BadInputException;

/** L x = (L_1 x, …, L_k x): the components of several results of one shape, one after another. */
public final class Stack implements LinearOperator {
  private final List<LinearOperator> parts;
  private final Space range;

  /** Stacks operators that share their domain and the shape of their range. */
  public Stack(LinearOperator... parts) {
    BadInputException.requirePositive("The number of stacked operators", parts.length);
    this.parts = List.of(parts);
    Shape shape = parts[0].range().shape();
    for (LinearOperator part : parts) {
      parts[0].domain().require(part.domain(), "Each stacked operator's argument");
      Space.of(shape).require(Space.of(part.range().shape()), "Each stacked operator's result");
    }
    range = new Space(shape, this.parts.stream().mapToInt(part -> part.range().components()).sum());
  }

  @Override
  public Space domain() {
    return parts.get(0).domain();
  }

  @Override
  public Space range() {
    return range;
  }

  @Override
  public void apply(Field x, Field out) {
    forEachPart(out, (part, slice) -> part.apply(x, slice));
  }

  @Override
  public void apply(Signal x, Field out) {
    forEachPart(out, (part, slice) -> part.apply(x, slice));
  }

  @Override
  public void addAdjoint(Field v, Field out) {
    forEachPart(v, (part, slice) -> part.addAdjoint(slice, out));
  }

  @Override
  public void addAdjoint(Field v, Signal out) {
    forEachPart(v, (part, slice) -> part.addAdjoint(slice, out));
  }

  @Override
  public double norm() {
    return Math.sqrt(parts.stream().mapToDouble(part -> Math.pow(part.norm(), 2)).sum());
  }

  @Override
  public void addFourierBound(double weight, Field symbol) {
    parts.forEach(part -> part.addFourierBound(weight, symbol));
  }

  @Override
  public Optional<LinearOperator> absolute() {
    LinearOperator[] known =
        parts.stream().flatMap(part -> part.absolute().stream()).toArray(LinearOperator[]::new);
    return known.length == parts.size() ? Optional.of(new Stack(known)) : Optional.empty();
  }

  private void forEachPart(Field stacked, BiConsumer<LinearOperator, Field> action) {
    int first = 0;
    for (LinearOperator part : parts) {
      action.accept(part, stacked.slice(first, part.range().components()));
      first += part.range().components();
    }
  }
}
