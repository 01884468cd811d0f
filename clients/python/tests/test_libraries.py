"""The real objects of python-control and scikit-rf, judged by those libraries' own answers."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx
from support import TWO_PORT, response, response_of

import portham

OMEGA = np.logspace(-1, 2, 40)
OHMS = np.array([30 * response(1j * omega, *TWO_PORT) for omega in OMEGA])
HERTZ = OMEGA * 1e9 / (2 * np.pi)

# scikit-rf advises on its own fits.
pytestmark = pytest.mark.filterwarnings("ignore:(?s).*(not passive|pole relocation)")


@pytest.fixture
def control() -> Any:
    return pytest.importorskip("control", "0.10")


@pytest.fixture
def skrf() -> Any:
    return pytest.importorskip("skrf", "1.0")


def network_of(skrf: Any, **options: object) -> Any:
    return skrf.Network(frequency=skrf.Frequency.from_f(HERTZ, unit="Hz"), z=OHMS, **options)


def fit_of(skrf: Any, network: Any, real: int, pairs: int, **options: object) -> Any:
    fit = skrf.vectorFitting.VectorFitting(network)
    fit.vector_fit(real, pairs, **options)
    return fit


@pytest.mark.parametrize(
    "build",
    [
        lambda ct, plant: plant,
        lambda ct, plant: ct.tf(plant),
        lambda ct, plant: plant.sample(0.1, "bilinear"),
        lambda ct, plant: ct.tf(plant.sample(0.1, "bilinear")),
        lambda ct, plant: ct.tf([1, 0.1], [1, -0.3], True),
        lambda ct, plant: ct.tf("s") + 1 + 1 / ct.tf("s"),
        lambda ct, plant: ct.zpk([-1], [-2], 3),
        lambda ct, plant: ct.ss([], [], [], plant.D, 0),
        lambda ct, plant: ct.interconnect(
            [ct.ss(plant, name="plant")], inplist="plant.u", outlist="plant.y"
        ),
    ],
)
def test_a_model_of_control_keeps_its_response_and_time(
    control: Any, build: Callable[[Any, Any], Any]
) -> None:
    system = build(control, control.ss(*TWO_PORT))
    best = portham.realize(system)
    assert_allclose(response_of(best, 2j), system(2j, squeeze=False), rtol=1e-9, atol=1e-12)
    assert repr(best.dt or 0) == repr(system.dt)


def test_a_response_of_control_is_fitted_with_its_poles(control: Any) -> None:
    plant = control.ss(*TWO_PORT)
    found = portham.fit(control.frequency_response(plant, OMEGA), order=3)
    assert_allclose(np.poly(found.poles), np.poly(plant.poles()), rtol=1e-6)
    assert_allclose(response_of(portham.realize(found), 2j), plant(2j), rtol=1e-6)


def test_what_is_not_one_response_of_control_is_refused(control: Any) -> None:
    active = control.tf([-1, 4], [1, 1])
    assert not portham.check(control.frd(active, OMEGA))
    for given, reason in (
        (control.singular_values_response(active, OMEGA), "singular values"),
        (control.frequency_response([active, active], OMEGA), "one system at a time"),
        ([[active, active], [active, active]], "one system at a time"),
        (control.frd(active.sample(0.01), OMEGA), "discrete time"),
    ):
        with pytest.raises(portham.InvalidInputError, match=reason):
            portham.check(given)


@pytest.mark.parametrize("waves", ["power", "pseudo", "traveling"])
@pytest.mark.parametrize("z0", [[50, 75], np.outer(np.linspace(1, 2, 40), [30 + 10j, 60 - 25j])])
def test_a_network_keeps_its_impedance(skrf: Any, waves: str, z0: Any) -> None:
    network = network_of(skrf, z0=z0, s_def=waves)
    assert portham.check(network)
    converted = portham.run("convert", network, as_="Z", output="-")
    assert_allclose(converted.variables["Z"], OHMS, rtol=1e-9)


def test_a_list_of_networks_is_refused(skrf: Any) -> None:
    with pytest.raises(portham.InvalidInputError, match="one system at a time"):
        portham.check([network_of(skrf)] * 2)


@pytest.mark.parametrize("fitted", "szy")
def test_a_vector_fit_keeps_its_kind_and_response(skrf: Any, fitted: str) -> None:
    fit = fit_of(skrf, network_of(skrf, z0=[50, 75]), 1, 1, parameter_type=fitted)
    best = portham.realize(fit)
    assert (best.scattering, best.admittance) == (fitted == "s", fitted == "y")
    expected = [[fit.get_model_response(i, j, [1e9])[0] for j in range(2)] for i in range(2)]
    assert_allclose(response_of(best, 2e9j * np.pi), expected, rtol=1e-9)


def test_a_vector_fit_has_the_bands_that_scikit_rf_finds(skrf: Any) -> None:
    fit = fit_of(skrf, pytest.importorskip("skrf.data").ring_slot, 3, 0)
    found = portham.check(fit)
    assert not found and found.bands == approx(2 * np.pi * fit.passivity_test())
    assert portham.check(portham.passivate(fit))


def test_a_poor_fit_of_s_does_not_pass_for_one_of_y(skrf: Any) -> None:
    band = skrf.Frequency(0.1, 10, 400, "GHz")
    line = skrf.media.DefinedGammaZ0(band, gamma=5 + 1j * band.w / 2e8).line(0.5, "m")
    with pytest.raises(portham.InvalidInputError, match="pass kind="):
        portham.check(fit_of(skrf, line, 0, 2))
