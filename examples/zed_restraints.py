"""How each restraint at a flange changes the signature curve of a zed in bending."""

import numpy as np
from matplotlib.figure import Figure

from stripwise import jobs

ZED = {"shape": "zed", "h": 202, "b": 75, "c": 20, "t": 2.3}
AT_THE_WEB = {"on": "top flange", "position": 0}
HELD = {"fixed": {**AT_THE_WEB, "freedoms": "horizontal"}}
SPRING = {"springs": {**AT_THE_WEB, "rotation": "0.7 kNm/m/rad"}}
RESTRAINTS = {
    "none": {},
    "sideways": HELD,
    "rotational spring": SPRING,
    "sideways and spring": HELD | SPRING,
    "sideways and clamped": {"fixed": {**AT_THE_WEB, "freedoms": ["horizontal", "rotation"]}},
}
LENGTHS = np.geomspace(30, 10_000, 80).tolist()

figure = Figure(figsize=(9, 3.8), layout="constrained")
plots = figure.subplots(1, 2, sharey=True)
for axes, My, flange in zip(plots, (1, -1), ("compressed", "tension"), strict=True):
    for name, restraint in RESTRAINTS.items():
        job = jobs.make_job(
            section=ZED,
            material={"grade": "S350GD"},
            actions={"My": f"{My} kNm", "bending": "restrained"},
            buckling={"lengths": LENGTHS, **restraint},
        )
        curve = jobs.buckle(job).curve
        axes.semilogx(curve.lengths, curve.load_factors, label=name)
    axes.set(title=f"{flange} flange restrained", xlabel="half-wavelength, mm", ylim=(0, 100))
plots[0].set_ylabel("critical moment, kNm")
plots[0].legend(frameon=False, fontsize=8, loc="lower left")
figure.savefig("zed_restraints.png", dpi=110)
