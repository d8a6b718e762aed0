# French, model-translated: no native speaker has checked it. en.yaml explains the keys.
# Core takes whatever follows the verbs in `put` for music, so they need a light to be named.
sentences:
  stop:
    - "<stop> [<the>] <effect> [<whose>|<here>]"
    - "<stop> [la] <playlist> (sur|de|du) <lamp>"
  faster:
    - "accél(ère|érer|érez) [<a_bit>] <moving> [<a_bit>]"
    - "[(fais|faire|faites) (aller|défiler)] <moving> [<a_bit>] plus (vite|rapide[s])"
  slower:
    - "ralenti[s|t|r|ssez] [<a_bit>] <moving> [<a_bit>]"
    - "[(fais|faire|faites) (aller|défiler)] <moving> [<a_bit>] (moins vite|plus lent[e][s]|plus lentement)"
  show:
    - "(<change> <subject>|<put> <lights>) <to> {value}"
    - "(<change> <place>|<put> <lights>) <to> <an_effect>"
    - "<show> [<the>] [<kind> [de|d']|<playlist>] {name} [<where>]"
    # Without "effet", "allume la télévision dans le salon" would be one of these.
    - "<use> <an_effect> [<where>]"
    - "<put> <an_effect> sur <lamp>"
    - "<use> [la] <playlist> {unknown} sur <lamp>"
    - "<change> <place> <to> [<the>] (effet|ambiance) {unknown}"
    - "<change> [<the>] effet <whose> <to> {unknown}"
    - "<show> {unknown} sur <lamp>"
  palette:
    - "(<change> <place>|<put> <lights>) <to> <a_palette>"
    - "(<show>|<use>) <a_palette> [<where>]"
    - "<put> <a_palette> sur <lamp>"
    - "<change> [la] <palette> [<whose>] <to> {palette}"
    - "<change> <place> <to> [la] palette {unknown}"
    - "<change> [la] <palette> <whose> <to> {unknown}"

rules:
  before: "[<please>] [[est ce que] (tu peux|tu pourrais)|peux tu|pourrais tu|pouvez vous]"
  after: "[<please>|merci]"
  please: "s'il (te|vous) plaît|stp|svp"
  the: "le|la|les|l'|mon|ma|mes|notre|nos"
  of: "de [<the>]|du|des|d'"
  strips: "lumière[s]|éclairage|(ruban|bande|bandeau)[s|x] [led]|led[s]"
  lamp: "[<the>] [(lumière|ruban [led]) [<of>]] {light}"
  light: "<lamp> [(<of>|dans [<the>]) {area}]"
  lights: "<light>|[toutes|tous] [<the>] (<strips> (<of>|dans [<the>]) {area}|lumières <of> {light})"
  place: "<lights>|[<the>] {area}"
  whose: "(sur|dans|de|du|des|d') <place>"
  where: "(sur|dans|à|au) <place>|<here>"
  here: "ici|dans cette pièce"
  subject: "<place>|[<the>] <kind> [<whose>]"
  moving: "<place>|[<the>] <effect> [<whose>]"
  an_effect: "[<the>] <kind> [de|d'] {name}"
  a_palette: "[la] <palette> [de|d'] {palette}"
  palette: "palette [de couleurs]"
  effect: "effet[s]|animation[s]"
  # A playlist could be music, so it is not one of these.
  kind: "effet|mode|ambiance|look"
  playlist: "playlist|liste de lecture"
  to: "en|sur|à|pour|avec"
  put: "met[s|tre|tez]|pass(e|er|ez)|lanc(e|er|ez)|activ(e|er|ez)|démarr(e|er|ez)"
  change: "règle|régl(er|ez)|chang(e|er|ez)|bascul(e|er|ez)"
  show: "(affich|montr)(e|er|ez)[ moi]"
  use: "(utilis|appliqu|allum)(e|er|ez)"
  stop: "(arrêt|stopp|coup|désactiv)(e|er|ez)|étein(s|t|dre)"
  a_bit: "un [petit] peu"

cores_values:
  - blanc(he)?|noire?|rouge|orange|jaune|verte?|bleue?|violet(te)?|marron|rose|turquoise
  - blanc (chaud|froid|neutre)|(lumière de )?bougie|lumière du jour
  - marche|route|pause|arrêt|(max|min)(imum)?|fond
  - '\d+ ?(%|pour ?cents?|k|kelvins?)?'

spellings:
  "&": " et "
  oe: œ

letters: {à: a, â: a, ç: c, é: e, è: e, ê: e, ë: e, î: i, ï: i, ô: o, ù: u, û: u, œ: oe, "'": " "}

conjunctions: {"": et}

