// What Python sends. `python .ci/protocol.py` writes this file from components/replies.py, which
// explains the fields. It holds only types, and the browser never loads it.

/** @typedef {Record<string, any>} Json */

/** @typedef {Record<string, string>} Texts */

/** @typedef {Record<string, string | null>} Changes */

/** @typedef {Record<string, string | boolean | null>} Attributes */

/** @typedef {[string, number]} PreviewRequest */

/** @typedef {[string, string, string]} SourcePart */

/** @typedef {[number, number, number, number, string, boolean, boolean]} Step */

/** @typedef {{ meta: { kind: string, pair?: number[], symbol?: string, heading?: string, key?: string, generations?: number }, x: number[], y: number[], [other: string]: any }} Trace */

/** @typedef {{ data: Trace[], layout: Record<string, any> }} Figure */

/**
 * @typedef {object} GameSettings
 * @property {Array<string>} parameters
 * @property {Record<string, string>} suggests
 */

/**
 * @typedef {object} Config
 * @property {string} page
 * @property {Record<string, string>} keptAs
 * @property {string} script
 * @property {string} overlay
 * @property {boolean} takesOwnText
 * @property {Record<string, string>} defaults
 * @property {Array<string>} undrawn
 * @property {Array<string>} preferences
 * @property {Array<string>} onPageOnly
 * @property {Array<string>} shared
 * @property {Record<string, GameSettings>} games
 * @property {Array<string>} broughtByGames
 * @property {Record<string, string>} freshStart
 * @property {Record<string, string>} resetsTo
 * @property {string} pinsSetting
 * @property {Record<string, Array<string>>} sliderValues
 * @property {number} mostPreviews
 * @property {Record<string, string>} terms
 * @property {Record<string, string>} darkColors
 */

/**
 * @typedef {object} Drawing
 * @property {{ data: Trace[], layout: Record<string, any> }} figure
 * @property {string} summary
 * @property {string} remark
 * @property {Array<[string, string]>} labels
 * @property {Array<[string, number, number]>} terms
 */

/**
 * @typedef {object} Preview
 * @property {{ data: Trace[], layout: Record<string, any> }} figure
 * @property {string} summary
 * @property {string} remark
 * @property {Array<[string, string]>} labels
 * @property {Array<[string, number, number]>} terms
 * @property {boolean} isWhole
 * @property {string} graph
 * @property {number} position
 * @property {number} start
 */

/**
 * @typedef {object} PreviewBatch
 * @property {Array<Preview>} previews
 * @property {number} pause
 */

/**
 * @typedef {object} RecapRow
 * @property {string} question
 * @property {string} result
 */

/**
 * @typedef {object} LessonState
 * @property {string} kind
 * @property {boolean} revealed
 * @property {boolean} last
 * @property {boolean} playsHundred
 * @property {Record<string, string>} solution
 * @property {string} predicted
 * @property {string} answer
 * @property {number} steps
 * @property {string} title
 * @property {string} fingerprint
 * @property {Array<RecapRow>} recap
 */

/**
 * @typedef {object} Strategies
 * @property {Array<string>} names
 * @property {Array<Array<string>>} cells
 * @property {number} most
 * @property {Array<Array<string>> | null} pairW
 */

/**
 * @typedef {object} EditableNetwork
 * @property {Array<number>} numbers
 * @property {Array<string>} names
 * @property {Array<[number, number, number]>} edges
 * @property {Array<Array<number>>} places
 */

/**
 * @typedef {object} Extras
 * @property {Record<string, string>} [text]
 * @property {Record<string, Record<string, string | boolean | null>>} [attributes]
 * @property {Record<string, Record<string, any>>} [props]
 * @property {LessonState} [lesson]
 * @property {Strategies} [strategies]
 * @property {EditableNetwork | null} [network]
 */

/**
 * @typedef {object} SliderScale
 * @property {Array<string>} values
 * @property {Record<string, string>} marks
 */

