# Dutch, model-translated: no native speaker has checked it. en.yaml explains the keys.
sentences:
  stop:
    - "(stop|beëindig) <so> <running>"
    - "[zet|doe|schakel] <so> <running> <so> uit"
    - "<running> <so> (stoppen|beëindigen|uit[ ](zetten|doen|schakelen))"
    - "(stop|beëindig) [de] <playlist> (op|van) <light>"
  faster:
    - "[maak|zet|laat] <moving> <so> [<a_bit>] sneller [<go>]"
    - "versnel <moving> [<a_bit>]"
  slower:
    - "[maak|zet|laat] <moving> <so> [<a_bit>] (langzamer|trager) [<go>]"
    - "vertraag <moving> [<a_bit>]"
  show:
    - "[<set>] <subject> <so> <to> {value} [<to_set>]"
    - "[<set>] <place> <so> <to> <an_effect> [<to_set>]"
    - "(toon|laat) <so> [<the>] [<kind>|<playlist>] {name}[<join><kind>] [zien] [<where>] [zien]"
    - "[<the>] [<kind>] {name}[<join><kind>] [<where>] (tonen|laten zien)"
    # Without "effect", "zet de televisie in de gang aan" would be one of these.
    - "(start|activeer|gebruik|zet|doe) <so> <an_effect> [aan] [<where>] [aan]"
    - "(start|activeer) <so> [de] <playlist> {unknown} op <light>"
    - "<set> <place> <to> [<the>] (<kind> {unknown}|{unknown} <kind>)"
    - "<set> [<the>] <kind> <whose> <to> {unknown}"
    - "toon {unknown} op <light>"
  palette:
    - "[<set>] <place> <so> <to> <a_palette> [<to_set>]"
    - "(toon|gebruik) <so> <a_palette> [<where>|voor <place>]"
    - "[<set>] [het] <palette> [<whose>] <to> {palette} [<to_set>]"
    - "<set> <place> <to> [het] <palette> {unknown}"
    - "<set> [het] <palette> <whose> <to> {unknown}"

rules:
  before: "[(kun|kan|wil) (je|jij)|(kunt|wilt) u] [<please>]"
  after: "[<please>]"
  please: "alsjeblieft|alstublieft|graag|aub"
  so: "[even|eens|maar]"
  the: "de|het|mijn|m'n|onze|ons"
  # A compound is written as one word, as two, or with a hyphen.
  join: "[ |-]"
  lamps: "lamp[en]|licht[en]|verlichting|[led<join>]strip[s]|leds"
  light: "[<the>] {light}[<join>(lamp|strip)] [in [<the>] {area}]"
  place: "<light>|[alle] [<the>] ({area}[<join><lamps>]|<lamps> (in|op|van) [<the>] {area}|{light}<join>lampen)"
  where: "(op|in) <place>|hier|in deze (kamer|ruimte)"
  whose: "(van|op|in) <place>"
  subject: "<place>|[<the>] <kind> [<whose>]"
  running: "[<the>] <effect> [<whose>|hier]"
  moving: "<place>|<running>"
  an_effect: "[<the>] (<kind> {name}|{name}<join><kind>)"
  a_palette: "[het] (<palette> {palette}|{palette}<join>palet)"
  palette: "[kleuren]palet"
  effect: "[licht]effect[en]|animatie[s]"
  # A playlist could be music, so it is not one of these.
  kind: "[licht]effect|look"
  playlist: "afspeellijst|playlist"
  set: "zet|doe|verander|schakel|wijzig|stel"
  to: "[in] op|naar|in"
  to_set: "in|zetten|instellen|veranderen"
  go: "gaan|lopen|maken|zetten|laten (gaan|lopen)"
  a_bit: "iets|wat|een beetje"

