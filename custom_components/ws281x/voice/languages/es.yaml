# Spanish, model-translated: no native speaker has checked it. en.yaml explains the keys.
# Core takes whatever follows "pon" for music, so that verb needs a light to be named.
sentences:
  stop:
    - "<stop> [<the>] <effect> [<whose>|<here>]"
    - "<stop> [la] <playlist> (en|de|del) <lamp>"
  faster:
    - "[haz [que]|hacer que] <moving> [<go>] [<a_bit>] <faster>"
    - "pon[er|é|ga] <lights> [<a_bit>] <faster>"
    - "aceler(a|ar|á|e) [<a_bit>] <moving> [<a_bit>]"
  slower:
    - "[haz [que]|hacer que] <moving> [<go>] [<a_bit>] <slower>"
    - "pon[er|é|ga] <lights> [<a_bit>] <slower>"
    - "(ralentiz(a|ar|á)|ralentice|fren(a|ar|á|e)) [<a_bit>] <moving> [<a_bit>]"
  show:
    - "(<change> <subject>|<put> <lights>) <to> {value}"
    - "(<change> <place>|<put> <lights>) <to> <an_effect>"
    - "<show> [<the>] [<kind> [de]|<playlist>] {name} [<where>]"
    # Without "efecto", "enciende la televisión en el salón" would be one of these.
    - "<start> <an_effect> [<where>]"
    - "<put> <an_effect> en <lamp>"
    - "<start> [la] <playlist> {unknown} en <lamp>"
    - "<change> <place> <to> [<the>] (efecto|ambiente) {unknown}"
    - "<change> [<the>] efecto <whose> (a|por) {unknown}"
    - "<show> {unknown} en <lamp>"
  palette:
    - "(<change> <place>|<put> <lights>) <to> <a_palette>"
    - "(<show>|<start>) <a_palette> [<where>]"
    - "<put> <a_palette> en <lamp>"
    - "<change> [la] <palette> [<whose>] (a|por) {palette}"
    - "<change> <place> <to> [la] paleta {unknown}"
    - "<change> [la] <palette> <whose> (a|por) {unknown}"

rules:
  before: "[por favor] [[me] (puedes|podrías|podés|puede|podría)]"
  after: "[por favor|porfa|gracias]"
  the: "el|la|los|las|mi[s]|nuestr(o|a)[s]"
  of: "de [<the>]|del"
  strips: "luz|luces|tira[s] [[de] led[s]]|leds"
  lamp: "[<the>] [(luz|tira [led]) [<of>]] {light}"
  light: "<lamp> [(<of>|en [<the>]) {area}]"
  lights: "<light>|[todas] [<the>] (<strips> (<of>|en [<the>]) {area}|luces <of> {light})"
  place: "<lights>|[<the>] {area}"
  whose: "(en|de|del) <place>"
  where: "en <place>|<here>"
  here: "aquí|acá|en esta (habitación|sala)"
  subject: "<place>|[<the>] <kind> [<whose>]"
  moving: "<place>|[<the>] <effect> [<whose>]"
  an_effect: "[<the>] <kind> [de] {name}"
  a_palette: "[la] <palette> [de] {palette}"
  palette: "paleta [de colores]"
  effect: "efecto[s]|animación|animaciones"
  # A playlist could be music, so it is not one of these.
  kind: "efecto|modo|ambiente|look"
  playlist: "lista [de reproducción]|playlist"
  to: "a|al|en|con"
  put: "pon[er|é|ga|me]"
  change: "cambi(a|ar|á|e)|ajust(a|ar|á|e)|pas(a|ar|á|e)"
  show: "muestr(a|e)|mostr(ar|á)|muéstrame|enséñame"
  start: "activ(a|ar|á|e)|inici(a|ar|á|e)|us(a|ar|á|e)|aplic(a|ar|á)|enciende|prende"
  stop: "par(a|ar|á|e)|detén|deten(er|ga)|quit(a|ar|á|e)|apag(a|ar|á|ue)|desactiv(a|ar|á|e)"
  go: "vaya[n]|se mueva[n]"
  faster: "más (rápid(o|a)[s]|deprisa)"
  slower: "más (lent(o|a)[s]|despacio)"
  a_bit: "un (poco|poquito)|algo"

cores_values:
  - blanco|negro|rojo|naranja|anaranjado|amarillo|verde|azul|lila|morado|púrpura|violeta
  - marrón|café|rosa(do)?|turquesa
  - blanco (cálido|frío)|(luz de )?vela|luz de día
  - (máxim|mínim)[oa]|(l[oa] )?más (alt|baj)[oa]|tope
  - '\d+ ?(%|por ?ciento|k|kelvin)?'

spellings:
  "&": " y "

letters: {á: a, é: e, í: i, ó: o, ú: u, ü: u, ñ: n}

conjunctions: {"h?[ií](?![aeo])": e, "": "y"}

