package org.resolvent.operator;

import java.util.stream.Stream;
import org.resolvent.array.Space;

class IdentityTest extends OperatorContract {
  @Override
  Stream<Case> cases() {
    return SHAPES.stream()
        .map(shape -> new Case("identity", new Identity(new Space(shape, 2)), x -> x));
  }
}
