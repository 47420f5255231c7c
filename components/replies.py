"""What Python sends to the page, typed once.

mypy holds the callbacks to these types, and `tsc` the scripts. After a change, run
`python .ci/protocol.py`, which writes them out as assets/core/protocol.mjs.
"""

from typing import Annotated, Any, NotRequired, TypedDict

from fixation_lab.components.types import Json
from fixation_lab.model.numerics.logspace import FloatArray

Texts = dict[str, str]  # by a setting's name, or by an element's id
Changes = dict[str, str | None]  # None stands for the default
Attributes = dict[str, str | bool | None]  # False and None remove one
PreviewRequest = tuple[str, int]  # a graph, and a position of a slider
# Some lines of a lesson file: the name of the field that they hold, its plain value, and the lines.
# The header's name is "[", and that of a comment or an empty line is "".
SourcePart = tuple[str, str, str]
# The learner, its model, the payoff of each, the chance of copying, whether it did, and whether it
# mutated, which gives it the type that its model has not.
Step = tuple[int, int, float, float, str, bool, bool]

# These are Plotly's. The note on each is its type in JavaScript: the little that the page reads.
Trace = Annotated[
    Json,
    "{ meta: { kind: string, pair?: number[], symbol?: string, heading?: string, "
    "key?: string, generations?: number }, x: number[], y: number[], [other: string]: any }",
]
Figure = Annotated[Json, "{ data: Trace[], layout: Record<string, any> }"]


class GameSettings(TypedDict):
    parameters: list[str]
    suggests: Texts  # the other settings that it sets when it is chosen


class Config(TypedDict):
    """It comes with a page's layout."""

    page: str
    keptAs: Texts  # by page; those with the same text show the same settings
    script: str  # the folder in assets/pages that holds its main.mjs, if any
    overlay: str  # what Simulate runs here, if anything
    takesOwnText: bool  # lessons in links, and typed questions
    defaults: Texts
    undrawn: list[str]  # the settings that no drawing depends on
    preferences: list[str]  # they go along every link, and outlast Reset
    onPageOnly: list[str]  # the settings that no link carries to another page
    shared: list[str]  # those of the population and the rule, which Invasions has too
    games: dict[str, GameSettings]
    broughtByGames: list[str]  # all that some game suggests or decides
    freshStart: Texts  # where a new visit differs from the defaults
    resetsTo: Texts  # the same for this page, which may have a picture of its own
    pinsSetting: str
    sliderValues: dict[str, list[str]]  # the values along each slider whose scale never changes
    mostPreviews: int
    terms: Texts
    darkColors: Texts


class Drawing(TypedDict):
    figure: Figure
    summary: str
    remark: str
    labels: list[tuple[str, str]]  # other text of its card: a part's name, and the text
    terms: list[tuple[str, int, int]]  # a part's name, and the letters where a term starts and ends


class Preview(Drawing):
    isWhole: (
        bool  # else its figure has only what differs from that graph's last preview in the reply
    )
    graph: str
    position: int
    start: int  # k, which may move with N


class PreviewBatch(TypedDict):
    previews: list[Preview]
    pause: int  # milliseconds until the page may ask for more


class RecapRow(TypedDict):
    question: str
    result: str


class LessonState(TypedDict):
    kind: str
    revealed: bool
    last: bool
    playsHundred: bool
    solution: Texts
    predicted: str
    answer: str  # as homework collects it; empty while the step asks
    steps: int
    title: str
    fingerprint: str  # only in homework, which is for the lesson that has the same
    recap: list[RecapRow]  # empty, except at the end


class Strategies(TypedDict):
    names: list[str]
    cells: list[list[str]]
    most: int
    pairW: list[list[str]] | None


class EditableNetwork(TypedDict):
    numbers: list[int]  # what links call each node
    names: list[str]  # empty if the nodes have only numbers
    edges: list[tuple[int, int, float]]  # by the places of their ends, and with the weight
    places: list[list[int]]  # x and y, in percent


class Extras(TypedDict, total=False):
    """What a page adds to a view. The first three go by element id."""

    text: Texts
    attributes: dict[str, Attributes]
    props: dict[str, Json]
    lesson: LessonState
    strategies: Strategies
    network: EditableNetwork | None  # None if it is too large


class SliderScale(TypedDict):
    values: list[str]
    marks: Texts


class View(Extras):
    settings: Texts  # the game, N, beta, and all that is not at its default
    sliders: dict[str, tuple[str, float]]  # the text of each box, and the position of each thumb
    boxes: Texts  # of those that show a setting in other units, or a list
    scales: dict[str, SliderScale]  # of N and k, and of a named game's sliders
    errors: Texts  # by the name of the refused setting
    overlay: str  # what Simulate runs now
    overlayKey: str  # a simulation holds for as long as this stays the same
    curveKeys: list[str]  # where a part of it can hold: the `key` of each trace that would
    off: list[str]  # the settings that the rule or the game cannot use
    pin: str
    caption: str
    mutation: str  # for the caption of the long run
    graphs: dict[str, Drawing]
    addedCards: list[Any]  # only in a visit's first view: Dash components that the layout lacks


class Progress(TypedDict):
    seed: str
    done: int
    total: int
    tallies: Annotated[FloatArray, "(number | null)[]"]
    traces: dict[str, list[Trace]]  # by graph, like `downloads`
    downloads: Texts
    scope: str
    agreement: str


class Words(TypedDict):
    """The defector's name comes first."""

    told: str
    mutated: str
    one: list[str]
    many: list[str]


