package org.portham.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.Model;

/** A sample time or an E changes what A means, so neither may be overlooked. */
class SilentChangesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "s = ss(A,B,C,zeros(1,1),0.1)",
        "s = dss(A,B,C,D,1,h)",
        "s = ss(A,B,C,D,'Ts',0.1)",
        "step(ss(A,B,C,D,-1))"
      })
  void aScriptThatSamplesIsRefused(String call) throws IOException {
    Path script = script(call);
    assertThrows(InvalidInputException.class, () -> ModelFiles.read(script));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"s = ss(A,B,C,zeros(1,1))", "s = ss(A,B,C,D,0)", "s = ss(A,B,C,D,'Name','line')"})
  void aScriptInContinuousTimeIsRead(String call) throws IOException {
    assertEquals(Model.scalar(-1, 2, 3, 4), ModelFiles.read(script(call)).model());
  }

  @Test
  void fieldsNamedOneByOneBringTheirStructsE() throws IOException {
    Path file =
        Files.writeString(folder.resolve("m.m"), "sys.a = -1; sys.b = 2; sys.c = 3; sys.e = 5;");
    ReadOptions options =
        ReadOptions.DEFAULT.withName("A", "sys.a").withName("B", "sys.b").withName("C", "sys.c");
    assertInstanceOf(Description.Descriptor.class, ModelFiles.read(file, options).description());
  }

  @Test
  void aFolderWithAnUnreadableEIsRefused() throws IOException {
    for (String name : List.of("A.csv", "B.csv", "C.csv", "E.xlsx")) {
      Files.writeString(folder.resolve(name), "1\n");
    }
    assertTrue(
        assertThrows(InvalidInputException.class, () -> ModelFiles.read(folder))
            .getMessage()
            .contains("E.xlsx"));
  }

  private Path script(String call) throws IOException {
    return Files.writeString(
        folder.resolve("m.m"), "A = -1; B = 2; C = 3; D = 4;\n" + call + ";\n");
  }
}
