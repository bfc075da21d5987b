"""Small projects to edit, and what must hold of any project after any edit."""

from fjspapp.project.model import Changeover, Job, Machine, Option, Pin, Project, Route, Started, Step


def step(name="", **times):
    return Step(tuple(Option(machine, ((1, float(time)),)) for machine, time in times.items()), name)


SHOP = Project(
    jobs=(Job("A", "A", due=10.0), Job("B", "B", due=20.0)),
    routes=(
        Route("A", (step(Saw=1), step(Lathe=2, Mill=3), step(Mill=4))),
        Route("B", (step(Saw=5), step(Lathe=6))),
    ),
    machines=(Machine("Saw"), Machine("Lathe"), Machine("Mill")),
    changeovers=(Changeover("Lathe", "A", "B", 1.0),),
    pins=(Pin("A", 2, "Mill"),),
    started=(Started("B", 0, "Saw", 0.0, 5.0),),
    now=5.0,
)

ORDERS = Project(
    jobs=(Job("1001", "Bracket", quantity=5.0), Job("1002", "Bracket"), Job("1003", "Frame")),
    routes=(Route("Bracket", (step(Saw=1), step(Mill=2))), Route("Frame", (step(Saw=3),))),
    machines=(Machine("Saw"), Machine("Mill")),
    pins=(Pin("1001", 1, "Mill"), Pin("1002", 1, "Mill")),
)


def lines(project):
    """The Times table as (route, operation number, machine, time for one worker)."""
    return [
        (route.name, number, option.machine, dict(option.times).get(1))
        for route in project.routes
        for number, step in enumerate(route.steps, 1)
        for option in step.options
    ]


def names(items):
    return [item.name for item in items]


def assert_nothing_dangles(project):
    for items in (project.jobs, project.routes, project.machines):
        assert len(set(names(items))) == len(items) and all(names(items))
    routes = {route.name: route for route in project.routes}
    steps = {job.name: routes[job.route].steps for job in project.jobs}
    assert {machine for _, _, machine, _ in lines(project)} <= {"", *names(project.machines)}
    for pin in project.pins:
        assert pin.machine in [option.machine for option in steps[pin.job][pin.step].options]
    for work in project.started:
        assert work.step < len(steps[work.job]) and work.machine in names(project.machines)
