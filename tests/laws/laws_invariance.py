"""Units, axes, numbering and threads change nothing."""
from frames import MIRROR, Frame, NeedsAxes, turn
from trials import law
from values import comparable, key_of, table

UNIT_CASES = ("exx", "eyy", "exy", "fz")


def seen_from(trial, frame):
    """The results of the model in that frame, brought back to the first."""
    return table(frame.inverse().results(comparable(trial.run(frame.model(trial.model)))))


def is_unit_case(model, path):
    """These, and their warnings, belong to the axes and units of the run. The stiffness that they give does not."""
    return model.has("homogenise") and (path[0] == "cases" and path[1] in UNIT_CASES or path == ("warnings",))


@law
def units(trial):
    decades = [(-6, 6), (-6, 9), (-4, 4), (-2, 2), (-6, 6)]
    frame = Frame(units=tuple(10 ** trial.chance.uniform(*span) for span in decades))
    trial.equal(
        seen_from(trial, frame),
        table(Frame().results(comparable(trial.results))),
        lambda path: not is_unit_case(trial.model, path),
    )


@law
def rotation(trial):
    """With a shift, and perhaps a mirror. A ring only slides along its axis, or is turned over."""
    chance, is_ring = trial.chance, trial.model.has("axisymmetric")
    mirror = chance.choice([MIRROR, turn(0)])
    shift = (0 if is_ring else chance.uniform(-20, 20), chance.uniform(-20, 20))
    frame = Frame(turn(0 if is_ring else chance.uniform(0, 360)) @ mirror, shift)
    try:
        frame.model(trial.model)
    except NeedsAxes:
        frame = Frame(turn(chance.choice([90, 180, 270])) @ mirror, shift)
    found = seen_from(trial, frame)

    def governs(path):
        is_along_axes = key_of(path) in ("Ex", "Ey", "Gxy", "nu_xy") or is_unit_case(trial.model, path)
        is_unknown = key_of(path) in ("mass_x", "mass_y") and path not in found
        changes_side = frame.hand < 0 and "sections" in path and path[3] in trial.model.smoothed_sections
        return not (is_along_axes or is_unknown or changes_side)

    trial.equal(found, table(Frame().results(comparable(trial.results))), governs)


@law
def numbering(trial):
    trial.equal(trial.solve(trial.model.copy(mesh=trial.model.mesh.shuffled(trial.chance))), trial.values)


@law
def threads(trial):
    trial.equal(trial.solve(trial.model, "--threads", trial.chance.choice([2, 3, 4])), trial.values)
