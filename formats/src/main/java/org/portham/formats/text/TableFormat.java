package org.portham.formats.text;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;
import org.portham.api.spi.FileContent;
import org.portham.api.spi.FileSource;
import org.portham.api.spi.FormatProvider;
import org.portham.formats.variables.Openings;

/** One matrix as CSV or as columns of text. */
@Component
public final class TableFormat implements FormatProvider {
  private static final Pattern ENDING = Pattern.compile("(?s).*\\.(?:csv|tsv|txt|dat|asc)");

  @Override
  public String id() {
    return "table";
  }

  @Override
  public String description() {
    return "One matrix as CSV or columns of text";
  }

  /** Any text that no other format knows is tried as a table. */
  @Override
  public int priority() {
    return -100;
  }

  @Override
  public boolean recognizes(FileSource source) {
    return Openings.isText(source);
  }

  @Override
  public FileContent read(FileSource source) throws IOException {
    String name = source.matrixName();
    return FileContent.of(Map.of(name, Table.of(source).read(name, () -> commonMark(source))));
  }

  /** The mark on which the tables of a model's matrices agree, as far as they show one. */
  private static DecimalMark commonMark(FileSource source) {
    List<DecimalMark> marks =
        source.companions().stream()
            .filter(other -> ENDING.matcher(other.plainName()).matches())
            .filter(other -> !new MatrixMarketFormat().recognizes(other))
            .map(Table::markOf)
            .filter(mark -> mark != DecimalMark.UNKNOWN)
            .distinct()
            .toList();
    return marks.size() == 1 ? marks.get(0) : DecimalMark.UNKNOWN;
  }
}
