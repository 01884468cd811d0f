"""Names the arrays in a caller's system as the variables of a model file.

Other libraries' objects are known by their documented attributes, and none of them is imported.
"""

from __future__ import annotations

import math
import numbers
from collections.abc import Mapping
from typing import Any, Literal

import numpy as np

from ._arrays import Array, as_array
from ._errors import InvalidInputError
from ._exchange import warn
from ._results import SystemResult

Kind = Literal["impedance", "admittance", "scattering"]
Variables = dict[str, Any]

LETTERS: dict[Kind, str] = {"scattering": "S", "impedance": "Z", "admittance": "Y"}

_SAMPLE_TIMES = ("dt", "Ts", "sampling_time")
_UNKNOWN_PERIOD = -1.0


def variables_of(system: Any, kind: Kind | None, dt: float | None) -> Variables:
    """`kind` and `dt` are the caller's word, which cannot overrule the system's own."""
    variables = _own_variables(system, kind)
    stated = [variables.pop(name, None) for name in _SAMPLE_TIMES]
    # In SciPy and in a result None means continuous time; python-control's leaves the matter open.
    if _has(system, "dt") and system.dt is None:
        if not _has(system, "isctime"):
            stated.append(0)
        elif dt is None:
            warn("The system's dt is None, and continuous time is assumed; pass dt=0 or its period")
    period = _agreed_period([*stated, dt])
    # Samples are always of continuous time, and a Ts would earn a note that it is not used.
    return {**variables, "Ts": None if period == 0 and "omega" in variables else period}


def samples_of(pair: tuple[Any, ...], kind: Kind | None) -> Variables:
    hertz, values = pair
    return {"f": hertz, LETTERS[kind or "scattering"]: values}


def period_of(dt: Any) -> float:
    """0 in continuous time, and -1 if time is discrete with an unknown period."""
    given = np.asarray(dt)
    if given.size != 1 or given.dtype.kind not in "biuf":
        raise InvalidInputError(f"the sample time must be a number or True, and not {dt!r}")
    return _UNKNOWN_PERIOD if given.item() is True else float(given.item())


def _agreed_period(stated: list[Any]) -> float | None:
    periods = {period_of(dt) for dt in stated if dt is not None}
    if max(periods, default=0) > 0:
        periods.discard(_UNKNOWN_PERIOD)
    if len(periods) > 1:
        raise InvalidInputError(f"the sample times {sorted(periods)} contradict each other")
    return periods.pop() if periods else None


def _own_variables(system: Any, kind: Kind | None) -> Variables:
    if isinstance(system, SystemResult):
        return dict(system.variables)
    if isinstance(system, tuple) and not hasattr(system, "_fields"):
        return _of_tuple(system, kind)
    if isinstance(system, list) and any(_rank(part) > 1 for part in system):
        return _of_tuple(tuple(system), kind)
    # A sparse matrix may be a dictionary, and NumPy's matrix has an attribute A.
    if isinstance(system, (np.ndarray, list, numbers.Number)) or hasattr(system, "toarray"):
        return {"A": system}
    if isinstance(system, Mapping):
        return _of_mapping(system)
    time = {name: getattr(system, name, None) for name in _SAMPLE_TIMES}
    return {**time, **_of_object(system, kind)}


def _of_tuple(parts: tuple[Any, ...], kind: Kind | None) -> Variables:
    ranks = [_rank(part) for part in parts]
    if ranks == [1, 3]:
        return samples_of(parts, kind)
    # A real list beside a complex one may as well be the samples of a one-port.
    if len(parts) == 2 and (ranks != [1, 1] or not _may_be_samples(*parts)):
        return _of_fraction(*parts)
    # These tell it from SciPy's (z, p, k) and (num, den, dt), whose num may have rows.
    is_state_space = ranks[:3] == [0, 0, 0] or (ranks[:1] == [2] and ranks != [2, 1, 0])
    if is_state_space and 3 <= len(parts) <= 5:
        if len(parts) == 5 and ranks[4] == 0:
            return dict(zip(("A", "B", "C", "D", "dt"), parts))
        return dict(zip("ABCDE", parts))
    raise InvalidInputError(
        "a tuple is (A, B, C), (A, B, C, D), (A, B, C, D, E), (A, B, C, D, dt), (num, den), or "
        "(f, S) with three dimensions in S. Give any other form as a dictionary, such as "
        "{'z': zeros, 'p': poles, 'k': gain, 'dt': period}"
    )


def _may_be_samples(first: Any, second: Any) -> bool:
    return len(first) == len(second) and np.isrealobj(first) and np.iscomplexobj(second)


def _of_mapping(given: Mapping[Any, Any]) -> Variables:
    # scipy.io.loadmat adds __header__ and the like.
    variables = {str(name): given[name] for name in given if not str(name).startswith("__")}
    if {"num", "den"} <= variables.keys():
        variables.update(_of_fraction(variables["num"], variables["den"]))
    return variables


