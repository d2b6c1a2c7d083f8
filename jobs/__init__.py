"""From a job file to its results: the only place that joins analysis to design."""

from .buckling import buckle
from .cards import material_curves
from .checking import check
from .critical_moment import MemberBuckling, mcr
from .job import Job, make_job, read_job
from .shell import ShellResult, shell_analysis
from .studies.batch import Batch, batch
from .studies.sweep import Study, size, sweep
from .verdict import Verdict

__all__ = [
    "Batch",
    "Job",
    "MemberBuckling",
    "ShellResult",
    "Study",
    "Verdict",
    "batch",
    "buckle",
    "check",
    "make_job",
    "material_curves",
    "mcr",
    "read_job",
    "shell_analysis",
    "size",
    "sweep",
]