cores_values:
  - wit|zwart|rood|oranje|geel|groen|blauw|paars|bruin|roze|turquoise|turkoois
  - (warm|koud|koel|neutraal) ?wit|kaarslicht|dag ?licht
  - aan|uit|open|dicht|slot|pauze
  - ((de|het|z'n|zijn) )?(half|halve(ren)?|helft|midden|vol|(hoog|laag|middel)ste?|(max|min)(imum|imaal|imale|imaliseren)?)
  - ((de|z'n|zijn) )?(halve|volle|(hoog|laag|middel)ste|(max|min)imale) (helderheid|stand|sterkte|felheid)
  - '\d+ ?(%|procent|k|kelvin)?'

spellings:
  "&": " en "
  "-": ""

letters: {é: e, è: e, ë: e, ï: i, ö: o, ü: u}

conjunctions: {"": en}

replies:
  many: "{count} lampen"
  shows: ["{lights} toont {name}.", "{lights} tonen {name}."]
  shows_palette:
    - "{lights} toont {name} met het palet {palette}."
    - "{lights} tonen {name} met het palet {palette}."
  recolored: ["{lights} gebruikt het palet {palette}.", "{lights} gebruiken het palet {palette}."]
  faster: ["{lights} gaat nu sneller.", "{lights} gaan nu sneller."]
  slower: ["{lights} gaat nu langzamer.", "{lights} gaan nu langzamer."]
  stopped: "Effect op {lights} gestopt."
  fastest: ["{lights} kan niet sneller.", "{lights} kunnen niet sneller."]
  slowest: ["{lights} kan niet langzamer.", "{lights} kunnen niet langzamer."]
  not_moving: "Er beweegt niets op {lights}."
  no_effect: "Er is geen effect actief op {lights}."
  is_off: ["{lights} staat uit.", "{lights} staan uit."]
  unavailable: ["{lights} is niet beschikbaar.", "{lights} zijn niet beschikbaar."]
  lacks: ["{lights} kent {name} niet.", "{lights} kennen {name} niet."]
  needs_matrix:
    - "{lights} kan {name} niet tonen. Daar is een matrix voor nodig."
    - "{lights} kunnen {name} niet tonen. Daar is een matrix voor nodig."
  needs_space:
    - "{lights} kan {name} niet tonen. Daar zijn een spiraal of punten voor nodig."
    - "{lights} kunnen {name} niet tonen. Daar zijn een spiraal of punten voor nodig."
  needs_sound:
    - "{lights} kan {name} niet tonen. Daar is een geluidsbron voor nodig."
    - "{lights} kunnen {name} niet tonen. Daar is een geluidsbron voor nodig."
  not_allowed: "Je mag {lights} niet bedienen."
  failed: "Ik kon {lights} niet aanpassen. {reason}"
  unknown_effect: "Ik ken geen effect, look of palet met de naam {name}."
  unknown_palette: "Ik ken geen palet met de naam {name}."
  nearly: "Ik ken niets met de naam {name}. {nearest} lijkt er het meest op."
  no_light: "Die lamp ken ik niet."
  namesakes: "Er zijn meerdere lampen met de naam {name}. Zeg in welke ruimte de lamp is."
  which_light: "Zeg welke lamp of ruimte je bedoelt."

effects:
  Rainbow: [Regenboog]
  Color Loop: [Kleurenlus, Kleurwissel]
  Palette Flow: [Kleurenstroom]
  Gradient: [Kleurverloop]
  Plasma: [Plasma]
  Color Waves: [Kleurgolven]
  Random Colors: [Willekeurige kleuren]
  Mosaic: [Mozaïek]
  Dissolve: [Oplossen]
  Sweep: [Overschilderen]
  Television: [Televisie]
  Breathe: [Ademen]
  Blink: [Knipperen]
  Heartbeat: [Hartslag]
  Police: [Politie]
  Strobe: [Stroboscoop]
  Seesaw: [Wip]
  Wipe: [Vegen]
  Theater Chase: [Theaterlicht]
  Running Lights: [Looplicht]
  Scanner: [Scanner]
  Dual Scanner: [Dubbele scanner]
  Comet: [Komeet]
  Candy Cane: [Zuurstok]
  Color Chase: [Kleurenjacht]
  Juggle: [Jongleren]
  Twinkle: [Twinkelen]
  Sparkle: [Glinsteren]
  Fairy Lights: [Lichtsnoer]
  Confetti: [Confetti]
  Eyes: [Ogen]
  Fire: [Vuur, Haardvuur]
  Candle: [Kaars]
  Lava: [Lava]
  Flicker: [Flakkeren]
  Ocean: [Oceaan, Zee]
  Ripple: [Rimpeling]
  Rain: [Regen]
  Drip: [Druppels]
  Aurora: [Noorderlicht]
  Meteor Shower: [Sterrenregen, Meteorenregen]
  Lightning: [Bliksem]
  Snow: [Sneeuw]
  Fireworks: [Vuurwerk]
  Bouncing Balls: [Stuiterballen]
  Stack: [Stapelen]
  Still Palette: [Stilstaande kleuren]
  Stripes: [Strepen]
  Spots: [Lichtpunten]
  Night Light: [Nachtlampje, Nachtlicht]
  Falling Code: [Coderegen]
  Metaballs: [Metaballen]
  Starfield: [Sterrenveld]
  Helix: [Helix]
  Swirl: [Werveling]
  Tunnel: [Tunnel]
  Radar: [Radar]
  Kaleidoscope: [Caleidoscoop]
  Turning Planes: [Draaiende vlakken]
  Spiral: [Spiraal]
  Falling Shells: [Vallende schillen]
  Beacon: [Vuurtoren]
  Orbits: [Omloopbanen]
  Slosh: [Klotsen]
  Spectrum: [Spectrum]
  Level Meter: [Niveaumeter]
  Sound Glow: [Geluidsgloed]
  Beat Ripples: [Ritmegolven]
  Beat Colors: [Ritmekleuren]
  Waterfall: [Waterval]
  Bass Fire: [Basvuur]
  Sound Stars: [Geluidssterren]
  Clock: [Klok]

palettes:
  default: [Standaard]
  rainbow: [Regenboog]
  aurora: [Noorderlicht]
  autumn: [Herfst]
  candle: [Kaars]
  candy_cane: [Zuurstok]
  christmas: [Kerst, Kerstmis]
  festive: [Feestelijk]
  fire: [Vuur, Haardvuur]
  forest: [Bos]
  halloween: [Halloween]
  ice: [IJs]
  lava: [Lava]
  neon: [Neon]
  ocean: [Oceaan, Zee]
  party: [Feest]
  pastel: [Pastel]
  police: [Politie]
  sakura: [Kersenbloesem]
  storm: [Storm]
  sunset: [Zonsondergang]
  traffic_light: [Verkeerslicht, Stoplicht]
  tropical: [Tropisch]
