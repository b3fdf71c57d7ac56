#!/usr/bin/env bash
# Writes the made-up files of this folder with the tools of NetCDF-C 4.10 and HDF5 1.14, and with h5py.
set -euo pipefail
cd "$(dirname "$0")"

generate() { sed "s/= RAMP/= $(seq -s ', ' 210)/" "$1.cdl" | ncgen -k "$2" -o "$3.nc"; }

generate formats classic cdf1
generate formats 64-bit-offset cdf2
generate formats cdf5 cdf5
generate formats netCDF-4 netcdf4
generate lone classic lone
generate layouts netCDF-4 layouts
generate features netCDF-4 features

# The index of chunks that came with HDF5 1.10.
h5repack --low=2 --high=2 -l rain:CHUNK=4x2x3 -f rain:GZIP=1 netcdf4.nc new-index.nc

python - <<'END'
import h5py

with h5py.File("plain.nc", "w") as file:
    file["rain"] = [1.0, 2.0]
with h5py.File("linked.nc", "w") as file:
    file["rain"] = h5py.ExternalLink("netcdf4.nc", "/rain")
END
