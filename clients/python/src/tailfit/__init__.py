"""Fits distributions by the Tailfit tool or its service. Every figure is the tool's own.

>>> result = tailfit.fit(flows, family="gev", return_period=[50, 100])
>>> result.table("design")
"""

from ._client import Client, describe, fit, run
from ._errors import TailfitError, TailfitWarning
from ._result import Result

__all__ = ["Client", "Result", "TailfitError", "TailfitWarning", "describe", "fit", "run"]