# No reply depends on the gender of a light's name, which is not known.
replies:
  many: "{count} luces"
  shows: ["{lights} muestra {name}.", "{lights} muestran {name}."]
  shows_palette:
    - "{lights} muestra {name} con la paleta {palette}."
    - "{lights} muestran {name} con la paleta {palette}."
  recolored: ["{lights} usa la paleta {palette}.", "{lights} usan la paleta {palette}."]
  faster: ["{lights} va más rápido.", "{lights} van más rápido."]
  slower: ["{lights} va más despacio.", "{lights} van más despacio."]
  stopped: "Efecto detenido en {lights}."
  fastest: ["{lights} no puede ir más rápido.", "{lights} no pueden ir más rápido."]
  slowest: ["{lights} no puede ir más despacio.", "{lights} no pueden ir más despacio."]
  not_moving: "No hay nada en movimiento en {lights}."
  no_effect: "No hay ningún efecto activo en {lights}."
  is_off: ["{lights} está sin encender.", "{lights} están sin encender."]
  unavailable: ["{lights} no está disponible.", "{lights} no están disponibles."]
  lacks: ["{lights} no tiene {name}.", "{lights} no tienen {name}."]
  needs_matrix:
    - "{lights} no puede mostrar {name}. Hace falta una matriz."
    - "{lights} no pueden mostrar {name}. Hace falta una matriz."
  needs_space:
    - "{lights} no puede mostrar {name}. Hace falta una espiral o puntos."
    - "{lights} no pueden mostrar {name}. Hace falta una espiral o puntos."
  needs_sound:
    - "{lights} no puede mostrar {name}. Hace falta una fuente de sonido."
    - "{lights} no pueden mostrar {name}. Hace falta una fuente de sonido."
  not_allowed: "No tienes permiso para controlar {lights}."
  failed: "No he podido cambiar {lights}. {reason}"
  unknown_effect: "No conozco ningún efecto, ambiente ni paleta con el nombre {name}."
  unknown_palette: "No conozco ninguna paleta llamada {name}."
  nearly: "No conozco nada llamado {name}. Lo más parecido es {nearest}."
  no_light: "No conozco esa luz."
  namesakes: "Hay más de una luz llamada {name}. Dime en qué habitación está."
  which_light: "Dime qué luz o qué habitación."

effects:
  Rainbow: [Arcoíris, Arco iris]
  Color Loop: [Ciclo de colores, Bucle de colores]
  Palette Flow: [Flujo de colores]
  Gradient: [Degradado]
  Plasma: [Plasma]
  Color Waves: [Olas de colores]
  Random Colors: [Colores aleatorios]
  Mosaic: [Mosaico]
  Dissolve: [Disolución]
  Sweep: [Barrido]
  Television: [Televisión, Tele]
  Breathe: [Respiración]
  Blink: [Parpadeo]
  Heartbeat: [Latido]
  Police: [Policía]
  Strobe: [Estroboscopio]
  Seesaw: [Balancín]
  Wipe: [Cortinilla]
  Theater Chase: [Marquesina]
  Running Lights: [Luces en marcha]
  Scanner: [Escáner]
  Dual Scanner: [Escáner doble]
  Comet: [Cometa]
  Candy Cane: [Bastón de caramelo]
  Color Chase: [Carrera de colores]
  Juggle: [Malabares]
  Twinkle: [Centelleo]
  Sparkle: [Destellos]
  Fairy Lights: [Guirnalda]
  Confetti: [Confeti]
  Eyes: [Ojos]
  Fire: [Fuego]
  Candle: [Vela]
  Lava: [Lava]
  Flicker: [Titileo]
  Ocean: [Océano, Mar]
  Ripple: [Ondas]
  Rain: [Lluvia]
  Drip: [Goteo]
  Aurora: [Aurora, Aurora boreal]
  Meteor Shower: [Lluvia de meteoros, Lluvia de estrellas]
  Lightning: [Relámpagos]
  Snow: [Nieve]
  Fireworks: [Fuegos artificiales]
  Bouncing Balls: [Pelotas saltarinas]
  Stack: [Bloques apilados]
  Still Palette: [Colores fijos]
  Stripes: [Rayas]
  Spots: [Puntos de luz]
  Night Light: [Luz nocturna]
  Falling Code: [Lluvia de código]
  Metaballs: [Metabolas]
  Starfield: [Campo de estrellas]
  Helix: [Hélice]
  Swirl: [Remolino]
  Tunnel: [Túnel]
  Radar: [Radar]
  Kaleidoscope: [Caleidoscopio]
  Turning Planes: [Planos giratorios]
  Spiral: [Espiral]
  Falling Shells: [Capas que caen]
  Beacon: [Faro]
  Orbits: [Órbitas]
  Slosh: [Vaivén]
  Spectrum: [Espectro]
  Level Meter: [Vúmetro]
  Sound Glow: [Resplandor sonoro]
  Beat Ripples: [Ondas al ritmo]
  Beat Colors: [Colores al ritmo]
  Waterfall: [Cascada]
  Bass Fire: [Fuego de graves]
  Sound Stars: [Estrellas sonoras]
  Clock: [Reloj]

palettes:
  default: [Predeterminada]
  rainbow: [Arcoíris, Arco iris]
  aurora: [Aurora, Aurora boreal]
  autumn: [Otoño]
  candle: [Vela]
  candy_cane: [Bastón de caramelo]
  christmas: [Navidad]
  festive: [Festiva]
  fire: [Fuego]
  forest: [Bosque]
  halloween: [Halloween]
  ice: [Hielo]
  lava: [Lava]
  neon: [Neón]
  ocean: [Océano, Mar]
  party: [Fiesta]
  pastel: [Pastel]
  police: [Policía]
  sakura: [Flor de cerezo]
  storm: [Tormenta]
  sunset: [Atardecer, Puesta de sol]
  traffic_light: [Semáforo]
  tropical: [Tropical]
