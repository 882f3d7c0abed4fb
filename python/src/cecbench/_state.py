"""A state as one line of text."""

import base64
import copyreg
import io
import pickle
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._wire import Array


def dumps(state: object) -> str:
    stream = io.BytesIO()
    pickler = pickle.Pickler(stream, pickle.HIGHEST_PROTOCOL)
    pickler.dispatch_table = copyreg.dispatch_table | {np.ndarray: _reduce_array}
    try:
        pickler.dump(state)
        data = stream.getvalue()
    except (pickle.PicklingError, AttributeError):
        import cloudpickle  # type: ignore[import-untyped]  # slower, but takes lambdas and closures

        data = cloudpickle.dumps(state)
    return base64.b64encode(data).decode()


def loads(text: str) -> Any:
    return pickle.loads(base64.b64decode(text))


def _reduce_array(array: NDArray[Any]) -> Any:
    """Pickle short vectors, of which a population of objects has thousands, faster than NumPy does."""
    if array.ndim == 1 and array.dtype == np.float64:
        return _vector, (array.tobytes(),)
    return array.__reduce_ex__(pickle.HIGHEST_PROTOCOL)


def _vector(data: bytes) -> Array:
    return np.frombuffer(data).copy()
