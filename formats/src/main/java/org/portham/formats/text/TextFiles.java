package org.portham.formats.text;

import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.portham.api.InvalidInputException;
import org.portham.formats.json.JsonReader;
import org.portham.formats.variables.Value;
import org.portham.formats.variables.Variables;

/** Tells the text formats apart by their content. */
public final class TextFiles {

  /** Every format shows what it is within this many characters. */
  private static final int OPENING = 1 << 16;

  private static final Pattern MATRIX_MARKET = lineWith("%++matrixmarket");
  private static final Pattern OCTAVE = lineWith("[#%] *+name: .*+\\s++[#%] *+type: ");
  private static final Pattern TOUCHSTONE =
      lineWith("\\[version]|#(?=.*\\b(?:ri|ma|db)\\b).*\\b[kmg]?hz\\b");
  private static final Pattern LITERAL =
      lineWith("[a-z][\\w.]*+\\h*+=\\h*+(?:-?\\[|\\{|[^;\\r\\n]*+;(?!;))");

  private TextFiles() {}

  /**
   * The variables of a file, as a struct, or the one matrix that it holds.
   *
   * @param fileName in lower case; it decides only what the content leaves open
   * @param name what to call a single matrix
   * @param neighbours what the other tables of a folder show, if this one is in doubt
   */
  public static Value read(
      String text, String fileName, String name, Supplier<DecimalMark> neighbours) {
    String opening = opening(text);
    if (opening.isEmpty()) {
      throw new InvalidInputException("the file is empty");
    }
    if (opening.indexOf('\0') >= 0) {
      throw new InvalidInputException(
          "the format is unknown. In MATLAB or Octave, use "
              + "save('-v7', 'model.mat', 'A', 'B', 'C', 'D')");
    }
    if (TOUCHSTONE.matcher(opening).find() || fileName.matches(".*\\.[syz]\\d+p")) {
      throw new InvalidInputException(
          "this is a Touchstone file, which holds frequency samples and no model. Fit a rational "
              + "model to the Y or Z parameters (vector fitting) and give its poles and residues");
    }
    if (MATRIX_MARKET.matcher(opening).find()) {
      return MatrixMarket.read(name, text);
    }
    if (OCTAVE.matcher(opening).find()) {
      return structOf(OctaveText.read(text));
    }
    boolean script = LITERAL.matcher(opening.replaceFirst("(?i)^sep=.", "")).find();
    if (opening.startsWith("{")
        || (!script && opening.startsWith("["))
        || isNamedJson(opening, fileName)) {
      return JsonReader.read(name, text);
    }
    return script || (fileName.endsWith(".m") && opening.contains("="))
        ? structOf(Script.read(text))
        : new Table(text).read(name, neighbours);
  }

  /** What the beginning of a file shows, if it is a table. */
  public static DecimalMark markOf(String text) {
    String opening = opening(text);
    String whole =
        text.length() > OPENING ? opening.substring(0, opening.lastIndexOf('\n') + 1) : opening;
    try {
      return MATRIX_MARKET.matcher(opening).find() ? DecimalMark.UNKNOWN : new Table(whole).mark();
    } catch (InvalidInputException empty) {
      return DecimalMark.UNKNOWN;
    }
  }

  /** A lone string, or an object after something that JSON does not allow. */
  private static boolean isNamedJson(String opening, String fileName) {
    return fileName.endsWith(".json")
        && (opening.matches("\"[^\"]*+\"\\s*+") || opening.contains("{\""));
  }

  private static String opening(String text) {
    String rest = text.stripLeading();
    return rest.substring(0, Math.min(rest.length(), OPENING));
  }

  private static Value structOf(Variables variables) {
    return new Value.Struct(() -> variables);
  }

  private static Pattern lineWith(String beginning) {
    return Pattern.compile(
        "^\\h*+(?:" + beginning + ")", Pattern.CASE_INSENSITIVE | Pattern.MULTILINE);
  }
}
