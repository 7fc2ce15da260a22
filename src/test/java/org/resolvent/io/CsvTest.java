package org.resolvent.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class CsvTest {
  @Test
  void textStaysTextAndNumbersStayNumbers() {
    assertEquals(
        "'=1+1,\"a\"\"b\",\"x,y\",\"two\nlines\",'-1,'@a,-1.5,,3\n",
        Csv.row(List.of("=1+1", "a\"b", "x,y", "two\nlines", "-1", "@a", -1.5, Double.NaN, 3)));
  }
}