class Generation(TypedDict):
    parents: list[int]  # of each offspring
    mutants: list[int]  # the offspring that are not of their parent's type
    story: str


class HistoryChunk(TypedDict):
    """It has steps or generations, as the rule goes."""

    seed: str
    population: str
    stepsAGeneration: int
    finalStates: list[int]  # the values of k that are never left
    steps: list[Step]
    generations: list[Generation]
    remaining: Texts
    words: Words


class Populations(TypedDict):
    seed: str
    N: int
    frames: list[list[int]]  # the cooperators in each population
    tallies: list[str]  # each frame in words
    outcome: str
    canSkip: bool
    points: dict[str, Trace]  # by axis


class SpreadFrame(TypedDict):
    changed: list[int]  # the nodes that change their type, in order
    told: str


class Spread(TypedDict):
    seed: str
    placing: str  # before the first frame: a 1 for each node of the first type, and else a 0
    told: str  # of that placing
    frames: list[SpreadFrame]
    steps: str  # after the last frame
    outcome: str  # then: "won", "lost", or nothing yet


class Invitation(TypedDict):
    link: str
    isLocal: bool
    qr: str


class Card(TypedDict):
    """A section of a lesson file, as the editor shows it. Drafts are stored in this form."""

    fields: Texts  # by the file's names, as plain text
    picture: Texts  # all the settings of a step, and not only those that it changes
    source: list[SourcePart]  # as it was read, so that comments and layout stay


class Problem(TypedDict):
    card: int  # 0 is the lesson's own, and then come the steps
    field: str  # or "picture", or empty
    line: int
    message: str  # for the text view
    onCard: str  # the same, for someone who has never seen the file
    isMistake: bool  # else the lesson opens all the same


class NamedValue(TypedDict):
    name: str
    label: str
    value: str


class CheckedDraft(TypedDict):
    text: str
    cards: list[Card]
    firstLines: list[int]  # of each card
    problems: list[Problem]
    link: str  # empty while there is a mistake
    numbers: list[NamedValue]  # this and the rest are about the step that was asked for
    sliders: list[NamedValue]
    preview: list[Any]  # Dash components


class Shared(Invitation):
    python: str
    step: Card  # for “Add this picture to my lesson”


class Replies(TypedDict):
    """The reply on each channel."""

    view: View
    graph: Drawing
    preview: PreviewBatch
    simulate: Progress
    watch: HistoryChunk
    populations: Populations
    spread: Spread
    share: Shared
    draft: CheckedDraft


# The rest are the replies of a live class.
class AskedGame(TypedDict):
    story: str  # empty for a plain matrix
    caption: str
    columns: list[str]
    rows: list[str]
    payoffs: list[list[str]]
    facts: list[str]
    settings: str  # in one line, for under an image
    network: NotRequired[str]  # the address of its image


class ResultOfKind(TypedDict, total=False):
    """Each kind of question has only its own."""

    answer: int
    votes: list[int]
    truth: str
    curve: list[list[float]]
    median: list[list[float]]


class Result(ResultOfKind):
    summary: str
    explanation: str
    link: str


class SketchAxis(TypedDict):
    title: str
    end: str


class Assignment(TypedDict):
    title: str
    link: str  # to its lesson
    fingerprint: str
    steps: int
    closes: int  # in seconds since 1970, like the next
    erased: int


class Asked(TypedDict):
    question: int  # 0 before the first, and then there is no game
    kind: str
    text: str
    choices: list[str]
    closed: bool
    revealed: bool
    again: bool
    game: NotRequired[AskedGame]
    inPercent: NotRequired[bool]
    axis: NotRequired[SketchAxis]
    result: NotRequired[Result]
    isOwn: NotRequired[bool]  # its words are the teacher's, and not this site's
    homework: NotRequired[Assignment]
    round: NotRequired[int]  # of a play, from 1


class PlayOnBoard(TypedDict):
    expected: int  # the students whose phones have not gone
    modelPlayers: int
    standing: str  # after the last settled round, in words
    stages: list[Drawing]  # once it is over
    explore: str  # the link to this game at the fitted beta, if there is one


class Board(Asked):
    joined: int
    answered: int
    link: str
    hasRightAnswer: bool
    drawing: Drawing | None  # of the answers, once the question is closed
    play: PlayOnBoard | None
    plays: list[int]  # the question at which each began


class StepCount(TypedDict):
    step: int
    text: str
    reached: int  # those who answered or skipped it
    missed: int


class StepResult(TypedDict):
    step: int
    text: str
    game: AskedGame | None
    explanation: str
    counts: str  # in words
    drawing: Drawing


class HomeworkSummary(Assignment):
    isOpen: bool
    begun: int
    finished: int
    byMissed: list[StepCount]  # the most missed first
    shown: StepResult
    receipts: list[tuple[str, int, int]]  # sorted, with the steps done and those that were right


class Shown(TypedDict):
    """After a round of a play. The strategies are 1 and 2."""

    strategy: int
    payoff: float
    other_strategy: int
    other_payoff: float


class OwnRound(TypedDict):
    round: int
    strategy: int
    payoff: float | None


class OwnAnswer(TypedDict):
    """All but the first two are for a round of a play."""

    value: str | None
    remark: str
    shown: NotRequired[Shown | None]  # from the round before, like the next two
    strategy: NotRequired[int | None]
    chose: NotRequired[bool]
    total: NotRequired[float]
    path: NotRequired[list[OwnRound]]  # once the play is over


class EstimateReading(TypedDict):
    value: str
    words: str
