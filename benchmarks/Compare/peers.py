"""Times one job in SciPy. Arguments: the job, and a file of raw doubles. Prints the seconds and then the answer."""
import statistics
import sys
import timeit

import numpy
from scipy import stats


def gev_ml(x):
    k, location, scale = stats.genextreme.fit(x)
    return location, scale, k


work = {"gev-ml": gev_ml}[sys.argv[1]]
values = numpy.fromfile(sys.argv[2])
answer = work(values)
print(statistics.median(timeit.repeat(lambda: work(values), number=3, repeat=7)) / 3, *answer)