/**
 * @typedef {object} View
 * @property {Record<string, string>} [text]
 * @property {Record<string, Record<string, string | boolean | null>>} [attributes]
 * @property {Record<string, Record<string, any>>} [props]
 * @property {LessonState} [lesson]
 * @property {Strategies} [strategies]
 * @property {EditableNetwork | null} [network]
 * @property {Record<string, string>} settings
 * @property {Record<string, [string, number]>} sliders
 * @property {Record<string, string>} boxes
 * @property {Record<string, SliderScale>} scales
 * @property {Record<string, string>} errors
 * @property {string} overlay
 * @property {string} overlayKey
 * @property {Array<string>} curveKeys
 * @property {Array<string>} off
 * @property {string} pin
 * @property {string} caption
 * @property {string} mutation
 * @property {Record<string, Drawing>} graphs
 * @property {Array<any>} addedCards
 */

/**
 * @typedef {object} Progress
 * @property {string} seed
 * @property {number} done
 * @property {number} total
 * @property {(number | null)[]} tallies
 * @property {Record<string, Array<{ meta: { kind: string, pair?: number[], symbol?: string, heading?: string, key?: string, generations?: number }, x: number[], y: number[], [other: string]: any }>>} traces
 * @property {Record<string, string>} downloads
 * @property {string} scope
 * @property {string} agreement
 */

/**
 * @typedef {object} Words
 * @property {string} told
 * @property {string} mutated
 * @property {Array<string>} one
 * @property {Array<string>} many
 */

/**
 * @typedef {object} Generation
 * @property {Array<number>} parents
 * @property {Array<number>} mutants
 * @property {string} story
 */

/**
 * @typedef {object} HistoryChunk
 * @property {string} seed
 * @property {string} population
 * @property {number} stepsAGeneration
 * @property {Array<number>} finalStates
 * @property {Array<[number, number, number, number, string, boolean, boolean]>} steps
 * @property {Array<Generation>} generations
 * @property {Record<string, string>} remaining
 * @property {Words} words
 */

/**
 * @typedef {object} Populations
 * @property {string} seed
 * @property {number} N
 * @property {Array<Array<number>>} frames
 * @property {Array<string>} tallies
 * @property {string} outcome
 * @property {boolean} canSkip
 * @property {Record<string, { meta: { kind: string, pair?: number[], symbol?: string, heading?: string, key?: string, generations?: number }, x: number[], y: number[], [other: string]: any }>} points
 */

/**
 * @typedef {object} SpreadFrame
 * @property {Array<number>} changed
 * @property {string} told
 */

/**
 * @typedef {object} Spread
 * @property {string} seed
 * @property {string} placing
 * @property {string} told
 * @property {Array<SpreadFrame>} frames
 * @property {string} steps
 * @property {string} outcome
 */

/**
 * @typedef {object} Invitation
 * @property {string} link
 * @property {boolean} isLocal
 * @property {string} qr
 */

/**
 * @typedef {object} Card
 * @property {Record<string, string>} fields
 * @property {Record<string, string>} picture
 * @property {Array<[string, string, string]>} source
 */

/**
 * @typedef {object} Problem
 * @property {number} card
 * @property {string} field
 * @property {number} line
 * @property {string} message
 * @property {string} onCard
 * @property {boolean} isMistake
 */

/**
 * @typedef {object} NamedValue
 * @property {string} name
 * @property {string} label
 * @property {string} value
 */

/**
 * @typedef {object} CheckedDraft
 * @property {string} text
 * @property {Array<Card>} cards
 * @property {Array<number>} firstLines
 * @property {Array<Problem>} problems
 * @property {string} link
 * @property {Array<NamedValue>} numbers
 * @property {Array<NamedValue>} sliders
 * @property {Array<any>} preview
 */

/**
 * @typedef {object} Shared
 * @property {string} link
 * @property {boolean} isLocal
 * @property {string} qr
 * @property {string} python
 * @property {Card} step
 */

/**
 * @typedef {object} Replies
 * @property {View} view
 * @property {Drawing} graph
 * @property {PreviewBatch} preview
 * @property {Progress} simulate
 * @property {HistoryChunk} watch
 * @property {Populations} populations
 * @property {Spread} spread
 * @property {Shared} share
 * @property {CheckedDraft} draft
 */

