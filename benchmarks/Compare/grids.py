"""Writes made-up grids of rainfall, and does the peers' work on them, from file to file.

grids.py maxima|daily FILE ROWS COLUMNS YEARS [packed]
grids.py xclim FILE OUTPUT PWM|ML
grids.py xarray FILE OUTPUT
grids.py median MAPS

The peers print the seconds that they took after their imports, and then the median of their map.
"""

import os
import sys
import time

import numpy
import xarray
from numpy.typing import NDArray

Values = NDArray[numpy.float64]


def wetness(rows: int, columns: int) -> Values:
    """A smooth field near 1, with a ridge, and with a sea in one corner."""
    y, x = numpy.meshgrid(numpy.linspace(0, 1, rows), numpy.linspace(0, 1, columns), indexing="ij")
    field = 1.1 - 0.4 * y + 0.7 * numpy.exp(-(((x - 0.3 - 0.4 * y) / 0.15) ** 2))
    return numpy.where((x - 1) ** 2 + y**2 < 0.1, numpy.nan, field)


def write(kind: str, path: str, rows: int, columns: int, years: int, packed: bool) -> None:
    """A year at a time, so that the file may be larger than memory."""
    import netCDF4

    random, field = numpy.random.default_rng(1), wetness(rows, columns)
    steps = 365 if kind == "daily" else 1
    with netCDF4.Dataset(path, "w") as file:
        file.setncatts({"Conventions": "CF-1.8", "title": "Made-up rainfall"})
        axes = {
            "time": (numpy.arange(years * steps) * 365 / steps, "days since 1971-01-01", "time"),
            "lat": (40 + 0.25 * numpy.arange(rows) * min(1, 160 / rows), "degrees_north", "latitude"),
            "lon": (0.25 * numpy.arange(columns), "degrees_east", "longitude"),
        }
        for name, (places, units, meaning) in axes.items():
            file.createDimension(name, len(places))
            axis = file.createVariable(name, "f8", (name,))
            axis.setncatts({"units": units, "standard_name": meaning})
            axis[:] = places
        file["time"].setncattr("calendar", "noleap")
        if packed:
            chunks = (min(years * steps, max(1, 10**6 // (rows * columns))), rows, columns)
            rain = file.createVariable("pr", "i2", tuple(axes), zlib=True, chunksizes=chunks, fill_value=-32767)
            rain.setncattr("scale_factor", 0.1)
        else:
            rain = file.createVariable("pr", "f4", tuple(axes), fill_value=1e20)
        rain.setncatts({"units": "mm", "long_name": "daily rainfall" if steps > 1 else "yearly largest daily rainfall"})
        for year in range(years):
            chance = random.random((steps, rows, columns))
            daily = 70 * (numpy.minimum(1, chance / 0.4) ** -0.1 - 1)
            values = field * (daily if steps > 1 else 45 + 120 * ((-numpy.log(chance)) ** -0.1 - 1))
            rain[year * steps : (year + 1) * steps] = numpy.ma.masked_array(numpy.nan_to_num(values), numpy.isnan(values))


def with_xclim(path: str, output: str, method: str) -> tuple[float, xarray.DataArray]:
    """Its fits hold Python's lock, so only processes let it use all cores."""
    from lmoments3 import distr
    from xclim.indices import stats

    began = time.perf_counter()
    rain = xarray.open_dataset(path, chunks={"lat": 10})["pr"]
    fits = stats.fit(rain, distr.gev if method == "PWM" else "genextreme", method=method)
    levels = stats.parametric_quantile(fits, q=[0.9, 0.99], dist=distr.gev if method == "PWM" else None)
    levels = levels.compute(scheduler="processes", num_workers=os.cpu_count(), chunksize=1)
    levels.drop_attrs().to_netcdf(output)
    return began, levels.isel(quantile=1)


def with_xarray(path: str, output: str) -> tuple[float, xarray.DataArray]:
    began = time.perf_counter()
    maxima = xarray.open_dataset(path)["pr"].groupby("time.year").max()
    maxima.to_netcdf(output)
    return began, maxima


if __name__ == "__main__":
    job, *arguments = sys.argv[1:]
    if job in ("maxima", "daily"):
        write(job, arguments[0], int(arguments[1]), int(arguments[2]), int(arguments[3]), "packed" in arguments)
    elif job == "median":
        print(float(xarray.open_dataset(arguments[0])["gev_value"].sel(return_period=100).median()))
    else:
        start, result = with_xclim(*arguments) if job == "xclim" else with_xarray(*arguments)
        print(time.perf_counter() - start, float(result.median()))
