"""Putting a job's springs, fixed freedoms, constraints, connections and materials on its model."""

from collections.abc import Iterator
from dataclasses import replace

from ..core.errors import InputError, located
from ..fsm import Constraint, Model, Spring
from ..fsm.loading import tied
from ..fsm.model import FREEDOMS
from ..sections import Section
from .buckling_schema import BucklingSpec, ConnectionSpec, Stiffnesses
from .fields import numbered
from .places import Places


def _spring(
    spec: Stiffnesses, node: int, other: int | None, length: float | None, angle: float = 0.0
) -> Spring:
    if not any(spec.stiffnesses.values()):
        raise InputError(f"give a stiffness: {', '.join(FREEDOMS)}")
    at = None
    if spec.at is not None:
        if length is None or not 0 <= spec.at <= length:
            raise InputError(f"at = {spec.at:g} mm needs a [member] whose length reaches it")
        at = spec.at / length
    horizontal, vertical, longitudinal, rotation = spec.stiffnesses.values()
    return Spring(
        node=node, other=other, at=at, angle=angle,
        horizontal=horizontal, vertical=vertical, longitudinal=longitudinal, rotation=rotation,
    )  # fmt: skip


def _connected(
    spec: ConnectionSpec, places: Places, length: float | None
) -> Iterator[Spring | Constraint]:
    if not places.section.paired:
        raise InputError("a connection joins the two parts of a back_to_back section")
    if spec.type != "smeared" and (any(spec.stiffnesses.values()) or spec.spacing or spec.at):
        raise InputError('stiffnesses, spacing and at go with type = "smeared"')
    for position in spec.positions:
        left, right = (places.node(f"{side} {spec.on}", position) for side in ("left", "right"))
        if spec.type == "tied":
            yield from tied(places.line.nodes, left, right, spec.slip)
        elif spec.type == "smeared":
            yield _spring(spec, left, right, length)


def restrained(model: Model, section: Section, spec: BucklingSpec, length: float | None) -> Model:
    if not any((spec.springs, spec.fixed, spec.constraints, spec.connections, spec.materials)):
        return model
    # The job's own connections take the place of a pair's default tie, and of its warning.
    links: list[Spring | Constraint] = [] if spec.connections else [*model.constraints]
    notes = [] if spec.connections else [*model.warnings]
    places, fixed, elastic = (
        Places(section, spec.refine, notes),
        model.fixed.copy(),
        model.elastic.copy(),
    )
    for key, spring in numbered("buckling.springs", spec.springs):
        with located(key):
            node = places.node(spring.on, spring.position)
            other = None if spring.to is None else places.node(spring.to, spring.to_position)
            links.append(_spring(spring, node, other, length, spring.angle))
    for key, held in numbered("buckling.fixed", spec.fixed):
        with located(key):
            fixed[places.node(held.on, held.position), [*map(FREEDOMS.index, held.freedoms)]] = True
    for key, rule in numbered("buckling.constraints", spec.constraints):
        with located(key):
            follower = places.node(rule.follower, rule.follower_position)
            leader = places.node(rule.leader, rule.leader_position)
            led_by = rule.leader_freedom or rule.freedom
            links.append(Constraint(follower, rule.freedom, leader, led_by, rule.factor))
    for key, connection in numbered("buckling.connections", spec.connections):
        with located(key):
            links += _connected(connection, places, length)
    for key, wall in numbered("buckling.materials", spec.materials):
        with located(key):
            if wall.E_across not in (None, wall.E) and wall.G is None:
                raise InputError("an orthotropic material needs G")
            across, G = wall.E_across or wall.E, wall.G or wall.E / (2 * (1 + wall.nu))
            which = slice(None) if wall.on is None else places.strips(wall.on)
            elastic[which] = across, wall.E, wall.nu * across / wall.E, wall.nu, G
    if len(set(elastic[:, 1].tolist())) > 1 and spec.stresses is None:
        notes.append("The stresses from the actions are those of a section of one material.")
    return replace(
        model, fixed=fixed, elastic=elastic, warnings=notes,
        springs=[link for link in links if isinstance(link, Spring)],
        constraints=[link for link in links if isinstance(link, Constraint)],
    )  # fmt: skip
