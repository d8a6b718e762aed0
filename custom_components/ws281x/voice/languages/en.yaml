# Sentences are in the template syntax of Home Assistant's own. Their gaps are:
#   {light}, {area}  an exposed light, and an area, floor or light group that has one
#   {name}           an effect, a look, a playlist or a palette
#   {value}          the same, less `cores_values`
#   {palette}        a palette
#   {unknown}        any words. Only for sentences that nothing else could mean
# Every name is written out at each {name} and {value}, so keep those few.
# A sentence that has two readings takes the earlier.
sentences:
  stop:
    - "(stop|end|cancel|turn off|switch off) [the] <effect> [<on> <place>]"
    - "(stop|end|cancel|turn off|switch off) <place> <effect>"
    - "(turn|switch) (<place> <effect> off|[the] <effect> off [<on> <place>])"
    - "(stop|end) [the] playlist <on> <light>"
  faster:
    - "[make|set|turn] <moving> [go|run|move] [<a_bit>] (faster|quicker)"
    - "speed (up <moving>|<moving> up) [<a_bit>]"
  slower:
    - "[make|set|turn] <moving> [go|run|move] [<a_bit>] slower"
    - "slow (down <moving>|<moving> down) [<a_bit>]"
  show:
    - "((set|change|switch|turn) <subject> to|make <place> [show]) [the] {value} [<kind>]"
    - "show [me] [the] [<kind>] {name} [<kind>] [<on> <place>|<here>]"
    # Without "effect", "turn on the television in the hall" would be one of these.
    - "(start|run|use|turn on) [the] (<kind>;{name}) <on> <place>"
    - "(set|change|switch) <place> to [the] {unknown} <kind>"
    - "(set|change|switch) (<place> <kind>|[the] <kind> (<on>|of) <place>) to {unknown}"
    - "show [the] {unknown} [<kind>] on <light>"
  palette:
    - "(set|change|switch|turn) <place> to [the] <a_palette>"
    - "(show|use) [the] <a_palette> [<on> <place>|<here>]"
    - "(set|change|switch) (<place> palette|[the] palette [(<on>|of) <place>]) to {palette}"
    - "(set|change|switch) <place> to [the] {unknown} palette"
    - "(set|change|switch) (<place> palette|[the] palette (<on>|of) <place>) to {unknown}"

rules:
  # These two go round every sentence.
  before: "[can you|could you|would you] [please]"
  after: "[for me] [please]"
  light: "[the|my|our] {light}['s] [light|strip] [in [the] {area}]"
  # Where a light and an area share a name, "lights" means the area.
  place: "<light>|[all] [the|my|our] ({area}['s] [light[s]|strip[s]]|(light[s]|strip[s]) in [the] {area}|{light} lights)"
  subject: "<place> [<kind>]|[the] <kind> [(<on>|of) <place>]"
  moving: "<place> [<effect>]|[the] <effect> [<on> <place>]"
  a_palette: "{palette} palette|palette {palette}"
  effect: "effect[s]|animation[s]"
  kind: "effect|look|playlist"
  "on": "on|in"
  here: "[in] here|in this room"
  a_bit: "a (bit|little [bit])"

# What core's own sentences set a light to, as regular expressions.
cores_values:
  - white|black|red|orange|yellow|green|blue|purple|violet|brown|pink|turquoise
  - (warm|cool|cold) white|(candle|day) ?light
  - on|off|max(imum)?|min(imum)?|highest|lowest|half(way)?
  - '\d+ ?(%|percent|k|kelvin)?'

# Other ways in which a part of a name is said, or is written down from speech.
spellings:
  "&": " and "
  color: colour
  meter: metre
  theater: theatre

# What is typed for a letter that a keyboard may lack, in sentences and in names.
letters: {}

# The word before the last name of a list, by a regular expression for how it starts.
conjunctions: {"": and}

# Of two forms, the first is for one light and the second for several.
replies:
  many: "{count} lights"
  shows: ["{lights} is showing {name}.", "{lights} are showing {name}."]
  shows_palette:
    - "{lights} is showing {name} in the {palette} palette."
    - "{lights} are showing {name} in the {palette} palette."
  recolored: ["{lights} is using the {palette} palette.", "{lights} are using the {palette} palette."]
  faster: ["{lights} is going faster.", "{lights} are going faster."]
  slower: ["{lights} is going slower.", "{lights} are going slower."]
  stopped: "Stopped the effect on {lights}."
  fastest: "{lights} cannot go any faster."
  slowest: "{lights} cannot go any slower."
  not_moving: "Nothing on {lights} has a speed to change."
  no_effect: "No effect is running on {lights}."
  is_off: ["{lights} is off.", "{lights} are off."]
  unavailable: ["{lights} is unavailable.", "{lights} are unavailable."]
  lacks: ["{lights} does not have {name}.", "{lights} do not have {name}."]
  needs_matrix: "{lights} cannot show {name}, which needs a matrix."
  needs_space: "{lights} cannot show {name}, which needs a spiral or points."
  needs_sound: "{lights} cannot show {name}, which needs a sound source."
  not_allowed: "You are not allowed to control {lights}."
  failed: "{lights} could not be changed. {reason}"
  unknown_effect: "I know no effect, look or palette called {name}."
  unknown_palette: "I know no palette called {name}."
  nearly: "I know nothing called {name}. The nearest is {nearest}."
  no_light: "I know no such light."
  namesakes: "More than one light is called {name}. Say which room it is in."
  which_light: "Say which light or room."

# The names of each built-in effect and palette, beside the English. Replies use the first.
effects: {}
palettes: {}