/**
 * @typedef {object} AskedGame
 * @property {string} story
 * @property {string} caption
 * @property {Array<string>} columns
 * @property {Array<string>} rows
 * @property {Array<Array<string>>} payoffs
 * @property {Array<string>} facts
 * @property {string} settings
 * @property {string} [network]
 */

/**
 * @typedef {object} ResultOfKind
 * @property {number} [answer]
 * @property {Array<number>} [votes]
 * @property {string} [truth]
 * @property {Array<Array<number>>} [curve]
 * @property {Array<Array<number>>} [median]
 */

/**
 * @typedef {object} Result
 * @property {number} [answer]
 * @property {Array<number>} [votes]
 * @property {string} [truth]
 * @property {Array<Array<number>>} [curve]
 * @property {Array<Array<number>>} [median]
 * @property {string} summary
 * @property {string} explanation
 * @property {string} link
 */

/**
 * @typedef {object} SketchAxis
 * @property {string} title
 * @property {string} end
 */

/**
 * @typedef {object} Assignment
 * @property {string} title
 * @property {string} link
 * @property {string} fingerprint
 * @property {number} steps
 * @property {number} closes
 * @property {number} erased
 */

/**
 * @typedef {object} Asked
 * @property {number} question
 * @property {string} kind
 * @property {string} text
 * @property {Array<string>} choices
 * @property {boolean} closed
 * @property {boolean} revealed
 * @property {boolean} again
 * @property {AskedGame} [game]
 * @property {boolean} [inPercent]
 * @property {SketchAxis} [axis]
 * @property {Result} [result]
 * @property {boolean} [isOwn]
 * @property {Assignment} [homework]
 * @property {number} [round]
 */

/**
 * @typedef {object} PlayOnBoard
 * @property {number} expected
 * @property {number} modelPlayers
 * @property {string} standing
 * @property {Array<Drawing>} stages
 * @property {string} explore
 */

/**
 * @typedef {object} Board
 * @property {number} question
 * @property {string} kind
 * @property {string} text
 * @property {Array<string>} choices
 * @property {boolean} closed
 * @property {boolean} revealed
 * @property {boolean} again
 * @property {AskedGame} [game]
 * @property {boolean} [inPercent]
 * @property {SketchAxis} [axis]
 * @property {Result} [result]
 * @property {boolean} [isOwn]
 * @property {Assignment} [homework]
 * @property {number} [round]
 * @property {number} joined
 * @property {number} answered
 * @property {string} link
 * @property {boolean} hasRightAnswer
 * @property {Drawing | null} drawing
 * @property {PlayOnBoard | null} play
 * @property {Array<number>} plays
 */

/**
 * @typedef {object} StepCount
 * @property {number} step
 * @property {string} text
 * @property {number} reached
 * @property {number} missed
 */

/**
 * @typedef {object} StepResult
 * @property {number} step
 * @property {string} text
 * @property {AskedGame | null} game
 * @property {string} explanation
 * @property {string} counts
 * @property {Drawing} drawing
 */

/**
 * @typedef {object} HomeworkSummary
 * @property {string} title
 * @property {string} link
 * @property {string} fingerprint
 * @property {number} steps
 * @property {number} closes
 * @property {number} erased
 * @property {boolean} isOpen
 * @property {number} begun
 * @property {number} finished
 * @property {Array<StepCount>} byMissed
 * @property {StepResult} shown
 * @property {Array<[string, number, number]>} receipts
 */

/**
 * @typedef {object} Shown
 * @property {number} strategy
 * @property {number} payoff
 * @property {number} other_strategy
 * @property {number} other_payoff
 */

/**
 * @typedef {object} OwnRound
 * @property {number} round
 * @property {number} strategy
 * @property {number | null} payoff
 */

/**
 * @typedef {object} OwnAnswer
 * @property {string | null} value
 * @property {string} remark
 * @property {Shown | null} [shown]
 * @property {number | null} [strategy]
 * @property {boolean} [chose]
 * @property {number} [total]
 * @property {Array<OwnRound>} [path]
 */

/**
 * @typedef {object} EstimateReading
 * @property {string} value
 * @property {string} words
 */

export {};
