package org.portham.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.portham.formats.Samples.assertRefused;
import static org.portham.formats.Samples.matrix;
import static org.portham.formats.Samples.script;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.portham.api.Description;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.spi.FileSource;

/** In the samples, ~ ends a line and ` is a double quote. */
class ScriptsTest {
  private static final String PLAIN = "A = -1; B = 2; C = 3; D = 4;~";
  private static final Model MODEL = Model.scalar(-1, 2, 3, 4);

  /** The values are those that Octave gives. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '@',
      value = {
        "1 -2 | X = [1 -2]",
        "-1 | X = [1 - 2]",
        "-1 | X = [1-2]",
        "1 -2 | X = [1, - 2]",
        "2 3 | a = 2; X = [a (3)]",
        "-4 0.25 64 | X = [-2^2 2^-2 2^3^2]",
        "1 2 3 7 | X = [1:3 7]",
        "5 3 1 | n = 2; X = 2*n+1:-2:0",
        "10 10.1 10.2 | X = 10:0.1:10.2",
        "10.2 10.1 10 | X = 10.2:-0.1:10",
        "10 10.1 | X = 10:0.1:10.199999",
        "0 0.1 0.2 0.3 | X = 0:0.1:0.3",
        "1 2 | X = [1 ...~% comment~2]",
        "1; 2 | X = [1 ...~~2]",
        "3 | X = 1 ...~% comment~+ 2",
        "7 | X = 1; y = max(X ', 1); X = 7; y = max(X ', 1);",
        "7 | X = 1; y = X ...~'; X = 7; y = X';",
        "7 | f = @() '50%'; y = cellfun(@(x) '(', {1}); X = 7",
        "0.5 0.25 | X = 1./[2 4]",
        "-1 6; 0 -2 | i = 2; X = [-1 3*i; 0 -2]",
        "-1 | X = i*j",
        "1 -1 | X = [1i' 1i.'] * 1i",
        "0 1; -1.5 -0.25 | m = 2; k = 3; c = .5;~X = [0 1~-k/m -c/m]",
        "1 4; 3 8 | X = [1 2; 3 4] * diag([1 2])",
        "0 1; -2 0 | K = 2; X = [zeros(1) eye(1); -K zeros(size(K, 1), 1)]",
        "0 7; 0 0 | X = diag(7, 1)",
        "1 3 2 | X = conv([1 1], [1 2])",
        "1; 2 | X = [1 2] '; y = 'a'",
        "3 | x = 1; X = x + 2; x = 5",
        "2 | s = struct('a', 2); t = s; s.a = 9; X = t.a",
        "2 | s = []; s.a = 2; X = s.a",
        "-1 | i = 3; clear i; X = i^1 * 0 - 1; X = -1",
        "2 | X = 2; return; X = 3",
        "0 1; 3 -3 | X = zeros(2); X(1,2) = 1; X(2,:) = [3; 4]; X(end,end) = -X(2)",
        "1 0 0; 0 0 7 | X(1,1) = 1; X(2,3) = 7",
        "1; 2; 0; 4 | X = [1; 2]; X(end + 2) = 4",
        "1 5; 2 5 | X(:,1) = [1; 2]; X(:,2) = 5",
        "5 6 2 | Y = [1 2 3; 4 5 6]; X = [Y(end, 2:end) Y(3)]",
        "1; 3; 2; 4 | Y = [1 2; 3 4]; X = Y(:)",
        "-2 -1; -1 0 | M = [0 1; 2 0]; X = -M\\[1 0; 4 2]",
        "2 1 | X = [1 4] / [0 2; 1 0]",
        "1 -1; -1 2 | X = inv([2 1; 1 1]) * [2 1; 1 1]^2 * [2 1; 1 1]^-1 / [2 1; 1 1]",
        "1 1 | M = diag([2^-60 2^40]); X = (M \\ diag(M))'",
        "1 2 0 0; 0 0 3 0; 0 0 0 3 | X = blkdiag([1 2], kron(eye(2), 3))",
        "1 2 5 | X = poly([-1+2i -1-2i])",
        "2 2 2 | Y = zeros(2, 3); [n, m] = size(Y); X = n * ones(size(Y(1, :)))",
        "2 | X = 2;~function y = f(x)~X = 3; if x, return; end~end~y = f(1);",
        "3 | X = sqrt(9) + 0 * pi;~for k = 1:2 for l = 1:2 y(k) = l; end end~X = X"
      })
  void worksOutPlainArithmetic(String expected, String text) {
    FileSource source = Samples.source(text, "model.m");
    assertEquals(matrix(expected), Formats.load().readMatrix(source, "X", ReadOptions.DEFAULT));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "disp('A = '); disp(A)",
        "fprintf(`D = %g; A = 1`, D)",
        "A",
        "figure; hold on; grid; plot(A, B); pkg load control",
        "e = eig(A); [v, w] = eig(A); x(A + 2) = 1; if A == 1, y = 1; end",
        "data = load('other.mat'); source = 2; y = source;",
        "tmp = 1; clear tmp",
        "dbstop if error~D = 4;",
        "s = ss(A, B, C, D, 'TimeUnit', 'seconds'); e = 2;",
        "ts = 0:1e-6:1; big = ones(9000) * ones(9000);",
        "s = ss(A, B, C, D); s.InputName{1} = 'u'; s.Name = 'line'; s = minreal(s);",
        "s = ss(A, B, C, D, 0); d = 0; sampled = c2d(s, 0.1); step(s)",
        "Ts = 0.1; s = ss(A, B, C, D, 'Name', 'line'); sampled = c2d(s, Ts);",
        "s = ss(A, B, C, D); closed = ss(A - B, B, C, D);",
        "p = pole(ss(A, B, C, D)); g = tf(1, [1 1], 0.1);"
      })
  void readsPastWhatCannotTouchTheModel(String text) {
    assertEquals(MODEL, script(PLAIN + text).model());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '@',
      value = {
        "A is computed in line 2 | for k = 1:2 A(k,k) = 5; end",
        "A is computed | if x A = 5; end",
        "A is computed | while (x) y = 1; A (1) = 5; end",
        "A is computed | if x, y = 1; else A = 5; end",
        "A is computed | try A = 5; end",
        "A is computed | for i = 1:2 for j = 1:2 y = 1; end; A = 5; end",
        "A is computed | A += 1",
        "A is computed | for k = 1:0, y = c{end}; A = 5; end",
        "A is computed | A(1, :) = []",
        "A is computed | A(0) = 1",
        "A is computed | A(1:2, 1) = [1 2 3]",
        "A is computed | if x, A(1) = 5; end",
        "A is computed | y = [3 4]; A = y([true true]) * [1; 1]",
        "A is computed | A = [1 0] * inv([1 1; 1 1+1e-9]) * [1; 0]",
        "A is computed | A = [1 0] * ([1 2; 2 4] \\ [1; 2])",
        "A is computed | A = [1; 2] \\ [1; 2]",
        "A is computed | A = eye(1);~function y = eye(n)~y = 7;~end~A = eye(1);",
        "'assignin' may change | function f(x)~assignin('base', 'A', x);~end",
        "TimeUnit is not seconds | s = ss(A, B, C, D, 'TimeUnit', 'minutes')",
        "TimeUnit is not seconds | s = ss(A, B, C, D); s.TimeUnit = 'hours'",
        "not understood | s = tf('s'); g = ss(A, B, C, D) * exp(-s)",
        "--struct g | clear; a = 1; b = 2; c = 3; s = tf('s'); g = 1/(a*s^2 + b*s + c)",
        "--struct g | clear; num = 1; den = [1 2]; g = -tf(num, den)",
        "is computed in line 2 | clear; s = tf('s'); g = exp(-s)/(s + 1)",
        "is computed in line 2 | clear; g(1, 1) = tf(1, [1 2]); g(1, 2) = 3",
        "objects z, g | clear; z = tf('z', 0.1); g = 1/(z - 0.5)",
        "A is computed | A++",
        "A is computed | --A",
        "A is computed | x = A = 5",
        "A is computed | disp(A = 5)",
        "D is computed | [x, D] = f(1)",
        "D is computed | [x(1) D] = f(1)",
        "D is computed | for D = 1:2, end",
        "D is computed | global D",
        "D is computed | D.x = 1",
        "D is computed | for i = 1:2, end; D = 3*i",
        "D is computed | eye = 3; D = eye(2)",
        "D is computed | if x, return; end; D = 1",
        "D is computed | if x return; end; D = 1",
        "D is computed | D = sqrt(-1)",
        "no variable C | clear C",
        "'setup' may change | setup",
        "'setup' may change | if x, y = 1; else setup(), end",
        "'eval' may change | if (x) eval('A = 5'); end",
        "'clear' may change | clear -regexp D",
        "'clear' may change | if x, clear D, end",
        "InputDelay is a delay | s = ss(A, B, C, D, `InputDelay`, 0.5)",
        "InputDelay is a delay | s = ss(A, B, C, D, InputDelay=0.5)",
        "OutputDelay is a delay | s = ss(A, B, C, D); s.outputdelay = 2",
        "InputDelay is a delay | s = ss(A, B, C, D); s.InputDelay(1) = 2",
        "IODelay is a delay | s = ss(A, B, C, D); set(s, 'ioDelay', 2)",
        "not understood | s = ss(A, B, C, D); s.InputD = 2",
        "not understood | s = ss(A, B, C, D); s = c2d(s, 0.1)",
        "not understood | s = ss(A, B, C, D); s = -s",
        "not understood | s = ss(A, B, C, D); s(1, 1).Ts = 1",
        "not understood | s = ss(A, B, C, D) * exp(-tf('s'))",
        "only after a change | s = ss(A, B, -C, D)",
        "only after a change | s = ss(A, C, B, D)",
        "is changed in s | s = ss(A, B, C, D); s.a = 5",
        "another D | s = ss(A, B, C, 0)",
        "another Ts | s = ss(A, B, C, D); t = s; t.Ts = 1",
        "another Ts | F = 7; s = ss(A, B, F, D, 0.1)",
        "Ts may mark a discrete | s = ss(A, B, C, D, period())",
        "Ts may mark a discrete | s = ss(A, B, C, D); if x, s.Ts = 1; end",
        "filter in discrete time | clear; num = 1; den = [1 2]; h = filt(num, den)",
        "not understood | clear; num = 1; den = [1 2]; h = tf(num, den, 1, 'Variable', 'z^-1')",
        "--struct g | clear; a = 1; b = 2; c = 3; g = tf(1, [a b c])",
        "may be coefficients of g | clear; g = tf(1, [1 2 3]); a = 1; b = 2; c = 3",
        "objects g, h | clear; g = tf(1, [1 2]); h = -g"
      })
  void refusesWhatCouldTouchTheModel(String words, String text) {
    assertRefused(() -> script(PLAIN + text), words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "s = ss(A, B, C, D, 0.1)",
        "h = 1/10; s = ss(A, B, C, D, 'Ts', h)",
        "s = ss(A, B, C, D, Name = 'x', Ts = 0.1)",
        "s = ss(A, B, C, D); s.Ts = 0.1",
        "all.plant = ss(A, B, C, D, 0.1)",
        "s = ss(A, B, C, D); set(s, `tsam`, 0.1)",
        "step(ss(A, B, C, D, 0.1))",
        "s = ss(A, B, C, D, 0.1); s = 5",
        "if x, s = ss(A, B, C, D, 0.1); end"
      })
  void aSystemTellsTheSampleTimeOfItsMatrices(String text) {
    LoadedModel loaded = script(PLAIN + text);
    assertEquals(new Description.StateSpace(MODEL), loaded.form());
    assertEquals(0.1, loaded.kind().sampleTime());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '@',
      value = {
        "num = [1 1]; den = [1 2 3]; | s = tf('s'); g = (s + 1)/(s^2 + 2*s + 3)",
        "num = [2 0]; den = [8 1 1]; | s = zpk(`s`); R = 2; L = 2; C = 4; z = 1/(1/R + s*C + 1/(s*L))",
        "num = 1; den = [1 2]; | s = tf([1 0], 1); g = 1/(s + 2)",
        "num = 2; den = [1 1]; | A = 2; s = tf('s'); g = A/(s + 1)",
        "num = 4; den = [2 3]; | J = 2; B = 3; K = 4; s = tf('s'); g = K/(J*s + B)",
        "num = [-2 1]; den = [1 1]; | s = tf('s'); g = 3/(s + 1); g = g - 2",
        "num = [3 5]; den = [1 4 3]; | g = tf(1, [1 1]) + 2*tf(1, [1 3])",
      })
  void worksOutATransferFunctionThatIsTypedAsAFormula(String coefficients, String text) {
    assertEquals(script(coefficients).form(), script(text).form());
  }

  @Test
  void aParameterOfAFunctionHasUnknownEntries() {
    assertRefused(() -> script("function f(A)~A(1, 1) = -1;"), "A is computed");
  }

  @Test
  void aDamperIsNoFeedthrough() {
    String spring = "m = 1; k = 2; d = 3; A = [0 1; -k -d]/m; B = [0; 1]; C = B';";
    assertEquals(matrix("0"), script(spring).model().d());
    assertEquals(matrix("0"), script(spring + "clear m; s = ss(A, B, C, 0);").model().d());
  }

  @Test
  void aSystemTellsTheEOfItsMatrices() {
    assertEquals(
        new Description.Descriptor(Matrix.scalar(-5), MODEL),
        script(PLAIN + "M = -5; s = dss(A, B, C, D, M)").form());
  }

  @Test
  void readsASystemWhosePartsHaveOtherNamesOrNone() {
    assertEquals(MODEL, script("A = -1; G = 2; sys = ss(A, G, 3, 4);").model());
    String circuit = "C = 0.5; A = [0 1/C; -1 -1]; B = [0; 1]; sys = ss(A, B, B', 0);";
    assertEquals(matrix("0 1"), script(circuit).model().c());
    assertEquals(
        script("num = [1 2]; den = [1 3];").form(),
        script("b = [1 2]; a = [1 3]; g = tf(b, a)").form());
    assertEquals(
        Model.scalar(-1, 2, -3, 4),
        script(PLAIN + "s = ss(A, B, -C, D)", ReadOptions.DEFAULT.withStruct("s")).model());
  }

  @Test
  void aSystemThatRestatesAnotherFormLeavesItAlone() {
    String form = "J = 0; R = 1; G = 2;";
    assertEquals(script(form).form(), script(form + "s = ss(J - R, G, G', 0);").form());
    assertRefused(() -> script(form + "s = ss(J - R, G, G', 0); s.Ts = 1;"), "--struct s");
  }

  @Test
  void aFormulaThatOnlyEnclosesASystemOfSeveralPortsIsRefused() {
    String text = "g = tf({1, 2}, {[1 1], [1 2]}); h = (g);";
    assertRefused(() -> script(text, ReadOptions.DEFAULT.withStruct("h")), "computed in line 1");
  }

  @Test
  void aChainOfDeepBracketsFitsIntoTheStack() {
    String deep = "D = " + "[".repeat(32) + "D + 1" + "]".repeat(32) + ";~";
    assertEquals(Model.scalar(-1, 2, 3, 104), script(PLAIN + deep.repeat(100)).model());
  }

  @Test
  void readsManyVariablesAndALongChain() {
    String many =
        IntStream.range(0, 20_000)
            .mapToObj(k -> "v" + k + " = " + k + ";~")
            .collect(Collectors.joining());
    assertEquals(Model.scalar(-1, 2, 3, 19_999), script(PLAIN + many + "D = v19999;").model());
    assertEquals(
        Model.scalar(-1, 2, 3, 5004), script(PLAIN + "D(1) = D + 1;~".repeat(5000)).model());
  }
}
