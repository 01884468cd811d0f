"""The forms of a system. SciPy's are real; the others are stand-ins, which need no library."""

from __future__ import annotations

from fractions import Fraction
from types import SimpleNamespace
from typing import Any

import numpy as np
import pytest
import scipy.io
from numpy.testing import assert_allclose
from pytest import approx
from scipy import signal, sparse
from support import EXAMPLES, SCALAR, SCALAR_XI, TWO_PORT, response, response_of

import portham

A, B, C, D = TWO_PORT
HERTZ = np.array([1e6, 2e6])


@pytest.fixture(autouse=True, params=["as a small model", "as a large model"])
def sent(request: pytest.FixtureRequest, monkeypatch: pytest.MonkeyPatch) -> None:
    if request.param == "as a large model":
        monkeypatch.setattr("portham._arrays._MOST_IN_JSON", -1)


def assert_realizes(system: object, expected: Any, **options: Any) -> portham.Realization:
    """`expected` is the response at s = 2j."""
    best = portham.realize(system, **options)
    assert_allclose(response_of(best, 2j), np.atleast_2d(expected), rtol=1e-9, atol=1e-12)
    return best


def control(dt: object, **parts: object) -> SimpleNamespace:
    return SimpleNamespace(dt=dt, isctime=lambda: not dt, **parts)


def pymor(operators: str, *matrices: object, sampling_time: float = 0) -> SimpleNamespace:
    return SimpleNamespace(
        **dict.fromkeys(operators.split(), object()),
        to_matrices=lambda: matrices,
        sampling_time=sampling_time,
        parametric=False,
    )


def vector_fit(errors: dict[str, float], z0: Any = (50, 75)) -> SimpleNamespace:
    """`errors` are relative, and the network's S, Z and Y have their usual sizes."""
    sizes = {"s": 1, "z": 50, "y": 0.02}
    values = {letter: np.full((2, 2, 2), size / 2) for letter, size in sizes.items()}
    return SimpleNamespace(
        poles=np.array([-1, -1 + 3j]),
        residues=np.array([[0.1, 0.1 + 0.05j], [0.02, 0], [0, 0.03j], [0.1, 0.1]]),
        constant_coeff=np.array([0.5, 0.1, 0, 0.4]),
        proportional_coeff=np.zeros(4),
        network=SimpleNamespace(z0=np.array([z0, z0], complex), **values),
        get_rms_error=lambda parameter_type: errors[parameter_type] * sizes[parameter_type],
    )


@pytest.mark.parametrize(
    "system",
    [
        TWO_PORT,
        list(TWO_PORT),
        tuple(part.tolist() for part in TWO_PORT),
        (np.asfortranarray(A).astype(">f8"), B.astype(int), C[::-1][::-1], D),
        (sparse.csr_matrix(A), sparse.dok_matrix(B), C, D),
        (2 * A, 2 * B, C, D, 2 * np.eye(3)),
        (*TWO_PORT, None),
        dict(A=A, B=B, C=C, D=D, E=None, dt=None),
        signal.lti(*TWO_PORT),
        control(0, A=A, B=B, C=C, D=D),
        pymor("A B C D E", sparse.csc_matrix(2 * A), 2 * B, C, D, 2 * sparse.identity(3)),
    ],
)
def test_state_space(system: object) -> None:
    assert assert_realizes(system, response(2j, *TWO_PORT)).dt is None


def test_other_containers() -> None:
    assert portham.margin(tuple(map(Fraction, SCALAR))).xi == approx(SCALAR_XI)
    assert portham.margin(scipy.io.loadmat(EXAMPLES / "rlc-line.mat")).xi == approx(3)
    assert portham.margin(sparse.dok_matrix(-np.eye(2))).xi == approx(2)
    with pytest.raises(portham.InvalidInputError, match="A takes 8e.03 GB"):
        portham.margin(sparse.identity(1_000_000))


@pytest.mark.parametrize("dt", [None, True, 1, 0.01])
@pytest.mark.parametrize("form", ["to_ss", "to_tf", "to_zpk"])
def test_scipy_keeps_its_time(form: str, dt: float | None) -> None:
    fraction = ([3, 1, 0.5], [1, 0.4, 0.2]) if dt else ([3, 4, 7], [1, 1, 2])
    system = signal.dlti(*fraction, dt=dt) if dt else signal.lti(*fraction)
    expected = np.polyval(fraction[0], 2j) / np.polyval(fraction[1], 2j)
    best = assert_realizes(getattr(system, form)(), expected)
    assert best.dt == dt and (best.dt is True) == (dt is True)


