package org.portham.core.conversion.transfer;

import java.util.List;
import org.portham.api.Complex;
import org.portham.api.Description;
import org.portham.api.Matrix;

/** Poles and residues, which are an expansion already. */
record ResidueExpansion(Description.PolesAndResidues function) implements Expansion {

  @Override
  public Matrix feedthrough() {
    return function.d();
  }

  @Override
  public List<Complex> poles() {
    return function.poles();
  }

  @Override
  public Matrix dynamicPart(Complex s) {
    int ports = feedthrough().rows();
    double[] re = new double[ports * ports];
    double[] im = new double[re.length];
    for (int k = 0; k < poles().size(); k++) {
      Complex factor = new Complex(1, 0).over(s.minus(poles().get(k)));
      Matrix residue = function.residues().get(k);
      for (int at = 0; at < re.length; at++) {
        Complex entry = residue.get(at % ports, at / ports).times(factor);
        re[at] += entry.real();
        im[at] += entry.imaginary();
      }
    }
    return Matrix.complex(
        Matrix.ofColumnMajor(ports, ports, re), Matrix.ofColumnMajor(ports, ports, im));
  }

  @Override
  public Term term(List<Integer> cluster, Disc disc) {
    Matrix identity = Matrix.identity(feedthrough().rows());
    return cluster.stream()
        .map(
            k ->
                new Term(
                    identity.times(disc.local(poles().get(k))),
                    identity,
                    function.residues().get(k).times(1 / disc.width())))
        .reduce(Term::plus)
        .orElseThrow();
  }

  @Override
  public List<Double> reaches() {
    return List.of(0.0);
  }
}