def _of_object(system: Any, kind: Kind | None) -> Variables:
    if _has(system, "to_matrices"):
        return _of_pymor(system)
    # pyMOR's models with delays or bilinear terms have these too, as operators.
    if _has(system, "A", "B", "C") and not _has(system.A, "apply", "source"):
        return {name: getattr(system, name, None) for name in "ABCDE"}
    if _has(system, "num", "den"):
        return _of_fraction(system.num, system.den)
    if _has(system, "gain", "zeros", "poles"):
        return {"zeros": system.zeros, "poles": system.poles, "gain": system.gain}
    if _has(system, "poles", "residues", "constant_coeff", "proportional_coeff"):
        return _of_vector_fit(system, kind)
    if _has(system, "omega", "frdata") or _has(system, "omega", "fresp"):
        return _of_response_data(system, kind)
    if _has(system, "f", "s", "z0"):
        waves = getattr(system, "s_def", None)
        return {"f": system.f, "S": system.s, "z0": system.z0, "waves": waves}
    raise InvalidInputError(
        f"Portham cannot read a {type(system).__name__}. It takes a path, a tuple or dictionary of "
        "arrays, and the rational models and samples of scipy.signal, python-control, pyMOR and "
        "scikit-rf"
    )


def _of_fraction(numerator: Any, denominator: Any) -> Variables:
    return {"num": _polynomials("num", numerator), "den": _polynomials("den", denominator)}


def _polynomials(name: str, given: Any) -> Array:
    """One list of coefficients, or a grid of them that leading zeros make equally long."""
    if _rank(given) < 2:
        return as_array(name, given)
    # SciPy has a row for each output of the one input.
    rows = [[row] for row in given] if _rank(given) == 2 else given
    grid = [[as_array(name, entry).ravel() for entry in row] for row in rows]
    longest = max(entry.size for row in grid for entry in row)
    return as_array(
        name, [[np.r_[np.zeros(longest - entry.size), entry] for entry in row] for row in grid]
    )


def _of_response_data(data: Any, kind: Kind | None) -> Variables:
    if getattr(data, "dt", None):
        raise InvalidInputError("these samples are of discrete time; pass the model itself")
    if getattr(data, "plot_type", None) == "svplot":
        raise InvalidInputError("these are singular values, which lack the phase of the response")
    # Up to python-control 0.10.1 the name is fresp. The frequency is the last index.
    values = data.frdata if hasattr(data, "frdata") else data.fresp
    return {"omega": data.omega, LETTERS[kind or "impedance"]: np.moveaxis(values, -1, 0)}


def _of_pymor(model: Any) -> Variables:
    if getattr(model, "parametric", False):
        raise InvalidInputError("the model has parameters; pass its matrices for one value of them")
    # These have None for a matrix that is zero or the identity.
    matrices = model.to_matrices()
    if _has(model, "J", "R", "G"):
        return {**dict(zip("JRGPSNEQ", matrices)), "signOfN": -1}
    if _has(model, "M", "K", "Cp"):
        return dict(zip(("M", "damping", "K", "B", "Cp", "Cv", "D"), matrices))
    return dict(zip("ABCDE", matrices))


def _of_vector_fit(fit: Any, kind: Kind | None) -> Variables:
    if fit.poles is None:
        raise InvalidInputError("this VectorFitting has no poles yet; run its vector_fit first")
    names = ("poles", "residues", "constant_coeff", "proportional_coeff")
    variables = {name: getattr(fit, name) for name in names}
    kind = kind or _kind_of_vector_fit(fit)
    variables.update(scattering=kind == "scattering", admittance=kind == "admittance", Ts=0)
    if kind == "scattering" and getattr(fit, "network", None) is not None:
        ohms = np.atleast_2d(fit.network.z0)
        if np.all(ohms == ohms[0].real):
            variables["z0"] = ohms[0].real
        else:
            warn(
                "The network's z0 is complex or varies with frequency. The fit is judged as if z0 "
                "were real and fixed, and the result has no z0; renormalize before you fit"
            )
    return variables


def _kind_of_vector_fit(fit: Any) -> Kind:
    """scikit-rf does not record what it has fitted, but it can measure the fit against each.

    The errors are relative, since any poor fit is near to a Y of some millisiemens.
    """
    errors: dict[Kind, float] = dict.fromkeys(LETTERS, math.inf)
    if getattr(fit, "network", None) is not None and hasattr(fit, "get_rms_error"):
        for kind, letter in LETTERS.items():
            try:
                with np.errstate(all="ignore"):
                    values = getattr(fit.network, letter.lower())
                    size = np.linalg.norm(values) / np.sqrt(len(values))
                    error = float(fit.get_rms_error(parameter_type=letter.lower()) / size)
                errors[kind] = math.inf if math.isnan(error) else error
            except np.linalg.LinAlgError:
                continue  # The network has no such parameters.
    best, second, _ = sorted(errors, key=errors.__getitem__)
    # It must be clearly nearer to one kind than to the others, and than zero is.
    if not 2 * errors[best] < min(errors[second], 1):
        raise InvalidInputError(
            "a VectorFitting does not say whether it is of S, Y or Z parameters; "
            "pass kind='scattering', 'admittance' or 'impedance'"
        )
    return best


def _rank(value: Any) -> int:
    """The number of dimensions, also of lists within lists that differ in length."""
    # NumPy would index these objects of python-control and scikit-rf as if they were arrays.
    if _has(value, "ninputs") or _has(value, "nports"):
        raise InvalidInputError(
            f"a {type(value).__name__} stands where numbers belong; pass one system at a time"
        )
    if isinstance(value, (list, tuple)) or getattr(value, "dtype", None) == object:
        return 1 + max(map(_rank, value), default=0) if np.iterable(value) else 0
    return len(getattr(value, "shape", ()))


def _has(system: Any, *attributes: str) -> bool:
    return all(hasattr(system, name) for name in attributes)
