"""From a job file to its results: the only place that joins analysis to design."""

from .buckling import buckle
from .checking import check
from .critical_moment import MemberBuckling, mcr
from .job import Job, make_job, read_job
from .verdict import Verdict

__all__ = ["Job", "MemberBuckling", "Verdict", "buckle", "check", "make_job", "mcr", "read_job"]