def test_dt_cannot_make_a_continuous_system_discrete() -> None:
    fit = vector_fit({"s": 1e-3, "z": 1, "y": 1})
    for system in (signal.lti(*TWO_PORT), portham.realize(TWO_PORT), fit):
        assert portham.check(system, dt=0)
        with pytest.raises(portham.InvalidInputError, match="contradict"):
            portham.check(system, dt=0.1)


def test_transfer_functions_without_zeros_or_with_more_zeros_than_poles() -> None:
    assert_realizes(signal.lti([], [-1], 2), 2 / (2j + 1))
    assert assert_realizes(([1, 3, 3], [1, 1]), 2j + 2 + 1 / (2j + 1)).E is not None


def test_the_tuples_of_cont2discrete_keep_their_period_or_are_refused() -> None:
    assert portham.realize(signal.cont2discrete(TWO_PORT, 0.25, "bilinear")).dt == 0.25
    for form in (([1, 2], [1, 1]), ([-2], [-1], 1)):
        with pytest.raises(portham.InvalidInputError, match="as a dictionary"):
            portham.margin(signal.cont2discrete(form, 0.25, "bilinear"))


def test_a_transfer_matrix_of_control() -> None:
    num = [[np.array([1.0, 3]), np.array([0.5])], [np.array([0.0]), np.array([2.0, 1, 2])]]
    den = [[np.array([1.0, 2]), np.array([1.0, 4])], [np.array([1.0]), np.array([1.0, 1, 1])]]
    expected = [[(3 + 2j) / (2 + 2j), 0.5 / (4 + 2j)], [0, (2j - 6) / (2j - 3)]]
    assert_realizes(control(0, num=num, den=den), expected)
    assert_realizes({"num": num, "den": den}, expected)


def test_the_time_bases_of_control() -> None:
    parts = dict(A=-0.5, B=1, C=0.1, D=1)
    assert portham.margin(control(True, **parts)).dt is True
    assert portham.margin(control(True, **parts), dt=0.5).dt == 0.5
    assert portham.margin(control(None, **parts), dt=0.5).dt == 0.5
    assert portham.margin(control(None, **parts), dt=0).dt is None
    with pytest.warns(portham.PorthamWarning, match="continuous time is assumed"):
        assert portham.margin(control(None, **parts)).dt is None
    for own, said in ((0.1, 0.5), (0, 0.5), (True, 0)):
        with pytest.raises(portham.InvalidInputError, match="contradict"):
            portham.margin(control(own, **parts), dt=said)


@pytest.mark.parametrize("attribute", ["frdata", "fresp"])
def test_response_data_of_control(attribute: str) -> None:
    # As many samples as ports, so that only the convention tells the indices apart.
    values = np.array([[[1, 1], [0.5, 0]], [[0, 6], [1, 1]]], complex)
    data = control(0, omega=np.array([3.0, 7]), **{attribute: values})
    found = portham.check(data)
    assert found.fields["parameters"] == "Z" and found.fields["least_eigenvalue"] == approx(-2)
    assert_allclose(found.bands, [[7, 7]])
    assert not any("Ts" in note for note in found.notes)
    assert_allclose(portham.run("convert", data, output="-").variables["Z"][1], values[:, :, 1])
    assert portham.check(data, kind="scattering").peak_gain == approx(3 + 10**0.5)
    data.dt = 0.1
    with pytest.raises(portham.InvalidInputError, match="discrete time"):
        portham.fit(data)


def test_what_only_looks_like_a_system_of_control_is_refused() -> None:
    data = control(0, omega=[1, 2], frdata=np.ones((1, 1, 2)), ninputs=1, plot_type="svplot")
    with pytest.raises(portham.InvalidInputError, match="singular values"):
        portham.check(data)
    with pytest.raises(portham.InvalidInputError, match="one system at a time"):
        portham.check([data, data])


def test_a_model_of_pymor_with_delays_is_refused() -> None:
    operator = SimpleNamespace(apply=None, source=None)
    delayed = SimpleNamespace(A=operator, Ad=[operator], B=operator, C=operator, sampling_time=0)
    with pytest.raises(portham.InvalidInputError, match="cannot read"):
        portham.check(delayed)


def test_pymor_keeps_its_sampling_time_and_refuses_parameters() -> None:
    model = pymor("A B C D E", [[-0.5]], [[1]], [[0.1]], None, None, sampling_time=1e-3)
    assert portham.margin(model).dt == 1e-3
    model.parametric = True
    with pytest.raises(portham.InvalidInputError, match="parameters"):
        portham.margin(model)


