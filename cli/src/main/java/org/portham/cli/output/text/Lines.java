package org.portham.cli.output.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.portham.cli.output.Saved;
import org.portham.cli.output.Terminal;

/** Lines that each begin with a label. */
public final class Lines implements Text {
  private static final int LABEL_WIDTH = 14;

  private final List<Map.Entry<String, String>> lines = new ArrayList<>();

  /** An empty label continues the line before. */
  public Lines add(String label, String text) {
    lines.add(Map.entry(Terminal.printable(label), Terminal.printable(text)));
    return this;
  }

  public Lines addAll(Lines more) {
    lines.addAll(more.lines);
    return this;
  }

  public Lines add(Saved saved) {
    String remark = saved.remark();
    return add(
        "Written to",
        saved
            .file()
            .map(file -> remark.isEmpty() ? file : file + " (" + remark + ")")
            .orElse("no file; " + remark));
  }

  /** The lines as labels and texts. */
  public List<Map.Entry<String, String>> rows() {
    return List.copyOf(lines);
  }

  @Override
  public String text() {
    return lines.stream()
        .map(
            line -> {
              String head = line.getKey().isEmpty() ? "" : line.getKey() + ":";
              return head + " ".repeat(Math.max(1, LABEL_WIDTH - head.length())) + line.getValue();
            })
        .collect(Collectors.joining(System.lineSeparator()));
  }
}
