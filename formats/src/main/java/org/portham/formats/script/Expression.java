package org.portham.formats.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.spi.Value;
import org.portham.formats.text.Numerals;
import org.portham.formats.variables.Dense;

/**
 * Works out a right-hand side: numbers, strings, matrices, cells, ranges, earlier variables and
 * their entries, {@link Operations} and {@link Functions}. Precedence is MATLAB's.
 */
final class Expression {
  private static final Pattern NUMBER =
      Pattern.compile("(?:\\d++(?:\\.(?![*/^\\\\])\\d*+)?|\\.\\d++)(?:[eEdD][+-]?\\d++)?[ijIJ]?");
  private static final Pattern STRING = Pattern.compile("'[^']*+'(?!')|\"[^\"\\\\]*+\"(?!\")");

  private static final Pattern TABLE = Pattern.compile("\\[[\\w\\s.,;+-]*+]");
  private static final Pattern ROW = Pattern.compile("[\\w.+-][^;\\]]*+");

  /** In characters. A shorter table is read at once. */
  private static final int LONG_TABLE = 100_000;

  private final String name;
  private final String text;
  private final Map<String, Value> variables;
  private final Matcher token;
  private final Operations operations;
  private final Blocks blocks;
  private int at;

  /** Directly within square or curly brackets, a blank may end an entry. */
  private boolean inRow;

  /** What the word end stands for, within a subscript. */
  private OptionalInt end = OptionalInt.empty();

  private Expression(String name, String text, Map<String, Value> variables) {
    this.name = name;
    this.text = text;
    this.variables = variables;
    token = NUMBER.matcher(text);
    operations = new Operations(name);
    blocks = new Blocks(name);
  }

  /**
   * The value, which is worked out when it is used.
   *
   * @param source a right-hand side, or a whole assignment to entries
   * @param variables those that the text mentions, as they are at its line
   */
  static Value deferred(String name, Statement source, Map<String, Value> variables) {
    Supplier<Value> value =
        () -> {
          try {
            Expression expression = new Expression(name, source.text(), variables);
            Value whole = source.assignsEntries() ? expression.withEntries() : expression.range();
            expression.skipBlanks();
            NotUnderstood.unless(expression.at == source.text().length());
            return whole;
          } catch (NotUnderstood beyond) {
            return computed(source.line());
          }
        };
    return new Value.Deferred(() -> Dense.deferred(shapeOfTable(name, source), value));
  }

  /** A long table of plain numbers tells its shape by one row, and so can be refused unread. */
  private static Optional<Value.Shape> shapeOfTable(String name, Statement source) {
    if (source.code().length() < LONG_TABLE
        || !TABLE.matcher(source.code()).matches()
        || !source.names().isEmpty()) {
      return Optional.empty();
    }
    Matcher row = ROW.matcher(source.code());
    String first = "[" + (row.find() ? row.group() : "") + "]";
    long rows = row.reset().results().count();
    try {
      return new Expression(name, first, Map.of())
          .range()
          .shape()
          .map(shape -> new Value.Shape(rows, shape.columns()));
    } catch (NotUnderstood beyond) {
      return Optional.empty();
    }
  }

  static Value computed(int line) {
    return new Value.Unusable(
        "is computed in line "
            + line
            + " by more than plain arithmetic, and a script is never run; "
            + "run it yourself and save the matrices");
  }

  private Value range() {
    Value base = sum();
    if (!operator(":")) {
      return base;
    }
    double second = Operations.real(sum());
    return operator(":")
        ? Dense.range(name, Operations.real(base), second, Operations.real(sum()))
        : Dense.range(name, Operations.real(base), 1, second);
  }

  private Value sum() {
    Value value = product();
    while (!beginsSignedEntry()) {
      if (operator("+")) {
        value = operations.plus(value, product());
      } else if (operator("-")) {
        value = operations.plus(value, Operations.negated(product()));
      } else {
        break;
      }
    }
    return value;
  }

  private Value product() {
    Value value = signed(this::power);
    while (true) {
      if (operator(".*")) {
        value = operations.timesEach(value, signed(this::power));
      } else if (operator("./")) {
        value = operations.overEach(value, signed(this::power));
      } else if (operator("*")) {
        value = operations.times(value, signed(this::power));
      } else if (operator("/")) {
        value = operations.over(value, signed(this::power));
      } else if (operator("\\")) {
        value = operations.under(value, signed(this::power));
      } else {
        return value;
      }
    }
  }

  private Value signed(Supplier<Value> operand) {
    boolean negative = false;
    for (skipBlanks(); text.startsWith("-", at) || text.startsWith("+", at); skipBlanks()) {
      // To Octave, a doubled sign steps a variable.
      NotUnderstood.unless(!text.startsWith("--", at) && !text.startsWith("++", at));
      negative ^= text.charAt(at++) == '-';
    }
    return negative ? Operations.negated(operand.get()) : operand.get();
  }

  private Value power() {
    Value value = primary();
    while (true) {
      if (postfix("'")) {
        value = new Value.Numbers(Operations.matrix(value).adjoint());
      } else if (postfix(".'")) {
        value = Operations.transposed(value);
      } else if (operator(".^")) {
        value = operations.powerEach(value, signed(this::primary));
      } else if (operator("^")) {
        value = operations.power(value, signed(this::primary));
      } else {
        return value;
      }
    }
  }

