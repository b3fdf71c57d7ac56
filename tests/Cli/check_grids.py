"""Has xarray write made-up grids and open their maps, which must equal the fits of the same values as CSV.

The arguments are the command that runs the tool.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy
import pandas
import xarray

FIT = ["--family", "gev", "--replicates", "39"]
PACKED = {"dtype": "i2", "scale_factor": 0.1, "add_offset": 100.0, "_FillValue": -32767}


def rain(calendar: str = "standard") -> xarray.Dataset:
    """One cell is empty, and another lacks most of a year."""
    days = xarray.date_range("1981-01-01", "2001-01-01", calendar=calendar, inclusive="left", use_cftime=True)
    values = numpy.random.default_rng(3).gamma(0.6, 9, (len(days), 2, 3)).round(1)
    values[:, 0, 0] = values[400:600, 1, 1] = numpy.nan
    return xarray.Dataset(
        {"pr": (("time", "lat", "lon"), values, {"units": "mm"})},
        {"time": days, "lat": ("lat", [50.0, 49.0], {"units": "degrees_north"}), "lon": ("lon", [0, 1.5, 3], {"units": "degrees_east"})},
    )


def check(name: str, parts: list[xarray.Dataset], encoding: dict[str, Any], classic: bool = False) -> None:
    with tempfile.TemporaryDirectory() as folder:
        files = [str(Path(folder, f"{i}.nc")) for i in range(len(parts))]
        output, table = Path(folder, "maps.nc"), Path(folder, "maxima.csv")
        for part, file in zip(parts, files, strict=True):
            part.to_netcdf(file, format="NETCDF3_CLASSIC" if classic else "NETCDF4", encoding={"pr": encoding})
        subprocess.run([*sys.argv[1:], "fit", *files[::-1], "--maxima", "year", *FIT, "--output", output], check=True, capture_output=True)
        maps = xarray.load_dataset(output)

        # CSV has no 30 February, so xarray takes the maxima.
        daily = xarray.concat([xarray.load_dataset(file)["pr"] for file in files], "time")
        years = daily.where(daily <= daily.attrs.get("valid_max", numpy.inf)).groupby("time.year")
        maxima = years.max().where(years.count() >= 345).transpose(*maps["status"].dims, "year").values.reshape(6, -1)
        rows = pandas.DataFrame({"site": numpy.repeat(list("abcdef"), maxima.shape[1]), "value": maxima.ravel().astype(float)})
        rows.to_csv(table, index=False, float_format="%.17g")
        run = subprocess.run([*sys.argv[1:], "fit", table, "--by", "site", *FIT, "--format", "json"], check=True, capture_output=True)

    fits = [series["fits"] for series in json.loads(run.stdout)["series"]]
    for end in ("value", "lower", "upper"):
        expected = [fit[0]["quantiles"][1][end] if fit else numpy.nan for fit in fits]
        numpy.testing.assert_allclose(maps[f"gev_{end}"].sel(return_period=100).values.ravel(), expected, rtol=1e-12, err_msg=name)
    assert sum(map(bool, fits)) == 5 and maps["design_value"].attrs["units"] == "mm", name
    numpy.testing.assert_array_equal(maps["lat"], parts[0]["lat"], err_msg=name)
    print(f"{name}: ok")


grid = rain()
spiked = grid.copy(deep=True)
spiked["pr"].attrs["valid_max"] = 1000.0
spiked["pr"][::700, 1, 2] = 5000
stations = grid.stack(station=("lat", "lon")).reset_index("station")
curved = grid.rename(lat="y", lon="x").drop_vars(["y", "x"]).assign_coords(lat=(("y", "x"), numpy.arange(6.0).reshape(2, 3)))

check("classic, single precision", [grid], {"dtype": "f4"}, classic=True)
check("packed and compressed", [grid], {**PACKED, "zlib": True, "chunksizes": (1000, 1, 2)})
check("time between the axes", [grid.transpose("lon", "time", "lat")], {"_FillValue": -999.0})
check("valid range", [spiked], {})
check("noleap", [rain("noleap")], {})
check("360 days", [rain("360_day")], PACKED, classic=True)
check("stations", [stations.assign_coords(name=("station", list("ABCDEF"), {"cf_role": "timeseries_id"}))], {})
check("curvilinear", [curved], {})
check("three files", [grid.isel(time=slice(*ends)) for ends in ((0, 3000), (3000, 5000), (5000, None))], {})