def test_pymor_subtracts_its_n() -> None:
    j, r, q = (A - A.T) / 2, np.eye(3), np.diag([1.0, 2, 3])
    n = np.array([[0, 1.0], [-1, 0]])
    model = pymor("A B C D E J R G P S N Q", j, r, B, None, np.eye(2), n, None, q)
    assert_realizes(model, response(2j, (j - r) @ q, B, B.T @ q, np.eye(2) - n))


def test_a_port_hamiltonian_model_of_pymor_may_have_both_e_and_q() -> None:
    j, r, p, q = (A - A.T) / 2, np.eye(3), B[::-1] / 10, np.diag([1.0, 2, 3])
    e = np.linalg.solve(q.T, np.eye(3) + 0.2)
    model = pymor("A B C D E J R G P S N Q", j, sparse.identity(3), B, p, np.eye(2), None, e, q)
    assert_realizes(model, response(2j, (j - r) @ q, B - p, (B + p).T @ q, np.eye(2), e))


def test_a_second_order_model_of_pymor() -> None:
    model = pymor("M E K B Cp Cv D", [[2]], [[3]], [[5]], [[1]], [[0]], [[1]], [[0.5]])
    assert_realizes(model, 2j / (-8 + 6j + 5) + 0.5)
    model = pymor("M E K B Cp Cv D", 2, 0.3, 0.1, 1, 0.1, 0.2, 1, sampling_time=0.5)
    assert assert_realizes(model, (0.1 + 0.4j) / (-8 + 0.6j + 0.1) + 1).dt == 0.5


def test_a_network_keeps_the_reference_of_each_port() -> None:
    # As many samples as ports, so that only the convention tells the indices apart.
    s = np.array([[[0.1, 0.2], [0.3, 0.4]], [[0, 1.5], [0, 0]]], complex)
    network = SimpleNamespace(f=HERTZ, s=s, z0=np.array([[50, 75]] * 2, complex), s_def="power")
    found = portham.check(network)
    assert not found and found.peak_gain == approx(1.5) and found.fields["z0"] == [50, 75]
    assert_allclose(found.bands, [[4e6 * np.pi] * 2])
    with pytest.raises(portham.InvalidInputError, match="--impedance contradicts"):
        portham.check(network, kind="impedance")


@pytest.mark.parametrize("waves", ["power", "pseudo", "traveling"])
def test_a_network_with_complex_references_keeps_its_waves(waves: str) -> None:
    ohms, z0 = 20 + 70j, 30 + 10j
    s = (ohms - (z0.conjugate() if waves == "power" else z0)) / (ohms + z0)
    network = SimpleNamespace(f=HERTZ, s=np.full((2, 1, 1), s), z0=np.full((2, 1), z0), s_def=waves)
    assert portham.check(network)
    assert_allclose(portham.run("convert", network, as_="Z", output="-").variables["Z"], ohms)


def test_a_pair_of_samples() -> None:
    values = np.full((2, 1, 1), 3 + 1j)
    assert not portham.check((HERTZ, values))
    assert portham.check((HERTZ, values), kind="admittance").fields["parameters"] == "Y"
    with pytest.raises(portham.InvalidInputError, match="three dimensions"):
        portham.check((HERTZ, values.ravel()))


@pytest.mark.parametrize("fitted", "szy")
def test_a_vector_fit_is_of_the_parameters_that_it_matches(fitted: str) -> None:
    fit = vector_fit({"s": 1, "z": 1, "y": np.nan, fitted: 1e-3})
    real, pair = fit.residues.T.reshape(2, 2, 2)
    expected = real / (2j + 1) + pair / (1 - 1j) + pair.conj() / (1 + 5j) + [[0.5, 0.1], [0, 0.4]]
    best = assert_realizes(fit, expected)
    assert (best.scattering, best.admittance) == (fitted == "s", fitted == "y")
    assert np.array(best.z0).tolist() == ([50, 75] if fitted == "s" else None)


def test_a_vector_fit_that_does_not_show_its_kind_needs_one() -> None:
    poor, alike = vector_fit({"s": 0.9, "z": 2, "y": 3}), vector_fit({"s": 0.1, "z": 1, "y": 0.15})
    alone = vector_fit({})
    alone.network = None
    for fit in (poor, alike, alone):
        with pytest.raises(portham.InvalidInputError, match="pass kind="):
            portham.margin(fit)
        assert portham.margin(fit, kind="scattering").scattering
    with pytest.warns(portham.PorthamWarning, match="no z0"):
        assert portham.realize(vector_fit({}, (50, 50 + 1j)), kind="scattering").z0 is None
