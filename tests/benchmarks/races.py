"""purepl against its peers, on the same shuffled formulas, one straight after the other."""

from functools import partial
from statistics import geometric_mean

import purepl
from purepl.generators import generate
from tests.benchmarks import solvers
from tests.benchmarks.families import shuffled
from tests.benchmarks.measure import in_parallel, measure
from tests.benchmarks.report import print_table, print_target


def checked(solver, clauses, satisfiable, limit):
    measured = measure(partial(solver, clauses), limit)
    if measured.value:
        model, *work = measured.value
        assert (model is not None) == satisfiable, f"{solver} gave a wrong answer"
        assert model is None or purepl.check_model(clauses, model), f"{solver} gave a wrong model"
        return measured._replace(value=work)
    return measured


def race(entrants, members, settings):
    """For each entrant, a measurement on each shuffle of each formula."""

    def heat(job):
        (cnf, satisfiable), seed = job
        clauses = shuffled(cnf, seed)
        return [checked(solver, clauses, satisfiable, settings.limit) for solver in entrants]

    jobs = [(member, seed) for member in members for seed in range(settings.seeds)]
    return list(zip(*in_parallel(heat, jobs, settings.jobs), strict=True))


def seconds(runs):
    return geometric_mean(run.seconds for run in runs)


def conflicts(runs):
    return f"{geometric_mean([run.value[0] + 1 for run in runs if run.value] or [1]) - 1:,.0f}"


def rate(runs):
    done = [run for run in runs if run.value]
    return f"{sum(run.value[1] for run in done) / (sum(run.seconds for run in done) or 1) / 1000:,.0f}"


def default(families, settings):
    ratios, timeouts = {}, [0] * 4

    def rows():
        for name, members in families.items():
            if settings.only and name not in settings.only:
                continue
            runs = race((solvers.ours(), solvers.cdclkit, solvers.sympy, solvers.minisat), members, settings)
            ours, peer, *_ = runs
            ratios[name] = [seconds(other) / seconds(ours) for other in runs[1:]]
            timeouts[:] = [n + sum(not run.value for run in own) for n, own in zip(timeouts, runs, strict=True)]
            both = (f"{figure(ours)} / {figure(peer)}" for figure in (conflicts, rate))
            memory = " / ".join(f"{max(run.megabytes for run in own):.0f}" for own in (ours, peer))
            yield name, f"{1000 * seconds(ours):,.1f}", *(f"{ratio:.2f}" for ratio in ratios[name]), *both, memory

    print("A ratio is the peer's time over purepl's. A pair is purepl / cdclkit.\n")
    print_table(("family", "ms", "cdclkit", "sympy", "MiniSat", "conflicts", "1000 props/s", "peak MB"), rows())
    means = [geometric_mean(column) for column in zip(*ratios.values(), strict=True)]
    print(f"Stopped at {settings.limit:g} s, and counted at that (purepl, cdclkit, sympy, MiniSat): {timeouts}")
    print(f"MiniSat is {1 / means[2]:.1f} times as fast as purepl")
    print_target("speed-up over cdclkit", means[0], at_least=1.5)
    print_target("the same on the worst family", min(row[0] for row in ratios.values()), at_least=0.5)
    print_target("speed-up over sympy", means[1], at_least=10)


def _duel(what, ours, peer, members, settings, at_least):
    mine, theirs = race((ours, peer), members, settings)
    print_target(what, seconds(theirs) / seconds(mine), at_least=at_least)


def lookahead(families, settings):
    for name in ("uuf150", "uuf200"):
        what = f"lookahead's speed-up over cdclkit on {name}"
        _duel(what, solvers.ours(engine="lookahead"), solvers.cdclkit, families[name], settings, 6)


def dpll(families, settings):
    for name in ("uf50", "uuf50"):
        what = f"dpll's speed-up with moms over sympy's dpll on {name}"
        _duel(what, solvers.ours(engine="dpll", heuristic="moms"), solvers.sympy_dpll, families[name], settings, 1)


def small(_, settings):
    formulas = [list(map(list, generate("random", size=20, seed=seed))) for seed in range(1000)]

    def answers(solver):
        return [solver(clauses)[0] is not None for clauses in formulas]

    runs = [[measure(partial(answers, s)) for s in (solvers.ours(), solvers.cdclkit)] for _ in range(settings.seeds)]
    ours, peer = zip(*runs, strict=True)
    assert ours[0].value == peer[0].value == answers(solvers.minisat)
    print_target("speed-up over cdclkit on 1,000 formulas of 20 variables", seconds(peer) / seconds(ours), at_least=1)
