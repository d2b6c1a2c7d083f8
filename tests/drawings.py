"""Drawings for the tests, and seeded sections of every shape to draw."""

import math
import random

import ezdxf

from stripwise import sections as s

QUARTER = math.tan(math.pi / 8)  # the bulge of a quarter circle


def drawn(path, draw, units=4, fmt="asc"):
    """A drawing of whatever ``draw`` adds to the model space."""
    document = ezdxf.new(units=units)
    draw(document.modelspace())
    document.saveas(path, fmt=fmt)
    return path


def outline_file(path, section, units=4, scale=1.0):
    def draw(space):
        for ring in section.outline:
            space.add_lwpolyline((ring * scale).tolist(), close=True)

    return drawn(path, draw, units)


def _folded(draw):
    t = draw.choice([0.6, 1.0, 1.46, 2.0, 3.0, 5.0])
    h = draw.uniform(40, 120) * t
    b, r = h * draw.uniform(0.35, 0.8), t * draw.choice([0, 0.5, 1, 2])
    c = max(b * draw.uniform(0.2, 0.35), r + 3 * t)
    lips = {"lip_angle": draw.choice([90, 90, 50, 110])}
    web = {"web_outer": h / 5, "web_inner": h / 3, "web_offset": h / 10}
    groove = [[b, c], [b, 0], [0, 0], [0, 0.4 * h], [0.08 * h, h / 2], [0, 0.6 * h], [0, h], [b, h]]
    hem = [[b / 2, t], [b, t], [b, 0], [0, 0], [0, h], [b, h], [b, h - t], [b / 2, h - t]]
    sides = draw.choice([6, 8, 12, 16, 20, 24])
    angles = [math.tau * k / sides for k in range(sides)]
    pole = [[h * math.cos(angle), h * math.sin(angle)] for angle in angles]
    return {
        "lipped_channel": lambda: s.lipped_channel(h, b, c, t, r, **lips),
        "zed": lambda: s.zed(h, b, c, t, r, b_bottom=0.9 * b, **lips),
        "hat": lambda: s.hat(h, b, c, t, r, web_angle=draw.choice([90, 70])),
        "sigma": lambda: s.sigma(h, b, c, t, r, **web),
        "channel": lambda: s.channel(h, b, t, r),
        "angle": lambda: s.angle(h, b, t, r),
        "sheeting": lambda: s.polyline(
            s.sheeting(h / 2, 2.5 * h, b, b / 2, t)._geometry.points, t, r
        ),
        "grooved": lambda: s.polyline(groove, t, r),
        "hemmed": lambda: s.polyline(hem, t, [0, 0, 0, r, r, 0, 0, 0]),
        "pole": lambda: s.polyline(pole, t, r, closed=True),
        "rhs": lambda: s.rhs(h, b, t, r),
        "hot rhs": lambda: s.rhs(h, b, t, forming="hot_rolled"),
        "chs": lambda: s.chs(h, t),
        "ehs": lambda: s.ehs(h, h / 2, t),
    }


def _solid(draw):
    tw = draw.uniform(4, 14)
    h, tf, r = tw * draw.uniform(22, 70), tw * draw.uniform(1, 2), tw * draw.uniform(0.8, 2)
    b = max(h * draw.uniform(0.35, 1), 8 * tf)
    cross = [{"points": [[0, -h / 2], [0, 0], [0, h / 2]], "t": tw}]
    webs = [{"points": [[y, 0], [y, h]], "t": tw} for y in (b / 4, b)]
    flange = {"points": [[0, h], [b / 4, h], [b, h], [1.25 * b, h]], "t": tf}
    return {
        "rolled i": lambda: s.i_section(h, b, tw, tf, r),
        "welded i": lambda: s.i_section(h, b, tw, tf, b_bottom=0.7 * b, tf_bottom=1.2 * tf),
        "tapered i": lambda: s.named_section(f"IPN {draw.choice([120, 200, 300, 450])}"),
        "tee": lambda: s.tee(h / 2, b, tw, tf, draw.choice([0, r])),
        "rolled channel": lambda: s.channel(h, b / 2, tw=tw, tf=tf, r=r),
        "tapered channel": lambda: s.named_section(f"UPN {draw.choice([100, 200, 280, 350])}"),
        "rolled angle": lambda: s.angle(h / 2, h / 3, tw, r, r_toe=0.4 * tw),
        "cross": lambda: s.polyline([[-b, 0], [b, 0]], tf, branches=cross, forming="welded"),
        "box girder": lambda: s.polyline(
            [[0, 0], [1.25 * b, 0]], tf, branches=[*webs, flange], forming="welded"
        ),
    }


KINDS = [*_folded(random.Random(0)), *_solid(random.Random(0))]


def random_section(kind, seed):
    draw = random.Random(f"{kind} {seed}")
    return {**_folded(draw), **_solid(draw)}[kind]()
