package org.portham.core.realization;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.core.coordinates.Coordinates;
import org.portham.core.coordinates.EnergyCoordinates;
import org.portham.core.coordinates.KnownStorage;
import org.portham.core.coordinates.PreparedModel;
import org.portham.core.storage.search.BoundaryDeflation;
import org.portham.core.storage.search.Candidate;
import org.portham.core.storage.search.ExtendedCoordinates;
import org.portham.core.storage.search.ExtendedSearch;
import org.portham.core.storage.search.HiddenIntegrators;

/** The searches for a form of radius zero, in the order of their cost. */
record BoundarySearches(Shortlist shortlist, Context context) {
  /** A model as a search sees it, and the way from its forms to those of the owner's model. */
  private record View(
      PreparedModel prepared, KnownStorage known, Function<Candidate, Optional<Candidate>> back) {}

  void run(PreparedModel prepared, KnownStorage known) {
    View whole = new View(prepared, known, Optional::of);
    ofKnownStorage(whole);
    if (shortlist.isSettled()) {
      return;
    }
    List<View> views = new ArrayList<>(withoutHiddenIntegrators(prepared, known));
    views.forEach(this::ofKnownStorage);
    views.add(whole);
    views.forEach(this::byDeflation);
    views.forEach(this::inExtendedPrecision);
  }

  private void ofKnownStorage(View view) {
    consider(
        view,
        () -> view.known().proof().stream().map(proof -> plain(proof.coordinates())).toList());
    for (EnergyCoordinates known : view.known().candidates()) {
      Matrix upper = known.coordinates().transformation();
      extended(view, search -> search.ofKnown(upper));
    }
  }

  private void inExtendedPrecision(View view) {
    extended(view, search -> search.onBoundary(view.prepared().working().transformation()));
  }

  private void byDeflation(View view) {
    Coordinates working = view.prepared().working();
    consider(
        view,
        () ->
            new BoundaryDeflation(context)
                .factor(working.model()).stream()
                    .map(upper -> plain(working.then(upper, Algebra.of(context))))
                    .toList());
  }

  private void extended(View view, Function<ExtendedSearch, Optional<ExtendedCoordinates>> search) {
    if (ExtendedSearch.takes(view.prepared().given())) {
      consider(
          view,
          () ->
              search
                  .apply(new ExtendedSearch(view.prepared(), context))
                  .map(Candidate::roundingsOf)
                  .orElse(List.of()));
    }
  }

  private void consider(View view, Supplier<List<Supplier<Candidate>>> search) {
    shortlist.consider(search, view.back());
  }

  private static Supplier<Candidate> plain(Coordinates coordinates) {
    return () -> Candidate.of(coordinates);
  }

  /** Without those that no output sees, or else without those that no input reaches. */
  private List<View> withoutHiddenIntegrators(PreparedModel prepared, KnownStorage known) {
    if (prepared.response().poles().atZero().isEmpty()) {
      return List.of();
    }
    Algebra algebra = Algebra.of(context);
    Coordinates balanced = Coordinates.balanced(prepared.given());
    Matrix basis = balanced.transformation();
    Matrix inverse = algebra.divideByUpper(Matrix.identity(basis.rows()), basis);
    List<Matrix> brought =
        known.brought().stream().map(x -> algebra.multiply(inverse.adjoint(), x, inverse)).toList();
    return Stream.concat(
            view(balanced.model(), brought, form -> Optional.of(form.after(basis, algebra))),
            view(
                balanced.model().dual(),
                List.of(),
                form -> form.dual(algebra).map(primal -> primal.after(basis, algebra))))
        .toList();
  }

  private Stream<View> view(
      Model balanced, List<Matrix> brought, Function<Candidate, Optional<Candidate>> back) {
    Algebra algebra = Algebra.of(context);
    return HiddenIntegrators.of(balanced, algebra).stream()
        .map(
            hidden ->
                new View(
                    PreparedModel.of(hidden.reduced(), context),
                    new KnownStorage(
                        hidden.reduced(),
                        brought.stream().map(x -> hidden.restrict(x, algebra)).toList(),
                        algebra),
                    form -> back.apply(hidden.restore(form, algebra))));
  }
}
