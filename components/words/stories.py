"""What each classic game of four payoffs is about. A story holds for every game of its kind."""

_STORIES = {
    "Prisoner's Dilemma": "Keeping your help pays, whatever the other does. "
    "Yet two who help do better than two who do not.",
    "Stag Hunt": "A stag takes two hunters, and a hare only one. "
    "It pays to hunt what the other hunts.",
    "Snowdrift": "Snow blocks two drivers. If one digs, both get home. "
    "It pays to dig only if the other does not.",
    "Harmony": "The first strategy pays more, whatever the other player does.",
    "Neutral": "Against any partner, both strategies earn the same.",
}
_ANY_GAME = "Each row says what that type earns against each column."


def story_of(kind: str) -> str:
    return _STORIES.get(kind, _ANY_GAME)
