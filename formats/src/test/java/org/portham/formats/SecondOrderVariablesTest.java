package org.portham.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.portham.formats.Samples.assertRefused;
import static org.portham.formats.Samples.matrix;
import static org.portham.formats.Samples.script;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.portham.api.SecondOrderModel;

class SecondOrderVariablesTest {
  private static final String UNDAMPED = "M = eye(2); K = [2 -1; -1 2]; B = [0; 1];";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "D",
        "C",
        "E",
        "Cd",
        "Dd",
        "C_damp",
        "Damp",
        "damping",
        "D = zeros(2); E",
        "damping = 0.02; D",
        "Cp = 0; Cv = B'; D"
      })
  void findsTheDampingUnderItsUsualNames(String name) {
    assertEquals(
        SecondOrderModel.collocated(
            matrix("1 0; 0 1"), matrix("3 0; 0 4"), matrix("2 -1; -1 2"), matrix("0; 1")),
        script(UNDAMPED + name + " = diag([3 4]);").form());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "damping | B may be the damping | B = K/10; F = [0; 1];",
        "damping | alpha may describe the damping | alpha = 0.1;",
        "damping | D may describe the damping | D = 0.1;",
        "Cd | D and Cd may each | D = K; Cd = M;",
        "Cd | Cd may be the model's output | D = K; Cd = [1 0];",
        "c | c may be the model's output | D = K; c = [1 0];",
        "G | G may be a gyroscopic | D = K; Cp = [1 0]; G = [0 1; -1 0];"
      })
  void whatMayBelongToTheModelIsRefusedUntilItIsIgnored(String name, String words, String more) {
    assertRefused(() -> script(UNDAMPED + more), words);
    SecondOrderModel read =
        (SecondOrderModel) script(UNDAMPED + more, ReadOptions.DEFAULT.withName(name, "")).form();
    assertEquals(matrix(name.equals("damping") ? "0 0; 0 0" : "2 -1; -1 2"), read.damping());
  }
}
