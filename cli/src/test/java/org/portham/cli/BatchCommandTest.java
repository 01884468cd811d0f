package org.portham.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchCommandTest {
  @TempDir Path folder;

  @Test
  void eachFileGetsItsOwnLineInOrder() throws IOException {
    List<Object> arguments = new ArrayList<>(List.of("margin", "--json", "--jobs", "4"));
    for (int k = 1; k <= 60; k++) {
      arguments.add(file(k + ".json", "{'A': " + -k + ", 'B': 1, 'C': 1, 'D': 100}"));
    }
    List<String> lines = Run.of(0, arguments.toArray()).out().lines().toList();
    assertEquals(60, lines.size());
    for (int k = 1; k <= 60; k++) {
      assertEquals(2 * k, new Run(0, lines.get(k - 1), "").number("xi"));
      assertTrue(lines.get(k - 1).contains(k + ".json"));
    }
  }

  @Test
  void aBadFileDoesNotStopTheRestButSetsTheStatus() throws IOException {
    Path passive = file("passive.json", "{'A': -1, 'B': 1, 'C': 1}");
    Path active = file("active.json", "{'A': -1, 'B': 1, 'C': -5, 'D': 1}");
    Path broken = file("broken.json", "{'A': [[1, 2]], 'B': 1, 'C': 1}");
    Run.of(1, "check", passive, active)
        .prints("passive.json: passive", "active.json: NOT passive, Xi = -")
        .complains("passive.json: there is no D");
    List<String> lines = Run.of(2, "check", broken, active, "--json").out().lines().toList();
    assertTrue(
        lines.get(0).contains("\"error\":") && lines.get(0).contains("\"status\":2"), lines.get(0));
    assertTrue(lines.get(1).contains("\"bands\":[[0.0,"), lines.get(1));
  }

  private Path file(String name, String json) throws IOException {
    return Files.writeString(folder.resolve(name), json.replace('\'', '"'));
  }
}
