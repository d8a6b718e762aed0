# German, model-translated: no native speaker has checked it. en.yaml explains the keys.
sentences:
  stop:
    - "(stopp[e]|stop|beende) <so> <running>"
    - "(schalt[e]|mach[e]) <so> <running> (aus|ab)"
    - "<running> <so> (aus|stoppen|beenden|anhalten|ausschalten|ausmachen)"
    - "(stopp[e]|beende) <so> [die] <playlist> <on_light>"
  faster:
    - "[mach[e]|stell[e]|lass[e]] <so> <moving> <so> [<a_bit>] schneller [<go>]"
    - "beschleunige <so> <moving> [<a_bit>]"
  slower:
    - "[mach[e]|stell[e]|lass[e]] <so> <moving> <so> [<a_bit>] langsamer [<go>]"
    - "verlangsame <so> <moving> [<a_bit>]"
  show:
    - "[<set>] <subject> <so> auf {value} [<to_set>]"
    - "[<set>] <place> <so> auf <an_effect> [<to_set>]"
    - "<show> [<where>] [<the>] [<kind>|<playlist>] {name}[<join><kind>] [<where>] [an]"
    - "[<where>] [<the>] [<kind>] {name}[<join><kind>] [<where>] [an]zeigen"
    # Without "Effekt", "schalte den Fernseher im Flur ein" would be one of these.
    - "[<start> [<where>]] <an_effect> [<where>] [an|ein|einschalten|anmachen|aktivieren]"
    - "(start[e]|aktivier[e]) <so> [die] <playlist> {unknown} <on_light>"
    - "<set> <place> auf [<the>] (<kind> {unknown}|{unknown} <kind>)"
    - "<set> [<the>] <kind> <whose> auf {unknown}"
    - "<show> {unknown} auf [<the>] {light}"
  palette:
    - "[<set>] <place> <so> auf <a_palette> [<to_set>]"
    - "(<show>|(nutze|verwende|nimm) <so>) [<where>] <a_palette> [<where>|für <place>]"
    - "[<set>] [die] <palette> [<whose>] auf {palette} [<to_set>]"
    - "<set> <place> auf [die] <palette> {unknown}"
    - "<set> [die] <palette> <whose> auf {unknown}"

rules:
  before: "[(kannst|könntest|würdest) du [mir]] <so>"
  after: "[bitte|danke]"
  so: "[doch] [bitte [mal]|mal [bitte]]"
  the: "der|die|das|den|dem|des|mein[e|en|em|er]|unser[e|en|em|er]"
  # A compound is written as one word, as two, or with a hyphen.
  join: "[ |-]"
  lamps: "licht[er]|lampe[n]|beleuchtung|[led<join>|licht]streifen|leds"
  in: "im|in [der|dem]"
  light: "[<the>] {light}[s|es][<join>(licht|streifen)] [<in> {area}]"
  place: "<light>|[alle] [<the>] ({area}[s|[s|n]<join><lamps>]|<lamps> <in> {area}|{light}<join>lichter)"
  on_light: "(auf|an|am|beim|bei) <light>"
  where: "(auf|an|am|in|im|beim|bei) <place>|hier|in diesem (raum|zimmer)"
  whose: "[von|vom|für|auf|an|am|in|im] <place>"
  subject: "<place>|[<the>] <kind> [<whose>]"
  running: "[<the>] <effect> [<whose>|hier]|<where> [<the>] <effect>|[<the>] {light}<join><effect>"
  moving: "<place>|<running>"
  an_effect: "[<the>] (<kind> {name}|{name}<join><kind>)"
  a_palette: "[die] (<palette> {palette}|{palette}<join>palette)"
  palette: "[farb]palette"
  effect: "[licht]effekt[e]|animation[en]"
  # A playlist could be music, so it is not one of these.
  kind: "[licht]effekt|look"
  playlist: "playlist|wiedergabeliste"
  set: "(stell[e]|setz[e]|schalt[e]|änder[e]|wechsle|wechsel) <so>"
  to_set: "ein|um|[ein|um]stellen|setzen|[um]schalten|ändern|wechseln"
  show: "zeig[e] [mir|uns] <so>"
  start: "(start[e]|aktivier[e]|nutze|verwende|schalt[e]|mach[e]) <so>"
  go: "machen|stellen|laufen [lassen]"
  a_bit: "etwas|[ein] bisschen|ein wenig"

