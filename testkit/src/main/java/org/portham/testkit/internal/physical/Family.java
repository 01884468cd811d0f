package org.portham.testkit.internal.physical;

import java.util.OptionalDouble;
import java.util.function.Function;
import org.portham.api.Description;

/** Kinds of real models with about 4 to 50 states and 1 to 4 ports. D is zero, tiny or ordinary. */
public enum Family {
  /** RLC circuits with their E: floating nodes, lossless loops, coupled coils, either drive. */
  CIRCUIT,
  /** Such circuits with E divided out in double precision. */
  DIVIDED_CIRCUIT,
  /** Finite-element beams, with and without rigid-body modes, undamped to Rayleigh damped. */
  BEAM,
  /** Networks of masses and springs, mounted or floating. */
  SPRINGS,
  /** Lossless LC ladders, unterminated or terminated at one end or both. */
  FILTER,
  /** Thermal RC networks. */
  THERMAL,
  /** Wide-band fits as state-space models. */
  FIT,
  /** Wide-band fits as poles and residues. */
  RESIDUES,
  /** Port-Hamiltonian forms with Q, E or both. With a violation they are multiplied out. */
  PORT_HAMILTONIAN;

  /** The case whose variant the seed chooses: of four seeds in a row, two give passive models. */
  public PhysicalCase generate(long seed) {
    return generate(
        seed,
        switch (Math.floorMod(seed, 4)) {
          case 2 -> Variant.DIP;
          case 3 -> Variant.UNSTABLE;
          default -> Variant.PASSIVE;
        });
  }

  /** The same on every platform. The variants of one seed come from one passive model. */
  public PhysicalCase generate(long seed, Variant variant) {
    Dice dice = new Dice(name(), seed);
    Description passive = generator().apply(dice);
    if (variant == Variant.DIP) {
      Violations.Dip dip = Violations.dip(passive, dice);
      return new PhysicalCase(this, variant, seed, dip.system(), OptionalDouble.of(dip.omega()));
    }
    Description system = variant == Variant.PASSIVE ? passive : Violations.unstable(passive, dice);
    return new PhysicalCase(this, variant, seed, system, OptionalDouble.empty());
  }

  private Function<Dice, Description> generator() {
    return switch (this) {
      case CIRCUIT -> Circuits::generate;
      case DIVIDED_CIRCUIT -> dice -> Descriptors.divided(Circuits.generate(dice));
      case BEAM -> Mechanics::beam;
      case SPRINGS -> Mechanics::springs;
      case FILTER -> Filters::generate;
      case THERMAL -> ThermalNetworks::generate;
      case FIT -> Fits::stateSpace;
      case RESIDUES -> Fits::polesAndResidues;
      case PORT_HAMILTONIAN -> StructuredForms::generate;
    };
  }
}
