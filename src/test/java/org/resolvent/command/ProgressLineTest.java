package org.resolvent.command;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.resolvent.command.output.ProgressLine;

class ProgressLineTest {
  @Test
  void extrapolatesTheTimeLeft() {
    assertEquals("Solving: 25%", ProgressLine.text("Solving", 0.25, 0.5));
    assertEquals("Solving: 0%", ProgressLine.text("Solving", 0, 30));
    assertEquals("Solving: 25%, about 30 s left", ProgressLine.text("Solving", 0.25, 10));
    assertEquals("Solving: 10%, about 9 min left", ProgressLine.text("Solving", 0.1, 60));
    assertEquals("Solving: 50%, about 2 h left", ProgressLine.text("Solving", 0.5, 7200));
  }
}