cores_values:
  - wei(ß|ss)|schwarz|rot|orange|gelb|grün|blau|violett|lila|braun|rosa|pink|türkis
  - (warm|kalt) ?wei(ß|ss)|kerze(nlicht)?|tageslicht
  - an|ein|aus|(max|min)(imale?|imum)?|hell(ste)?|dunkel|volle?
  - höchste|grö(ß|ss)te|niedrigste|kleinste|geringste
  - '\d+ ?(%|prozent|k|kelvin)?'

spellings:
  "&": " und "
  "-": ""
  ae: ä
  oe: ö
  ue: ü
  ss: ß

letters: {ä: ae, ö: oe, ü: ue, ß: ss}

conjunctions: {"": und}

replies:
  many: "{count} Lichter"
  shows: ["{lights} zeigt {name}.", "{lights} zeigen {name}."]
  shows_palette:
    - "{lights} zeigt {name} mit der Palette {palette}."
    - "{lights} zeigen {name} mit der Palette {palette}."
  recolored: ["{lights} verwendet die Palette {palette}.", "{lights} verwenden die Palette {palette}."]
  faster: ["{lights} läuft jetzt schneller.", "{lights} laufen jetzt schneller."]
  slower: ["{lights} läuft jetzt langsamer.", "{lights} laufen jetzt langsamer."]
  stopped: ["{lights} zeigt keinen Effekt mehr.", "{lights} zeigen keinen Effekt mehr."]
  fastest: ["{lights} kann nicht schneller laufen.", "{lights} können nicht schneller laufen."]
  slowest: ["{lights} kann nicht langsamer laufen.", "{lights} können nicht langsamer laufen."]
  not_moving: ["{lights} zeigt nichts, was sich bewegt.", "{lights} zeigen nichts, was sich bewegt."]
  no_effect: ["{lights} zeigt gerade keinen Effekt.", "{lights} zeigen gerade keinen Effekt."]
  is_off: ["{lights} ist aus.", "{lights} sind aus."]
  unavailable: ["{lights} ist nicht verfügbar.", "{lights} sind nicht verfügbar."]
  lacks: ["{lights} kennt {name} nicht.", "{lights} kennen {name} nicht."]
  needs_matrix:
    - "{lights} kann {name} nicht zeigen. Dafür ist eine Matrix nötig."
    - "{lights} können {name} nicht zeigen. Dafür ist eine Matrix nötig."
  needs_space:
    - "{lights} kann {name} nicht zeigen. Dafür sind eine Spirale oder Punkte nötig."
    - "{lights} können {name} nicht zeigen. Dafür sind eine Spirale oder Punkte nötig."
  needs_sound:
    - "{lights} kann {name} nicht zeigen. Dafür ist eine Tonquelle nötig."
    - "{lights} können {name} nicht zeigen. Dafür ist eine Tonquelle nötig."
  not_allowed: "Du darfst {lights} nicht steuern."
  failed: ["{lights} ließ sich nicht ändern. {reason}", "{lights} ließen sich nicht ändern. {reason}"]
  unknown_effect: "Ich kenne keinen Effekt, keinen Look und keine Palette namens {name}."
  unknown_palette: "Ich kenne keine Palette namens {name}."
  nearly: "Ich kenne nichts namens {name}. Am ähnlichsten ist {nearest}."
  no_light: "Dieses Licht kenne ich nicht."
  namesakes: "Mehrere Lichter heißen {name}. Sag dazu, in welchem Raum es ist."
  which_light: "Sag dazu, welches Licht oder welchen Raum du meinst."