# No reply depends on the gender of a light's name, or elides before it.
replies:
  many: "{count} lumières"
  shows: ["{lights} affiche {name}.", "{lights} affichent {name}."]
  shows_palette:
    - "{lights} affiche {name} avec la palette {palette}."
    - "{lights} affichent {name} avec la palette {palette}."
  recolored: ["{lights} utilise la palette {palette}.", "{lights} utilisent la palette {palette}."]
  faster: ["{lights} va plus vite.", "{lights} vont plus vite."]
  slower: ["{lights} va moins vite.", "{lights} vont moins vite."]
  stopped: "Effet arrêté sur {lights}."
  fastest: ["{lights} ne peut pas aller plus vite.", "{lights} ne peuvent pas aller plus vite."]
  slowest: ["{lights} ne peut pas aller moins vite.", "{lights} ne peuvent pas aller moins vite."]
  not_moving: "Rien ne bouge sur {lights}."
  no_effect: "Aucun effet n'est en cours sur {lights}."
  is_off: ["{lights} est à l'arrêt.", "{lights} sont à l'arrêt."]
  unavailable: ["{lights} est indisponible.", "{lights} sont indisponibles."]
  lacks: ["{lights} ne propose pas {name}.", "{lights} ne proposent pas {name}."]
  needs_matrix:
    - "{lights} ne peut pas afficher {name}. Il faut une matrice."
    - "{lights} ne peuvent pas afficher {name}. Il faut une matrice."
  needs_space:
    - "{lights} ne peut pas afficher {name}. Il faut une spirale ou des points."
    - "{lights} ne peuvent pas afficher {name}. Il faut une spirale ou des points."
  needs_sound:
    - "{lights} ne peut pas afficher {name}. Il faut une source sonore."
    - "{lights} ne peuvent pas afficher {name}. Il faut une source sonore."
  not_allowed: "Vous n'avez pas le droit de contrôler {lights}."
  failed: "Je n'ai pas pu modifier {lights}. {reason}"
  unknown_effect: "Je ne connais ni effet, ni ambiance, ni palette qui s'appelle {name}."
  unknown_palette: "Je ne connais pas la palette {name}."
  nearly: "Je ne connais rien qui s'appelle {name}. Le plus proche est {nearest}."
  no_light: "Je ne connais pas cette lumière."
  namesakes: "Plusieurs lumières s'appellent {name}. Précisez la pièce."
  which_light: "Précisez la lumière ou la pièce."

effects:
  Rainbow: [Arc-en-ciel]
  Color Loop: [Boucle de couleurs]
  Palette Flow: [Flux de couleurs]
  Gradient: [Dégradé]
  Plasma: [Plasma]
  Color Waves: [Vagues de couleurs]
  Random Colors: [Couleurs aléatoires]
  Mosaic: [Mosaïque]
  Dissolve: [Dissolution]
  Sweep: [Balayage]
  Television: [Télévision, Télé]
  Breathe: [Respiration]
  Blink: [Clignotement]
  Heartbeat: [Battement de cœur]
  Police: [Police]
  Strobe: [Stroboscope]
  Seesaw: [Bascule]
  Wipe: [Remplissage]
  Theater Chase: [Chenillard]
  Running Lights: [Lumières défilantes]
  Scanner: [Scanner]
  Dual Scanner: [Double scanner]
  Comet: [Comète]
  Candy Cane: [Sucre d'orge]
  Color Chase: [Course de couleurs]
  Juggle: [Jonglage]
  Twinkle: [Scintillement]
  Sparkle: [Étincelles]
  Fairy Lights: [Guirlande]
  Confetti: [Confettis]
  Eyes: [Yeux]
  Fire: [Feu]
  Candle: [Bougie]
  Lava: [Lave]
  Flicker: [Vacillement]
  Ocean: [Océan, Mer]
  Ripple: [Ronds dans l'eau]
  Rain: [Pluie]
  Drip: [Goutte-à-goutte]
  Aurora: [Aurore, Aurore boréale]
  Meteor Shower: [Pluie de météores, Étoiles filantes]
  Lightning: [Éclairs, Éclair]
  Snow: [Neige]
  Fireworks: [Feu d'artifice, Feux d'artifice]
  Bouncing Balls: [Balles rebondissantes]
  Stack: [Empilement]
  Still Palette: [Couleurs fixes]
  Stripes: [Rayures]
  Spots: [Spots]
  Night Light: [Veilleuse]
  Falling Code: [Pluie de code]
  Metaballs: [Métaballes]
  Starfield: [Champ d'étoiles]
  Helix: [Hélice]
  Swirl: [Tourbillon]
  Tunnel: [Tunnel]
  Radar: [Radar]
  Kaleidoscope: [Kaléidoscope]
  Turning Planes: [Plans tournants]
  Spiral: [Spirale]
  Falling Shells: [Dômes tombants]
  Beacon: [Phare]
  Orbits: [Orbites]
  Slosh: [Clapotis]
  Spectrum: [Spectre]
  Level Meter: [Vumètre]
  Sound Glow: [Lueur sonore]
  Beat Ripples: [Ondes en rythme]
  Beat Colors: [Couleurs en rythme]
  Waterfall: [Cascade]
  Bass Fire: [Feu de basses]
  Sound Stars: [Étoiles sonores]
  Clock: [Horloge]

palettes:
  default: [Par défaut]
  rainbow: [Arc-en-ciel]
  aurora: [Aurore, Aurore boréale]
  autumn: [Automne]
  candle: [Bougie]
  candy_cane: [Sucre d'orge]
  christmas: [Noël]
  festive: [Festive]
  fire: [Feu]
  forest: [Forêt]
  halloween: [Halloween]
  ice: [Glace]
  lava: [Lave]
  neon: [Néon]
  ocean: [Océan, Mer]
  party: [Fête]
  pastel: [Pastel]
  police: [Police]
  sakura: [Fleur de cerisier]
  storm: [Tempête]
  sunset: [Coucher de soleil]
  traffic_light: [Feu tricolore]
  tropical: [Tropicale]