  private Value primary() {
    if (next(NUMBER)) {
      Complex number = Numerals.parse(token.group()).orElseThrow(NotUnderstood::new);
      return Operations.of(number);
    }
    if (next(STRING)) {
      return new Value.Text(text.substring(token.start() + 1, token.end() - 1));
    }
    if (next(Statement.NAME)) {
      return named(token.group());
    }
    if (take("(")) {
      List<Value> inside = arguments();
      NotUnderstood.unless(inside.size() == 1);
      return inside.get(0);
    }
    if (take("[")) {
      return blocks.stacked(rows("]", blocks::sideBySide));
    }
    NotUnderstood.unless(take("{"));
    return blocks.cells(rows("}", row -> row));
  }

  private Value named(String word) {
    Value variable = variables.get(word);
    boolean called = postfix("(");
    if (variable != null) {
      NotUnderstood.unless(!(variable instanceof Value.Unusable));
      return called
          ? Subscripts.get(Operations.matrix(variable), subscripts(Operations.matrix(variable)))
          : variable;
    }
    if (word.equals("end") && !called) {
      return Operations.of(end.orElseThrow(NotUnderstood::new));
    }
    return called ? new Functions(name).call(word, arguments()) : Operations.constant(word);
  }

  /** The variable after an assignment to some of its entries. It need not exist before. */
  private Value withEntries() {
    NotUnderstood.unless(next(Statement.NAME) && operator("("));
    Value old = variables.get(token.group());
    Matrix matrix = old == null ? Matrix.zeros(0, 0) : Operations.matrix(old);
    List<Value> subscripts = subscripts(matrix);
    NotUnderstood.unless(operator("="));
    return Subscripts.set(name, matrix, subscripts, Operations.matrix(range()));
  }

  /** One or two, up to the closing parenthesis. */
  private List<Value> subscripts(Matrix matrix) {
    boolean outerRow = inRow;
    OptionalInt outerEnd = end;
    inRow = false;
    List<Value> subscripts =
        hasSecondSubscript()
            ? List.of(subscript(matrix.rows(), ","), subscript(matrix.columns(), ")"))
            : List.of(subscript(matrix.rows() * matrix.columns(), ")"));
    inRow = outerRow;
    end = outerEnd;
    return subscripts;
  }

  private Value subscript(int last, String closing) {
    end = OptionalInt.of(last);
    Value subscript = operator(":") ? Subscripts.ALL : range();
    NotUnderstood.unless(operator(closing));
    return subscript;
  }

  private boolean hasSecondSubscript() {
    for (int k = at, depth = 0; k < text.length() && depth >= 0; k++) {
      depth += Statement.nesting(text.charAt(k));
      if (depth == 0 && text.charAt(k) == ',') {
        return true;
      }
    }
    return false;
  }

  /** Up to the closing parenthesis. */
  private List<Value> arguments() {
    boolean outer = inRow;
    inRow = false;
    List<Value> arguments = new ArrayList<>();
    do {
      arguments.add(range());
    } while (operator(","));
    NotUnderstood.unless(operator(")"));
    inRow = outer;
    return arguments;
  }

  /** The rows up to the closing bracket, each packed as soon as it ends. */
  private <T> List<T> rows(String closing, Function<List<Value>, T> packing) {
    boolean outer = inRow;
    inRow = true;
    List<T> rows = new ArrayList<>();
    List<Value> row = new ArrayList<>();
    for (boolean closed = false; !closed; ) {
      closed = operator(closing);
      if (!closed && !operator(";")) {
        row.add(range());
        NotUnderstood.unless(
            operator(",") || (at < text.length() && " \t;]}".indexOf(text.charAt(at)) >= 0));
      } else if (!row.isEmpty()) {
        rows.add(packing.apply(row));
        row = new ArrayList<>();
      }
    }
    inRow = outer;
    return rows;
  }

  /** [1 -2] has two entries, and both [1 - 2] and [1-2] have one. */
  private boolean beginsSignedEntry() {
    int sign = afterBlanks(at);
    return inRow && sign > at && afterBlanks(sign + 1) == sign + 1;
  }

  private boolean postfix(String symbol) {
    return inRow ? take(symbol) : operator(symbol);
  }

  /** Moves past the symbol and the blanks before it, or else stays. */
  private boolean operator(String symbol) {
    int start = afterBlanks(at);
    boolean found = text.startsWith(symbol, start);
    at = found ? start + symbol.length() : at;
    return found;
  }

  private boolean take(String symbol) {
    return afterBlanks(at) == at && operator(symbol);
  }

  private boolean next(Pattern pattern) {
    if (token.pattern() != pattern) {
      token.usePattern(pattern);
    }
    boolean found = token.region(at, text.length()).lookingAt();
    at = found ? token.end() : at;
    return found;
  }

  private void skipBlanks() {
    at = afterBlanks(at);
  }

  private int afterBlanks(int start) {
    int end = start;
    while (end < text.length() && Character.isWhitespace(text.charAt(end))) {
      end++;
    }
    return end;
  }
}
