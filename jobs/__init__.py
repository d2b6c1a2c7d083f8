"""From a job file to its results: the only place that joins analysis to design."""

from .buckling import buckle
from .checking import check
from .job import Job, make_job, read_job

__all__ = ["Job", "buckle", "check", "make_job", "read_job"]
