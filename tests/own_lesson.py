"""A teacher's own lesson with a step of each kind, for the tests of links, cards and homework."""

from fixation_lab.components.lessons import links

TEXT = """\
# For week 3.
[lesson]
format = 2
title = Week 3: <b>hawks</b> & doves
summary = With β, 遗传漂变 and 🦅.
N = 10
beta = 0

[step 1]
k = 2
question = =1+1 <img src=x onerror=alert(1)> https://example.org: will {k} of {N} take over?
choices =
    Probably.
# Too easy?
    @Probably not.
answer = 2
reason 1 = Luck alone gives {drift}.
explanation = Its chance is {exact}.

# Then a number.
[step 2]
kind = estimate
k = 5
quantity = exact
question = And from {k}?
graph = sojourn
explanation = It is {exact}.

[step 3]
kind = sketch
question = Sketch it.
explanation = A straight line.

[step 4]
kind = goal
question = Make it unlikely.
goal = exact < 25%
sliders = k
hint = Start with fewer.
solution = k = 1
explanation = Now it is {exact}."""
LINK = links.link_to(TEXT)
DIAGONAL = "_".join(str(5 * point) for point in range(21))


def steps(count, body="question = Q?\nkind = sketch\nexplanation = E.", head=""):
    numbered = (f"[step {number}]\n{body}" for number in range(1, count + 1))
    return "\n".join([f"[lesson]\nformat = 2\ntitle = T\n{head}", *numbered])
