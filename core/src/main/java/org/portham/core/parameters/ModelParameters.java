package org.portham.core.parameters;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.portham.api.Conversion;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.LinearSystem;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.PartAtInfinity;
import org.portham.api.SingularPencilException;
import org.portham.api.SystemKind;
import org.portham.api.SystemKind.Ports;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.core.coordinates.KnownStorage;
import org.portham.core.kinds.Kind;

/**
 * A model as Z, Y or S parameters. It keeps its states by {@link PortFeedback} where that is well
 * conditioned, and otherwise becomes a {@link BorderedPencil}.
 */
public final class ModelParameters {
  /** A loss of this factor in accuracy reaches the default tolerance of a margin. */
  private static final double HARMFUL = 1e7;

  /** As many as the split of a pencil gives. */
  private static final int DEVIATIONS = 4;

  private final Conversion source;

  /** The equations whose regular E was divided out to give the source's model, if that is so. */
  private final Optional<Description.Descriptor> owners;

  private final Function<Description, Conversion> converter;
  private final Context context;
  private final Algebra algebra;

  /**
   * Converts the system as it is.
   *
   * @param contexts begins a computation on a model
   */
  public ModelParameters(
      LinearSystem system,
      Function<Description, Conversion> converter,
      Function<Model, Context> contexts) {
    IdentityHashMap<Model, Description.Descriptor> divided = new IdentityHashMap<>();
    source =
        system
            .convert(
                description -> {
                  Conversion dense = converter.apply(description);
                  if (description instanceof Description.Descriptor equations
                      && dense.atInfinity().isEmpty()) {
                    divided.put(dense.model(), equations);
                  }
                  return dense;
                })
            .withKind(system.kind())
            .withConstruction(system.construction());
    owners = Optional.ofNullable(divided.get(source.model()));
    this.converter = converter;
    context = contexts.apply(source.model());
    algebra = Algebra.of(context);
  }

  /** See {@code Conversions.inParameters}. */
  public Conversion as(Ports parameters, List<Double> ohms) {
    SystemKind kind = source.kind();
    int ports = source.model().ports();
    if (ports == 0) {
      throw new InvalidInputException("a matrix without ports has no Z, Y or S parameters");
    }
    List<Double> references = PortMap.references(ohms, kind.referenceImpedances(), ports);
    SystemKind wanted = new SystemKind(kind.sampleTime(), parameters, references);
    if (parameters != Ports.SCATTERING) {
      wanted = new SystemKind(kind.sampleTime(), parameters, List.of());
    }
    try {
      PortMap map = PortMap.between(kind, parameters, references);
      Conversion changed = changed(map).withKind(wanted);
      return map.changesNothing() ? changed : changed.withSource(source);
    } catch (SingularPencilException none) {
      throw new InvalidInputException(absence(parameters, references), none);
    }
  }

  private String absence(Ports asked, List<Double> references) {
    List<String> present =
        Stream.of(Ports.values())
            .filter(other -> other != asked && exists(other, references))
            .map(Ports::letter)
            .toList();
    return "it has no "
        + asked.letter()
        + " parameters, because "
        + PortMap.whyAbsent(asked)
        + ". It has "
        + PortMap.inWords(present);
  }

  private boolean exists(Ports parameters, List<Double> references) {
    try {
      if (parameters != source.kind().ports()) {
        changed(PortMap.between(source.kind(), parameters, references));
      }
      return true;
    } catch (SingularPencilException none) {
      return false;
    }
  }

  private Conversion changed(PortMap map) {
    if (map.changesNothing()) {
      return source;
    }
    context.progress("converting to " + map.to().letter() + " parameters");
    Optional<PartAtInfinity> growing = source.atInfinity().filter(part -> part.degree() > 0);
    if (growing.isPresent() && !growing.get().isPassive()) {
      return converter.apply(BorderedPencil.of(source.toDescriptor(), map));
    }
    SlopeStates slope =
        growing
            .map(part -> SlopeStates.of(part.terms().get(0)))
            .orElse(new SlopeStates(Matrix.zeros(source.model().ports(), 0)));
    Model model = slope.addedTo(source.model());
    PortMap widened = map.withExchanged(slope.count());
    List<Matrix> storages =
        knownStorages().stream()
            .map(x -> Matrix.blockDiagonal(x, Matrix.identity(slope.count())))
            .toList();
    double[] weights = weights(storages, model.states());
    Optional<PortFeedback> feedback = PortFeedback.of(model, widened, algebra);
    if (feedback.isEmpty()) {
      Description.Descriptor pencil = BorderedPencil.of(equations(model, weights), widened);
      return converter.apply(
          new Description.Descriptor(pencil.e(), slope.withoutItsPorts(pencil.model())));
    }
    warnOfFastPoles(feedback.get(), map.to());
    Model result = feedback.get().result(withoutFalseLoss(model, feedback.get(), map, weights));
    Conversion changed =
        new Conversion(
                slope.withoutItsPorts(result),
                SystemKind.IMPEDANCE,
                slope.count() == 0 ? source.keeps() : Conversion.Keeps.RESPONSE,
                storages.stream().map(x -> x.times(map.storageFactor())).toList(),
                Description.StateSpace::new)
            .withDeviations(
                deviations(model, slope).stream()
                    .map(change -> slope.withoutItsPorts(feedback.get().deviation(change)))
                    .toList());
    if (growing.isEmpty() && source.ownersResponse().isPresent()) {
      changed =
          changed.withOwnersResponse(
              source.ownersResponse().get().andThen(value -> map.applyTo(value, algebra)));
    }
    return owners.isPresent() ? changed.withInverse(source.inverse()) : changed;
  }

