package org.portham.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.portham.formats.Samples.assertRefused;
import static org.portham.formats.Samples.json;
import static org.portham.formats.Samples.script;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;

/** JSON and scripts state no sizes, so a large matrix is measured before it is read. */
class LargeTextTest {
  private static final int ORDER = 500;
  private static final Matrix COUNTING = Matrix.generate(ORDER, ORDER, (i, j) -> i + 2 * j);
  private static final ReadOptions NO_ROOM =
      ReadOptions.DEFAULT.withRoomCheck(
          states -> {
            throw new InvalidInputException("no room for " + states);
          });

  /** Reading would find the last row too long. */
  @Test
  void theRoomIsCheckedBeforeTheNumbersAreRead() {
    String lists = "`A`: [[" + rows("], [") + ", 1]]";
    assertRefused(lists, NO_ROOM, "no room for 500");
    assertRefused(lists, ReadOptions.DEFAULT, "501 entries in row 500");
    String table = "A = [~" + rows(";~") + ", 1~];";
    assertRefused(() -> script(table, NO_ROOM), "no room for 500");
    assertRefused(() -> script(table), "501 entries in row 500");
  }

  @Test
  void aMatrixThatWasMeasuredIsReadWhole() {
    String lists = "[[" + rows("], [") + "]]";
    assertEquals(
        Matrix.complex(COUNTING, COUNTING),
        json("`t`: [1, 2], `A`: {`re`: " + lists + ", `im`: " + lists + "}").model().a());
    assertEquals(COUNTING, script("A = [" + rows("~") + "];").model().a());
  }

  private static String rows(String between) {
    return IntStream.range(0, ORDER)
        .mapToObj(
            i ->
                IntStream.range(0, ORDER)
                    .mapToObj(j -> String.valueOf(i + 2 * j))
                    .collect(Collectors.joining(", ")))
        .collect(Collectors.joining(between));
  }
}