effects:
  Rainbow: [Regenbogen]
  Color Loop: [Farbwechsel, Farbschleife]
  Palette Flow: [Farbfluss]
  Gradient: [Farbverlauf]
  Plasma: [Plasma]
  Color Waves: [Farbwellen]
  Random Colors: [Zufallsfarben, Zufällige Farben]
  Mosaic: [Mosaik]
  Dissolve: [Auflösen]
  Sweep: [Übermalen]
  Television: [Fernseher, Fernsehen]
  Breathe: [Atmen]
  Blink: [Blinken]
  Heartbeat: [Herzschlag]
  Police: [Polizei, Blaulicht]
  Strobe: [Stroboskop]
  Seesaw: [Wippe]
  Wipe: [Wischen]
  Theater Chase: [Theaterlicht]
  Running Lights: [Lauflicht]
  Scanner: [Scanner]
  Dual Scanner: [Doppelscanner]
  Comet: [Komet]
  Candy Cane: [Zuckerstange]
  Color Chase: [Farbenjagd]
  Juggle: [Jonglieren]
  Twinkle: [Funkeln]
  Sparkle: [Glitzern, Glitzer]
  Fairy Lights: [Lichterkette]
  Confetti: [Konfetti]
  Eyes: [Augen]
  Fire: [Feuer, Kaminfeuer]
  Candle: [Kerze, Kerzenschein]
  Lava: [Lava]
  Flicker: [Flackern]
  Ocean: [Ozean, Meer]
  Ripple: [Wasserringe]
  Rain: [Regen]
  Drip: [Tropfen]
  Aurora: [Polarlicht, Nordlicht]
  Meteor Shower: [Sternschnuppen, Meteorschauer]
  Lightning: [Blitze, Blitz]
  Snow: [Schnee]
  Fireworks: [Feuerwerk]
  Bouncing Balls: [Springende Bälle]
  Stack: [Stapel]
  Still Palette: [Stehende Farben]
  Stripes: [Streifen]
  Spots: [Lichtpunkte]
  Night Light: [Nachtlicht]
  Falling Code: [Coderegen]
  Metaballs: [Metabälle]
  Starfield: [Sternenfeld]
  Helix: [Helix]
  Swirl: [Wirbel]
  Tunnel: [Tunnel]
  Radar: [Radar]
  Kaleidoscope: [Kaleidoskop]
  Turning Planes: [Drehende Ebenen]
  Spiral: [Spirale]
  Falling Shells: [Fallende Schalen]
  Beacon: [Leuchtturm]
  Orbits: [Umlaufbahnen]
  Slosh: [Schwappen]
  Spectrum: [Spektrum]
  Level Meter: [Pegelanzeige]
  Sound Glow: [Klangleuchten]
  Beat Ripples: [Taktwellen]
  Beat Colors: [Taktfarben]
  Waterfall: [Wasserfall]
  Bass Fire: [Bassfeuer]
  Sound Stars: [Klangsterne]
  Clock: [Uhr]

palettes:
  default: [Standard]
  rainbow: [Regenbogen]
  aurora: [Polarlicht, Nordlicht]
  autumn: [Herbst]
  candle: [Kerze, Kerzenschein]
  candy_cane: [Zuckerstange]
  christmas: [Weihnachten]
  festive: [Festlich]
  fire: [Feuer, Kaminfeuer]
  forest: [Wald]
  halloween: [Halloween]
  ice: [Eis]
  lava: [Lava]
  neon: [Neon]
  ocean: [Ozean, Meer]
  party: [Party]
  pastel: [Pastell]
  police: [Polizei, Blaulicht]
  sakura: [Kirschblüte]
  storm: [Sturm]
  sunset: [Sonnenuntergang]
  traffic_light: [Ampel]
  tropical: [Tropisch]