  /** Those that the source brought, and one that is plain from its entries but may not stay so. */
  private List<Matrix> knownStorages() {
    Model model = source.model();
    Kind kind = Kind.of(source.kind(), model);
    List<Matrix> storages = new ArrayList<>(source.storages());
    storages.removeIf(x -> x.rows() != model.states() || x.columns() != model.states());
    if (!kind.isDiscrete()) {
      new KnownStorage(kind.withPowerPorts(model), List.of(), algebra)
          .proof()
          .ifPresent(proof -> storages.add(0, algebra.gram(proof.coordinates().transformation())));
    } else if (kind.dissipation(model, algebra).reachesWithinRounding(0)) {
      storages.add(0, Matrix.identity(model.states()));
    }
    return storages;
  }

  /** The diagonal of the first storage matrix that is diagonal and positive, or else ones. */
  private static double[] weights(List<Matrix> storages, int states) {
    for (Matrix x : storages) {
      double[] diagonal = IntStream.range(0, states).mapToDouble(i -> x.real(i, i)).toArray();
      if (x.equals(Matrix.diagonal(diagonal)) && Arrays.stream(diagonal).allMatch(d -> d > 0)) {
        return diagonal;
      }
    }
    return IntStream.range(0, states).mapToDouble(i -> 1).toArray();
  }

  /**
   * The correction that takes out of the result the loss or gain that rounding gave the source. It
   * stands for a change of the source within its rounding, but in Z or Y it could be all there is.
   */
  private Matrix withoutFalseLoss(
      Model model, PortFeedback feedback, PortMap map, double[] weights) {
    int order = model.states() + model.ports();
    if (map.to() == Ports.SCATTERING || source.kind().isDiscrete()) {
      return Matrix.zeros(order, order);
    }
    double[] doubled = Arrays.stream(weights).map(x -> x * map.storageFactor()).toArray();
    double[] rows =
        IntStream.range(0, order)
            .mapToDouble(i -> i < doubled.length ? 1 / doubled[i] : -1)
            .toArray();
    return Algebra.scaleRows(
        rows, feedback.inNewInputs(Noise.inDissipation(model, map.from(), doubled, algebra)));
  }

  /** The owner's equations, or else the model's, weighted so that E may be a storage matrix. */
  private Description.Descriptor equations(Model model, double[] weights) {
    return owners.orElseGet(
        () ->
            new Description.Descriptor(
                Matrix.diagonal(weights),
                new Model(
                    Algebra.scaleRows(weights, model.a()),
                    Algebra.scaleRows(weights, model.b()),
                    model.c(),
                    model.d())));
  }

  private List<Model> deviations(Model model, SlopeStates slope) {
    if (!source.deviations().isEmpty()) {
      return source.deviations().stream().map(slope::padded).toList();
    }
    // Seeded, so that a model is converted in the same way whenever it is read.
    SplittableRandom random = new SplittableRandom(1);
    return Stream.generate(() -> Noise.sample(model, random)).limit(DEVIATIONS).toList();
  }

  /** Below a pole that fast, the response is the small difference of D and that pole's term. */
  private void warnOfFastPoles(PortFeedback feedback, Ports parameters) {
    double speedUp = feedback.speedUp();
    if (parameters != Ports.SCATTERING && speedUp > HARMFUL) {
      context.warning(
          String.format(
              Locale.ROOT,
              "%s is nearly improper: it has a pole about %.0e times faster than the model's own, "
                  + "below which it may have only %.0f correct digits. S does not lose them",
              parameters.letter(),
              speedUp,
              Math.max(0, Math.floor(-Math.log10(speedUp * EPSILON)))));
    }
  }
}
