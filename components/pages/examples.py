"""For each topic of Over time and Compare, settings at which its effect is plain."""

from urllib.parse import parse_qsl

from dash import html

from fixation_lab.components.settings import PROCESS, SLIDERS
from fixation_lab.components.widgets.basic import setter

_STAG_HUNT, _DILEMMA = "R=4&S=1&T=3&P=2", "R=3&S=1&T=4&P=2"
# Whatever one leaves out goes back to its default, and the default game is Snowdrift.
EXAMPLES = {
    "watch": {
        "A quick takeover": f"{_STAG_HUNT}&beta=0.5&k=13",
        "Selection holds a mix": "N=49&beta=1&k=5",
    },
    "paths": {
        "Small N: runs scatter": "N=20&beta=0.02&k=2",
        "Large N: runs agree": "N=1000&beta=0.02&k=100",
    },
    "forces": {
        "Snowdrift: towards a mix": "beta=0.2&k=4",
        "Stag Hunt: away from a mix": f"{_STAG_HUNT}&beta=0.2&k=14",
    },
    "times": {
        "One neutral mutant in 100": "N=100&beta=0&k=1",
        "Strong selection: a huge wait": "beta=1",
    },
    "distribution": {"No selection": "N=50&beta=0", "Selection holds a mix": "beta=1&k=2"},
    "mutation": {
        "Mostly one type alone": f"{_STAG_HUNT}&beta=0.01&mu=0.003",
        "Mostly a mix": "N=60&beta=0.05&mu=0.01",
    },
    "noise": {"Stag Hunt with strong noise": f"{_STAG_HUNT}&beta=1&noise=4"},
    "worked": {
        "Moran, in fractions": "R=3&S=1&T=1&P=2&N=4&k=1&rule=moran",
        "Fermi, in decimals": f"{_DILEMMA}&N=5&k=1&beta=0.1",
    },
    "verdict": {
        "An ESS that fails among N": "R=5&S=0&T=2&P=1&N=100&beta=0.0001",
        "No ESS, yet stable among N": "R=3&S=5&T=3.2&P=1&N=5&beta=0.5",
    },
    "map": {
        "The 1/3 rule holds": "N=100&k=1&beta=0.00001&map=chance",
        "The 1/3 rule fails": "N=100&k=1&beta=0.02&map=chance",
    },
    "sweeps": {
        "Weak β helps, strong β hurts": "R=5&S=0&T=2&P=1&N=40&k=1&beta=0.003&axis=ratio",
        "Large N hurts more": f"{_DILEMMA}&N=10&k=5&beta=0.002",
    },
    "parameter": {
        "Temptation": "N=30&k=1&beta=0.01&sweep=T&axis=ratio",
        "The risk of disaster": "game=collective-risk&N=50&k=10&beta=5&sweep=risk",
    },
    "error": {"At a fixed β the error stays": f"{_STAG_HUNT}&beta=0.05"},
    "rules": {
        "Weak selection: five agree": f"{_DILEMMA}&beta=0.0005&axis=ratio",
        "Stronger: the rules differ": f"{_DILEMMA}&beta=0.03",
    },
}


def show_me(topic: str) -> html.Div:
    plain: dict[str, str | None] = dict.fromkeys(
        (*SLIDERS, *PROCESS, "k", "axis", "mutation", "mu_c", "mu_d", "mutate")
    )
    plain |= {"values": None} if topic == "parameter" else {}
    buttons = [
        setter(label, plain | dict(parse_qsl(query)), "plain")
        for label, query in EXAMPLES[topic].items()
    ]
    label = html.Span("Show me:", className="quiet")
    return html.Div([label, *buttons], className="row examples")
